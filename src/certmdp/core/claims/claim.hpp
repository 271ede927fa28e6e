#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/theory/evaluation.hpp"
#include "certmdp/core/theory/needs.hpp"

namespace certmdp {

enum class Relation { at_least, greater, equal };

struct Condition {
  std::string text;
  Relation relation;
  Ball left;
  Ball right;
  /// left − right, computed again as a sum that is non-negative by construction.
  std::optional<Ball> terms;
};

/// What a claim says about one case at one precision. The first condition's slack is the one that is reported.
class Conditions {
 public:
  /// Returns `holds`. If that is false, the claim says nothing about this case, and should return.
  /// `cause` says what is the case then, and `consequence` may go on from it.
  bool assume(bool holds, std::string_view cause, std::string_view consequence = {}) {
    if (!holds && !unmet_) {
      unmet_ = {needs::kNothing, std::string(cause),
                std::string(cause).append(consequence.empty() ? "" : ", ").append(consequence)};
    }
    return holds;
  }
  /// That a constraint is finite.
  bool assume_in_some_set(const Ball& constraint) {
    return assume(!constraint.is_infinite(), "the constraint is infinite", "so the model is in no set");
  }

  /// `terms` must equal left − right by a proved identity: it settles ties. A conjecture must never pass it.
  void at_least(std::string text, Ball left, Ball right, std::optional<Ball> terms = {}) {
    list_.push_back({std::move(text), Relation::at_least, std::move(left), std::move(right), std::move(terms)});
  }
  void greater(std::string text, Ball left, Ball right) {
    list_.push_back({std::move(text), Relation::greater, std::move(left), std::move(right), {}});
  }
  void equal(std::string text, Ball left, Ball right) {
    list_.push_back({std::move(text), Relation::equal, std::move(left), std::move(right), {}});
  }

  [[nodiscard]] const std::vector<Condition>& list() const { return list_; }
  [[nodiscard]] const std::optional<SkipReason>& unmet() const { return unmet_; }

 private:
  std::vector<Condition> list_;
  std::optional<SkipReason> unmet_;
};

struct ClaimText {
  std::string id;
  /// The place in the paper, by its own numbering.
  std::string source;
  /// In words.
  std::string statement;
  /// In the part of TeX that render/mathml.cpp knows.
  std::string formula;
};

/// A statement about every case that meets its needs and assumptions.
struct Claim {
  ClaimText text;
  unsigned needs = needs::kNothing;
  /// May throw `Undecided` to ask for more precision.
  std::function<void(const Evaluation&, Conditions&)> state;
  /// A quick way in doubles to a slack that is certainly positive, if the claim has one. Nothing leaves it to `state`.
  std::function<std::optional<Ball>(const Case&)> screen = nullptr;
  /// Whether it needs the dense exp(Q/N), which costs the cube of the number of states.
  bool uses_kernel = false;
};

}  // namespace certmdp
