#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/model/case.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/json/json_input.hpp"
#include "certmdp/formats/load/arguments.hpp"
#include "certmdp/formats/npz/npz_arrays.hpp"
#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// What a caller may override.
struct LoadOptions {
  std::optional<Rational> tau = {};
  std::optional<Rational> epsilon = {};
  std::optional<Rational> discount_rate = {};
  std::optional<Rational> horizon = {};
  std::optional<Integer> steps = {};
  /// "uniform", "optimal", a family's policy, or a file.
  std::optional<std::string> policy = {};
  /// "uniform", a family's initial law, or a state.
  std::optional<std::string> initial = {};
  std::optional<RewardShift> reward_shift = {};
  /// For a family's baseline, and for its perturbed model.
  std::vector<Family::Definition> set = {};
  std::vector<Family::Definition> perturb = {};
  /// For imported models: a reward file or a DRN reward model; an .npz's order of axes; and whether to take a
  /// discrete-time model's probabilities as rates.
  std::vector<std::string> rewards = {};
  AxisOrder layout = AxisOrder::not_given;
  bool as_rates = false;
  /// No flag: leaves the rewards unshifted, for a caller that acts on `LoadedCase::requested_shift` itself.
  bool defers_shift = false;
  /// No flag: lets a command refuse a family by limits of its own, before the model is built. `settings` has only r, τ,
  /// ε, the horizon and the steps.
  std::function<void(std::size_t states, std::size_t actions, const Case& settings)> require_within_limits = {};
  /// The words that all this was read from, for a result to repeat. No loader takes a value from them.
  Arguments typed{};
};

LoadOptions read_load_options(const Arguments& typed);
/// Applies τ, ε, r, the horizon and the steps.
void override_settings(const LoadOptions& options, Case& problem);

/// Each flag with its value, as they would be typed.
using Flags = std::vector<std::pair<std::string, std::string>>;
/// For a call from C++ or Python. Refuses a flag that is neither a model's nor among the caller's `own`. Of a flag that
/// takes one value, the last counts.
Arguments arguments_of_call(const Flags& flags, const std::vector<std::string>& own);

/// The words that say which model, or which grid or box of models, a result is about.
std::vector<std::string> model_words(const Arguments& typed);

/// An entry for `set` or `perturb`.
Family::Definition parameter_at(const std::string& name, const Rational& value);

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
  /// From --reward-shift, or else from the file.
  std::optional<RewardShift> requested_shift;

  [[nodiscard]] std::optional<Rational> fixed_shift() const {
    const Rational* amount = requested_shift ? std::get_if<Rational>(&*requested_shift) : nullptr;
    return amount != nullptr ? std::optional(*amount) : std::nullopt;
  }
};

/// Reads a model in any format that the program knows; "-" is standard input.
LoadedCase load_case(const std::string& path, const LoadOptions& options = {});
LoadedCase load_case(const InputFile& file, LoadOptions options);
/// From the tree of a case file that a caller has built.
LoadedCase load_tree(const JsonNode& root, const LoadOptions& options);

}  // namespace certmdp
