#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/formats/json/json_slot.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

inline constexpr std::string_view kResultFormat = "certmdp-result/1";

/// What made a result.
struct ResultHead {
  std::string command;
  std::string version;
  /// With their versions.
  std::vector<Named<std::string>> libraries;
};

/// A model's size, and its settings as exact text.
struct ModelOutline {
  std::size_t states = 0;
  std::size_t actions = 0;
  std::size_t transitions = 0;
  bool is_perturbed = false;
  std::optional<std::string> discount_rate;
  std::optional<std::string> tau;
  std::optional<std::string> epsilon;
  std::optional<std::string> reward_shift;
};

/// The head of a result that is about a user's model.
struct ModelHead : ResultHead {
  /// The model's file comes first.
  std::vector<Source> inputs;
  /// The overrides, as they were typed.
  std::vector<std::string> arguments;
  ModelOutline model;
  std::vector<std::string> notices;

  [[nodiscard]] const std::string& file_name() const { return inputs.front().name; }
  /// Whether anything was added to the rewards.
  [[nodiscard]] bool is_shifted() const { return model.reward_shift.value_or("0") != "0"; }
};

ResultHead result_head(std::string_view command);
ModelHead model_head(std::string_view command, const LoadedCase& input);

// These add their keys to the result's own object.
void map_json(const JsonSlot& json, ResultHead& head);
void map_json(const JsonSlot& json, ModelHead& head);

void map_json(const JsonSlot& json, Source& source);

}  // namespace certmdp
