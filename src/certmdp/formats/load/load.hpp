#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/model/case.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// What the command line may override, each as it was typed.
struct LoadOptions {
  std::optional<std::string> tau;
  std::optional<std::string> epsilon;
  std::optional<std::string> discount_rate;
  std::optional<std::string> horizon;
  std::optional<std::string> steps;
  /// "uniform", "optimal", a family's policy, or a file.
  std::optional<std::string> policy;
  /// "uniform", a family's initial law, or a state.
  std::optional<std::string> initial;
  /// "auto" or a number.
  std::optional<std::string> reward_shift;
  /// "name=value" for a family's baseline, and for its perturbed model.
  std::vector<std::string> set;
  std::vector<std::string> perturb;
  /// For imported models: a reward file or a DRN reward model; an .npz's order of axes; and whether to take a
  /// discrete-time model's probabilities as rates.
  std::vector<std::string> rewards;
  std::optional<std::string> layout;
  bool as_rates = false;
  /// No flag: leaves the rewards unshifted, for a caller that acts on `LoadedCase::requested_shift` itself.
  bool defers_shift = false;
  /// No flag: lets a command refuse a family by limits of its own, before the model is built. `settings` has only r, τ,
  /// ε, the horizon and the steps.
  std::function<void(std::size_t states, std::size_t actions, const Case& settings)> require_within_limits;

  /// "--tau" and the others.
  static std::vector<std::string> flags();
  /// Sets the option of a flag, or adds to its list. Refuses an unknown flag.
  void assign(const std::string& flag, const std::string& value);
  /// The same as command-line arguments.
  [[nodiscard]] std::vector<std::string> to_arguments() const;
};

struct Source {
  std::string name;
  std::string sha256;
};

struct LoadedFamily;

struct LoadedCase {
  Case problem;
  /// The model's file comes first.
  std::vector<Source> sources;
  std::vector<std::string> notices;
  std::vector<std::string> arguments;
  /// The shift that was applied.
  std::optional<Rational> reward_shift;
  /// Null unless the file is a family.
  std::shared_ptr<const LoadedFamily> family;
  /// "auto" or a valid number: from --reward-shift, or else from the file.
  std::optional<std::string> requested_shift;
};

/// Reads a model in any format that the program knows; "-" is standard input.
LoadedCase load_case(const std::string& path, const LoadOptions& options = {});
LoadedCase load_case(const InputFile& file, LoadOptions options);
/// From the tree of a case file that a caller has built.
LoadedCase load_tree(const JsonNode& root, const LoadOptions& options);

}  // namespace certmdp
