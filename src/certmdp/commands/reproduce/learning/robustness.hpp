#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/reproduce/learning/setup.hpp"
#include "certmdp/commands/reproduce/part.hpp"

namespace certmdp {

/// Multiplies some of a family's parameters.
struct ScaleAxis {
  std::string label;
  /// With their nominal values.
  std::vector<Family::Definition> parameters;
  double least = 1;
  double most = 1;
  bool is_geometric = false;
};

/// The temperatures of Appendix D, after that of the standard policy.
inline constexpr std::array<const char*, 8> kTemperatures{"0", "1e-4", "5e-4", "1e-3", "5e-3", "0.01", "0.1", "1"};

/// Policies are made on the nominal model, and scored on a grid of perturbed ones.
struct RobustnessStudy {
  std::string name;
  std::string title;
  Setup setup;
  std::array<ScaleAxis, 2> axes;
  /// On each axis.
  std::size_t points = 0;
  /// Added to every reward before percentages are taken, and why.
  int shift = 0;
  std::string assumptions;
  /// Among `kTemperatures`: the one whose gain maps the paper shows.
  std::size_t mapped = 0;

  /// In percent.
  struct Figures {
    /// The worst-case gain at each of `kTemperatures`.
    std::array<double, kTemperatures.size()> gains{};
    /// That of the best gain.
    double standard_error = 0;
    double brittleness = 0;
    std::string table;

    [[nodiscard]] std::size_t best_row() const {
      return static_cast<std::size_t>(std::ranges::max_element(gains) - gains.begin());
    }
  };
  /// Section 4 gives no figures.
  std::optional<Figures> published;
  /// The paper's figures with the gain maps, and with the gain against τ.
  std::string map_figure;
  std::string gain_figure;
  /// Why the model is not known to be the paper's own.
  std::string doubt;
};

std::vector<RobustnessStudy> robustness_studies(bool full);

/// The study with greedy and soft-optimal policies, and with networks trained over seeds.
PartResult run_optimal_robustness(const RobustnessStudy& study, const ReproduceSettings& settings);
PartResult run_trained_robustness(const RobustnessStudy& study, const ReproduceSettings& settings);

}  // namespace certmdp
