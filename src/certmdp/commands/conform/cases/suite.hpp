#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/cases/accuracy.hpp"
#include "certmdp/commands/conform/cases/request.hpp"

namespace certmdp {

inline constexpr long kDefaultCasesPerFamily = 6;
inline constexpr long kMostCasesPerFamily = 500;

/// Which cases to run, and how closely to judge them.
struct Suite {
  Accuracy accuracy;
  std::uint64_t seed = 1;
  long cases_per_family = kDefaultCasesPerFamily;
  /// Families, ids or case files. Without any, the tier's families.
  std::vector<std::string> selection;
  std::optional<Rational> horizon;
  std::optional<long> steps;
  /// It replaces the τ of every case.
  std::optional<Rational> tau;

  /// The families take turns, so that one that hangs a program does not look like a program that always hangs.
  [[nodiscard]] std::vector<Request> requests() const;
};

/// The case of an id: "cold/7" for seed 1, and "cold/7@3" for seed 3. The id alone determines it.
Request request_for(std::string_view id);

/// "cold" for "cold/7", and "file" for a user's own case.
std::string family_of(std::string_view id);

}  // namespace certmdp
