#include "certmdp/commands/reproduce/parts.hpp"

#include <algorithm>
#include <iterator>

#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/learning/parts.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::vector<Part> library_parts() {
  std::vector<Part> parts = exact_parts();
  std::ranges::move(learning_parts(), std::back_inserter(parts));
  return parts;
}

std::vector<Part> chosen_parts(std::vector<Part> parts, const std::vector<std::string>& wanted) {
  std::vector<std::string> names;
  std::ranges::transform(parts, std::back_inserter(names), &Part::name);
  for (const std::string& name : wanted) {
    if (std::ranges::find(names, name) == names.end()) {
      refuse("--only: there is no part \"{}\"; the parts are {}", excerpt(name), joined(names, ", "));
    }
  }
  std::erase_if(
      parts, [&](const Part& part) { return !wanted.empty() && std::ranges::find(wanted, part.name) == wanted.end(); });
  return parts;
}

ReproduceResult run_parts(const std::vector<Part>& parts, const ReproduceSettings& settings) {
  ReproduceResult result{result_head("reproduce"), settings.seed, settings.full, {}};
  result.parts.reserve(parts.size());
  for (const Part& part : parts) {
    result.parts.push_back({part.name, part.title, part.run(settings)});
  }
  return result;
}

}  // namespace certmdp
