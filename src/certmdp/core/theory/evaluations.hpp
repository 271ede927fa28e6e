#pragma once

#include <algorithm>
#include <map>
#include <utility>

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

/// One case at every precision that is asked for, so that several questions share their work. Not thread-safe.
class Evaluations {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): a single question can be asked of the case itself.
  Evaluations(const Case& problem) : problem_(problem) {}

  [[nodiscard]] const Case& problem() const { return problem_; }
  [[nodiscard]] const Evaluation& at(Precision precision) const {
    return kept_.try_emplace({precision.bits, precision.exactness}, problem_, precision).first->second;
  }

 private:
  Case problem_;
  mutable std::map<std::pair<long, Exactness>, Evaluation> kept_;
};

/// The first precision of the questions that `check` asks, whose roots need a few digits more than are shown.
inline long shared_bits(long digits) { return std::max(Precision{}.bits, bits_for_digits(digits + 4)); }

}  // namespace certmdp
