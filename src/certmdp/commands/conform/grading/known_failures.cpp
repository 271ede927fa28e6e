#include "certmdp/commands/conform/grading/known_failures.hpp"

#include <fnmatch.h>

#include <sstream>

#include "certmdp/commands/conform/cases/bug_families.hpp"
#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/commands/conform/grading/grade.hpp"
#include "certmdp/commands/conform/program/listed_lines.hpp"

namespace certmdp {

bool KnownFailure::names_case(const std::string& id) const {
  return pattern == family_of(id) || fnmatch(pattern.c_str(), id.c_str(), 0) == 0;
}

bool KnownFailure::excuses(const std::string& id, const Quantity* wrong) const {
  return names_case(id) &&
         (quantity == nullptr || (wrong != nullptr && (wrong == quantity || follows_from(*wrong, *quantity))));
}

std::vector<KnownFailure> read_known_failures(const InputFile& file) {
  constexpr std::size_t kMostLines = 20'000;
  std::vector<KnownFailure> known;
  for_each_listed_line(file, [&](std::string_view line) {
    KnownFailure failure{std::string(trimmed(line.substr(0, line.find('#')))), {}, nullptr};
    std::string quantity;
    std::string more;
    std::istringstream(failure.line) >> failure.pattern >> quantity >> more;
    if (!more.empty()) {
      refuse("\"{}\" has more than a case and a quantity; start a comment with #", excerpt(line));
    }
    if (failure.pattern.find_first_of("*?[") == std::string::npos && family_of(failure.pattern) != "file") {
      failure.pattern = failure.pattern.find('/') == std::string::npos ? std::string(bug_family(failure.pattern).name)
                                                                       : request_for(failure.pattern).id;
    }
    if (known.size() == kMostLines) {
      refuse("the limit is {} lines; a group's name or a glob covers many cases", kMostLines);
    }
    failure.quantity = quantity.empty() ? nullptr : &quantity_named(quantity);
    known.push_back(std::move(failure));
  });
  return known;
}

}  // namespace certmdp
