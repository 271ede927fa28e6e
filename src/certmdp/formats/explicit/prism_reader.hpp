#pragma once

#include <map>

#include "certmdp/formats/explicit/tra_transitions.hpp"

namespace certmdp {

/// The explicit files of PRISM, and Storm's like them, each from decoded text.
class PrismModel {
 public:
  /// From a .tra file or a combined export. It refers to `text`, which must outlive it.
  PrismModel(std::string_view text, bool as_rates);

  /// Whether a combined export came with its labels.
  [[nodiscard]] bool has_labels() const { return has_labels_; }
  /// Takes the initial states from a .lab file.
  void add_labels(std::string_view text);

  /// Adds a .srew or a .trew file.
  void add_rewards(std::string_view text);

  /// The reward structures of a combined export. One without a name goes by its position, from 1.
  [[nodiscard]] std::vector<std::string> reward_structures() const;
  void add_reward_structure(const std::string& name);
  /// Adds the only structure, unless it is empty. Refuses if there are several.
  void add_default_rewards();

  [[nodiscard]] const ExplicitModel& model() const { return tra_.model; }

 private:
  TraModel tra_;
  bool has_labels_ = false;
  std::map<std::string, std::vector<TraSection>> structures_;
};

}  // namespace certmdp
