#pragma once

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/core/model/draft.hpp"

namespace certmdp::conjecture {

/// As it was typed.
struct Text {
  std::string claim;
  /// Each is "name = value".
  std::vector<std::string> lets = {};
  std::vector<std::string> assumptions = {};
};

/// A conjecture on one case at one precision.
struct Reading {
  Truth assumptions;
  /// Undecided unless the assumptions hold.
  Truth claim;
  /// How many of the assumptions are not known to hold.
  std::size_t open_assumptions = 0;

  [[nodiscard]] bool is_met() const { return assumptions.verdict == Verdict::holds; }
  /// The assumptions until they hold, and then the claim.
  [[nodiscard]] const Truth& deciding() const { return is_met() ? claim : assumptions; }
  /// Whether more precision would change nothing.
  [[nodiscard]] bool is_settled() const {
    return deciding().verdict != Verdict::undecided || !deciding().undefined.empty();
  }
  [[nodiscard]] bool is_counterexample() const { return claim.verdict == Verdict::fails; }
};

/// A statement in the expression language about every case. Threads may share one.
class Conjecture {
 public:
  /// Refuses a faulty text, and points at the column.
  explicit Conjecture(Text text);

  [[nodiscard]] const Text& text() const { return text_; }
  [[nodiscard]] const std::set<Rational>& literals() const { return compiler_.literals(); }
  /// From `--let 'r = …'`. The caller puts it into each case.
  [[nodiscard]] const std::optional<Rational>& discount_rate() const { return discount_rate_; }

  [[nodiscard]] Reading read(const Evaluation& evaluation) const;
  /// The scalars that it names, by name.
  [[nodiscard]] std::map<std::string, Number> named_values(const Evaluation& evaluation) const;

  /// Writes the τ and ε of the lets into the draft, so that other commands see them; one that is not rational is
  /// rounded up. A let that uses the value that it replaces is left out, since a replay would apply it twice.
  void write_settings(Draft& draft) const;

 private:
  void add_let(const std::string& let);

  Text text_;
  Compiler compiler_;
  TruthCode claim_;
  std::vector<TruthCode> assumptions_;
  std::optional<Rational> discount_rate_;
  std::set<std::string> replaced_;
};

}  // namespace certmdp::conjecture
