#include <fmt/core.h>

#include <algorithm>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "proofs_checks/audits/audit.hpp"

namespace certmdp {

void audit_certificate_tables(PartResult& part) {
  // At τ = 0.05, 1 and 50.
  constexpr std::array kRewardOnly{401, 409, 409};
  constexpr std::array kKeepNinetyPercent{253, 257, 256};
  int falling_short = kRewardOnly[0];
  Balls factors;
  for (const std::size_t tau : indices(kRewardOnly.size())) {
    falling_short = std::min(falling_short, kRewardOnly.at(tau) - kKeepNinetyPercent.at(tau));
    factors.push_back(Ball(kRewardOnly.at(tau)) / kKeepNinetyPercent.at(tau));
  }
  Balls worst_ratios;
  std::ranges::transform(std::array{"0.946", "0.969", "0.961", "0.953", "0.967", "0.960", "0.946", "0.960", "0.959"},
                         std::back_inserter(worst_ratios), printed);
  const Ball worst = minimum(worst_ratios);
  part.comparisons.insert(
      part.comparisons.end(),
      {compared({{"Figure 14", "Table 7"}, "Reward-only certified cells below 90 % of nominal", "no violations"},
                fmt::format("at least {}, by its own counts", falling_short), match_if(falling_short <= 0)),
       compared({{"Figure 15", "Table 7"}, "The reward-only region over the empirical one", "about 1.1"},
                to_text(minimum(factors), 2), match_if(overlaps(printed("1.1"), minimum(factors)))),
       compared({{"Appendix E.1", "Table 6"}, "The least ratio of a certified point", "at least 0.95"},
                to_text(worst.midpoint(), 3) + " in its table of adversaries",
                match_if(at_least(worst, Ball(Rational(95, 100), Precision{})) != Verdict::fails))});
}

void audit_discretization_tables(PartResult& part) {
  FigureGroup shares;
  for (const auto& [reward, share] : std::initializer_list<std::pair<const char*, const char*>>{{"66.41", "97.5"},
                                                                                                {"64.88", "95.2"},
                                                                                                {"62.30", "91.5"},
                                                                                                {"52.54", "77.1"},
                                                                                                {"47.48", "69.7"},
                                                                                                {"24.04", "35.3"},
                                                                                                {"60.53", "88.9"},
                                                                                                {"57.04", "83.7"},
                                                                                                {"54.62", "80.2"},
                                                                                                {"50.42", "74.0"},
                                                                                                {"44.86", "65.8"},
                                                                                                {"22.47", "33.0"},
                                                                                                {"22.46", "33.0"},
                                                                                                {"44.68", "65.6"},
                                                                                                {"60.46", "88.7"},
                                                                                                {"54.52", "80.0"},
                                                                                                {"50.07", "73.5"},
                                                                                                {"46.51", "68.3"}}) {
    shares.add(fmt::format("J = {}", reward), share, 100 * printed(reward) / printed("68.13"));
  }
  FigureGroup ratios;
  ratios.add("the finest grid's time over the best grid's", "11.5", printed("6039") / printed("527"));
  ratios.add("the finest grid's time over the event-driven one", "6.9", printed("6039") / printed("876"));
  ratios.add("the loss from a finer grid in queueing", "21", 100 * (printed("1337") / printed("1105") - 1));
  part.comparisons.push_back(shares.comparison({"Table 8", "Table 9"}, "Shares of J*"));
  part.comparisons.push_back(ratios.comparison({"Table 9", "Table 10"}, "Ratios in the text"));
  // A2C's best grid is 200 steps in one table and Δt = 0.005 in the next, with the same reward.
  const Rational horizon = 200 * parse_rational("0.005");
  part.comparisons.push_back(
      compared({{"Table 8", "Table 9"}, "The horizon of the market-making runs", "10, with Δt = 0.05 for 200 steps"},
               fmt::format("{}: the rewards for 200 steps reappear at Δt = 0.005", to_string(horizon)),
               match_if(horizon == 10)));
}

}  // namespace certmdp
