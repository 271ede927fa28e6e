#pragma once

#include <array>
#include <string>

#include "certmdp/filter/bounded.hpp"
#include "certmdp/io/check_result.hpp"
#include "certmdp/numeric/decimal.hpp"
#include "certmdp/theory/figures.hpp"

namespace certmdp {

/// The columns of a sweep after the varied parameters and τ.
inline constexpr std::array<const char*, 16> kSweepColumns{"local",
                                                           "global",
                                                           "reward",
                                                           "state_max",
                                                           "bound_check",
                                                           "perturbed_value",
                                                           "ratio",
                                                           "guaranteed",
                                                           "local_constraint",
                                                           "global_constraint",
                                                           "reward_constraint",
                                                           "G",
                                                           "reward_only_value",
                                                           "local_bound",
                                                           "global_bound",
                                                           "reward_bound"};

struct SweepRow {
  std::array<std::string, kSweepColumns.size()> fields;
  /// Whether every verdict is decided and every value has seven digits, or is so near 0 that three make seven decimals.
  bool is_settled = false;
};

/// What a baseline and a τ guarantee, whatever the cell.
template <typename Number>
class Guarantees {
 public:
  Guarantees(const BaselineFigures<Number>& baseline, const Number& tau, const Number& epsilon,
             const Number& g_threshold)
      : epsilon_(epsilon),
        g_threshold_(g_threshold),
        value_(baseline.mean_reward / baseline.r),
        local_(baseline.local_bound(tau, epsilon)),
        global_(baseline.global_bound(tau, epsilon)),
        reward_(baseline.reward_bound(tau, epsilon)),
        state_max_(baseline.local_bound(tau, g_threshold)) {
    for (const Number* bound : {&local_, &global_, &reward_}) {
      texts_.push_back(shown(*bound, has_all_digits_));
    }
    texts_.push_back(shown(max(local_, global_), has_all_digits_));
  }

  /// `exact_verdicts`, if given, are those of the local, global, reward and G sets, known by other means.
  [[nodiscard]] SweepRow judge(const Figures<Number>& figures, const Constraints<Number>& constraints,
                               const std::array<Verdict, 4>* exact_verdicts = nullptr) const {
    const std::array<Verdict, 4> inside =
        exact_verdicts != nullptr
            ? *exact_verdicts
            : std::array{at_least(epsilon_, constraints.local), at_least(epsilon_, constraints.global),
                         at_least(epsilon_, constraints.reward), at_least(g_threshold_, constraints.state_max)};
    const std::array<const Number*, 4> bounds{&local_, &global_, &reward_, &state_max_};
    SweepRow row{{}, has_all_digits_};
    std::string& check = row.fields[4] = "none";
    for (const std::size_t set : indices(inside.size())) {
      row.fields.at(set) = membership_word(inside.at(set));
      if (inside.at(set) == Verdict::holds && check != "fails") {
        const Verdict kept = at_least(set == 2 ? figures.reward_only_value : figures.perturbed_value, *bounds.at(set));
        check =
            kept == Verdict::fails ? "fails" : (kept == Verdict::holds && check != "undecided" ? "holds" : "undecided");
      }
      row.is_settled = row.is_settled && inside.at(set) != Verdict::undecided && check != "undecided";
    }
    const auto text = [&](const Number& value) { return shown(value, row.is_settled); };
    const bool in_local = inside[0] == Verdict::holds;
    const bool in_global = inside[1] == Verdict::holds;
    row.fields[5] = text(figures.perturbed_value);
    row.fields[6] = text(figures.perturbed_value / value_);
    row.fields[7] = in_local && in_global ? texts_[3] : (in_local || in_global ? texts_[in_local ? 0 : 1] : "");
    row.fields[8] = text(constraints.local);
    row.fields[9] = text(constraints.global);
    row.fields[10] = text(constraints.reward);
    row.fields[11] = text(g_threshold_.is_zero() ? constraints.state_max : constraints.state_max - g_threshold_);
    row.fields[12] = text(figures.reward_only_value);
    std::copy_n(texts_.begin(), 3, row.fields.begin() + 13);
    return row;
  }

 private:
  static double radius_of(const Ball& value) { return value.radius().approximate(); }
  static double radius_of(Bounded value) { return value.radius; }

  static std::string shown(const Number& value, bool& is_accurate) {
    constexpr long kMostDigits = 12;
    const long digits = certain_digits(value);
    std::string text = to_text(value, kMostDigits);
    is_accurate =
        is_accurate && (text == "0" || text == "inf" || digits >= 7 || (digits >= 3 && radius_of(value) < 1e-10));
    return text;
  }

  Number epsilon_;
  /// r log(1/r)
  Number g_threshold_;
  Number value_;
  Number local_;
  Number global_;
  Number reward_;
  Number state_max_;
  /// The local, global and reward bounds, and the larger of the first two.
  std::vector<std::string> texts_;
  bool has_all_digits_ = true;
};

}  // namespace certmdp
