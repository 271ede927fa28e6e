#include <cstdint>
#include <cstdlib>

#include "parsers.hpp"

/// The environment variable CERTMDP_PARSER names the parser.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const parser = std::getenv("CERTMDP_PARSER");
  certmdp::fuzz::accepts(parser != nullptr ? parser : "case", {reinterpret_cast<const char*>(data), size});
  return 0;
}
