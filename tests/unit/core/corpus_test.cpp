#include <catch2/catch.hpp>
#include <filesystem>

#include "tests/fuzz/parsers.hpp"

namespace certmdp {

TEST_CASE("each input of the fuzzing corpus is read or refused, as its name says") {
  for (const auto& parser : fuzz::kParsers) {
    std::size_t inputs = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(CERTMDP_SOURCE_DIR "/tests/fuzz/corpus/" + parser.first)) {
      CAPTURE(file.path());
      CHECK(fuzz::accepts(parser.first, read_input(file.path()).bytes) ==
            file.path().filename().string().starts_with("good"));
      ++inputs;
    }
    CHECK(inputs > 0);
  }
}

}  // namespace certmdp
