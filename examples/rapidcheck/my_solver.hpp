#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

/// Soft value iteration. It stands for your own solver, and knows nothing of certmdp.
inline std::vector<double> soft_values(const std::vector<double>& rates, const std::vector<double>& rewards,
                                       const std::vector<double>& reference, double r, double tau) {
  const std::size_t states = rates.size() / rewards.size();
  const std::size_t actions = rewards.size() / states;
  const double clock = static_cast<double>(states) * *std::max_element(rates.begin(), rates.end());
  std::vector<double> values(states);
  for (double step = 1; step > 1e-13;) {
    step = 0;
    for (std::size_t state = 0; state < states; ++state) {
      std::vector<double> gains;
      for (std::size_t pair = state * actions; pair < (state + 1) * actions; ++pair) {
        double& gain = gains.emplace_back(rewards[pair] + tau * std::log(reference[pair]));
        for (std::size_t target = 0; target < states; ++target) {
          gain += rates[pair * states + target] * (values[target] - values[state]);
        }
      }
      const double top = *std::max_element(gains.begin(), gains.end());
      double total = 0;
      for (const double gain : gains) {
        total += std::exp((gain - top) / tau);
      }
      const double change = (top + tau * std::log(total) - r * values[state]) / (clock + r);
      values[state] += change;
      step = std::max(step, std::abs(change));
    }
  }
  return values;
}
