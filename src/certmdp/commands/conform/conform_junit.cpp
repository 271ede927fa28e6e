#include "certmdp/commands/conform/conform_junit.hpp"

#include <fmt/core.h>

#include <string_view>
#include <vector>

#include "certmdp/render/junit.hpp"

namespace certmdp {
namespace {

JunitCase::Status junit_status(const ConformResult::CaseEntry& entry) {
  if (entry.is_expected.value_or(false)) {
    return JunitCase::Status::skipped;
  }
  switch (entry.status) {
    case Status::passed: return JunitCase::Status::passed;
    case Status::declined:
    case Status::empty: return JunitCase::Status::skipped;
    case Status::wrong:
    case Status::wrong_shape: return JunitCase::Status::failed;
    default: return JunitCase::Status::error;
  }
}

}  // namespace

std::string conform_junit(const ConformResult& result) {
  std::vector<JunitCase> tests;
  tests.reserve(result.cases.size() + result.unexpected_passes.size() + 1);
  for (const ConformResult::CaseEntry& entry : result.cases) {
    const std::string_view label = entry.is_expected.value_or(false) ? "known failure" : status_name(entry.status);
    tests.push_back({family_of(entry.id), entry.id, junit_status(entry),
                     fmt::format("{}: {}", label, entry.message.value_or("nothing to compare")),
                     entry.errors.value_or("")});
  }
  for (const std::string& line : result.unexpected_passes) {
    tests.push_back({"known-failures", line, JunitCase::Status::failed, "unexpected pass", ""});
  }
  if (result.quantities.empty()) {
    tests.push_back({"coverage", "something was compared", JunitCase::Status::failed, "nothing was compared", ""});
  }
  return to_junit("certmdp conform", tests);
}

}  // namespace certmdp
