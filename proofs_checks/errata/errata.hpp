#pragma once

#include <vector>

#include "certmdp/core/claims/entry.hpp"

namespace certmdp {

/// A statement that is printed wrongly or is easy to misread, and what is true in its place.
struct Erratum {
  /// Fails on the witness.
  Claim statement;
  std::function<Draft()> witness;
  /// The witness in words.
  std::string story;
  /// What the refutation rests on besides arithmetic, if anything.
  std::string rests_on;
  /// What the paper keeps.
  std::string unaffected;
  /// Holds on the witness and on random cases.
  Claim correction;
  /// A model of the paper's on which it must fail too, with its name. The witness is then a small copy of that.
  std::optional<std::pair<std::string, std::function<Case()>>> papers_model = {};
};

/// For the set "global" or "local".
Erratum union_erratum(const std::string& set, const std::string& source);
Erratum sparse_expansion_erratum();
Erratum hard_maximum_erratum();
Erratum myopic_softmax_erratum();
Erratum retraining_erratum();
Erratum held_action_erratum();
Erratum perturbed_weights_erratum();
Erratum attainment_erratum();
Erratum worst_case_erratum();

/// Each erratum, followed by its correction.
std::vector<Entry> errata_entries();

// Witnesses that two errata share.

/// One state and two actions, whose rewards of 1 become 2 and 1/2. Both costs are −log 2 and log 2.
Draft balanced_rewards();

/// In state 0, action 0 stays and earns 2; action 1 earns 1 and jumps at rate 1 to state 1, which is absorbing.
Draft stay_or_go(const Rational& last_reward);

}  // namespace certmdp
