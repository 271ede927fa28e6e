#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/reproduce/learning/robustness.hpp"

namespace certmdp {

/// A policy's expected total reward, with the study's shift, in each cell of the grid and last on the nominal model.
using Surface = std::vector<double>;

/// The cell's model; one past the last cell gives the nominal model.
Case cell_case(const RobustnessStudy& study, std::size_t cell);
std::string cell_text(const RobustnessStudy& study, std::size_t cell);

/// `key` names the policies, for checkpoints.
std::vector<Surface> score_policies(const RobustnessStudy& study, const std::vector<std::vector<double>>& policies,
                                    const std::string& key, const Checkpoints& checkpoints);

std::size_t worst_cell(const Surface& surface);
double worst_total(const Surface& surface);
/// In percent.
double brittleness(const Surface& surface);
double percent_gain(double total, double standard);

/// 0.9 π + 0.1 uniform
std::vector<double> with_noise(const Layout& layout, std::vector<double> policy);

/// Rows of surfaces come in this order: one for each of `kTemperatures`, and then the noisy standard policy.
inline constexpr std::size_t kNoisyRow = kTemperatures.size();
std::string row_label(std::size_t row);
/// The row of the positive τ with the best worst case.
std::size_t best_row(const std::vector<Surface>& rows);

/// The model, the grid, and what the paper leaves open.
void add_study_settings(Document& body, const RobustnessStudy& study);
/// The standard errors of the gains in percent, by row. Empty where nothing is sampled.
struct GainErrors {
  std::vector<double> nominal;
  std::vector<double> worst;
};

/// The gain against τ, and the gain maps at the paper's τ.
void add_gain_figures(Document& body, const RobustnessStudy& study, const std::vector<Surface>& rows,
                      const std::string& prefix, const GainErrors& errors = {});
/// The paper's effect in its own words: a gain of its size at its best τ, and a loss at τ = 0.1; or for Section 4, a
/// gain at a small τ and a loss at a large one.
Published published_effect(const RobustnessStudy& study);
/// "+0.012 % at τ = 1e-3, and −0.4 % at τ = 0.1", at the temperatures that the effect speaks of.
std::string effect_text(const RobustnessStudy& study, const std::vector<Surface>& rows);
/// Among `kTemperatures`: the last that is small, and one at which the paper has a loss.
inline constexpr std::size_t kLastSmallRow = 5;
std::size_t losing_row(const RobustnessStudy& study);

/// The gain maps, and Appendix D's brittleness.
void compare_surfaces(PartResult& result, const RobustnessStudy& study, const std::vector<Surface>& rows);

}  // namespace certmdp
