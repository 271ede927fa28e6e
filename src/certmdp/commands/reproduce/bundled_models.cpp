#include "certmdp/commands/reproduce/bundled_models.hpp"

#include <map>

namespace certmdp {

InputFile bundled_file(const std::string& name) {
  static const std::map<std::string, std::string_view> texts{
#include "bundled_models.inc"
  };
  return {"examples/" + name, std::string(texts.at(name))};
}

}  // namespace certmdp
