#pragma once

#include "certmdp/io/explicit_model.hpp"

namespace certmdp {

/// PRISM's explicit files, each from decoded text.
class PrismModel {
 public:
  /// From a .tra file.
  PrismModel(std::string_view transitions, bool as_rates);

  /// Takes the initial states from a .lab file.
  void add_labels(std::string_view text);

  /// Adds a .srew or a .trew file. A reward on a jump is earned at the jump's rate.
  void add_rewards(std::string_view text);

  [[nodiscard]] const ExplicitModel& model() const { return model_; }

 private:
  using Words = std::vector<std::string_view>;

  void add_transition(const Words& words);
  void add_reward(const Words& words);

  ExplicitModel model_;
  /// Whether each row has a choice after its state, as an MDP's do.
  bool has_choices_ = false;
};

}  // namespace certmdp
