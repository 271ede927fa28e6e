#include "certmdp/commands/conform/cases/own_model.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "certmdp/core/ranges/form_box.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// A number that is not 0 stays so.
Rational nearest_float32(double value, int sign) {
  using Limits = std::numeric_limits<float>;
  if (!(std::abs(value) <= Limits::max())) {
    refuse("a number of the model is beyond the range of a float32, so the case cannot be sent");
  }
  return sign * Rational(static_cast<double>(std::max(static_cast<float>(std::abs(value)), Limits::min())));
}

Rational nearest_float32(const Rational& value) { return nearest_float32(value.convert_to<double>(), value.sign()); }

Rational rough_share(double value, bool is_zero) {
  return Rational(is_zero ? 0 : std::max(value, std::numeric_limits<double>::min()));
}

std::vector<Rational> sendable_shares(std::vector<Rational> shares) {
  constexpr long kParts = 1L << 24;
  if (std::ranges::all_of(shares, is_float32) && std::accumulate(shares.begin(), shares.end(), Rational(0)) == 1) {
    return shares;
  }
  Rational rest = 1;
  for (Rational& share : shares) {
    share = share == 0 ? share : Rational(std::max(round_down(share * kParts + Rational(1, 2)), Integer(1))) / kParts;
    rest -= share;
  }
  *std::ranges::max_element(shares) += rest;
  return shares;
}

class ModelRounder {
 public:
  explicit ModelRounder(const Case& problem) : problem_(problem), layout_(*problem.layout) {}

  [[nodiscard]] Draft draft() const {
    Draft draft(layout_.state_count(), layout_.actions.size());
    const std::vector<Rational> policy = policy_table();
    const std::vector<Rational> reference = shares(problem_.reference);
    for (const std::size_t state : indices(layout_.state_count())) {
      std::ranges::fill(draft.choices[state], std::nullopt);
      const std::vector<Rational> chosen = shares_in(policy, state);
      const std::vector<Rational> expected = shares_in(reference, state);
      for (const std::size_t pair : layout_.pairs(state)) {
        const std::size_t place = pair - layout_.first_pair[state];
        draft.choices[state][layout_.action_of_pair[pair]] = {rates(*problem_.baseline, pair),
                                                              rates(*problem_.perturbed, pair),
                                                              number(problem_.baseline->rewards[pair]),
                                                              number(problem_.perturbed->rewards[pair]),
                                                              chosen[place],
                                                              expected[place]};
      }
    }
    draft.initial = sendable_shares(shares(problem_.initial));
    draft.discount_rate = nearest_float32(problem_.discount_rate.value());
    draft.tau = nearest_float32(problem_.tau.value());
    draft.epsilon = nearest_float32(problem_.epsilon);
    return draft;
  }

 private:
  [[nodiscard]] Rational number(NumberId id) const {
    return nearest_float32(bounded_number(*problem_.numbers, id).middle, problem_.numbers->sign(id));
  }

  [[nodiscard]] std::vector<Rational> shares(const std::vector<NumberId>& ids) const {
    std::vector<Rational> values;
    std::ranges::transform(ids, std::back_inserter(values), [&](NumberId id) {
      return rough_share(bounded_number(*problem_.numbers, id).middle, id == NumberPool::kZero);
    });
    return values;
  }

  [[nodiscard]] std::vector<Rational> rates(const Model& model, std::size_t pair) const {
    std::vector<Rational> row(layout_.state_count());
    for (const Jump& jump : model.jumps_of(pair)) {
      row[jump.target] = number(jump.rate);
    }
    return row;
  }

  [[nodiscard]] std::vector<Rational> shares_in(const std::vector<Rational>& table, std::size_t state) const {
    const auto row = layout_.row(table, state);
    return sendable_shares({row.begin(), row.end()});
  }

  [[nodiscard]] std::vector<Rational> policy_table() const {
    if (problem_.policy_kind == PolicyKind::table) {
      return shares(problem_.policy);
    }
    std::vector<Rational> table;
    for (const std::optional<Ball>& entry : enclose_entries(problem_, "optimal_policy", 12)) {
      if (!entry || !entry->is_finite()) {
        refuse("the optimal policy has a tie that is undecided; give the policy as a table");
      }
      table.push_back(rough_share(entry->approximate(), entry->is_zero()));
    }
    return table;
  }

  const Case& problem_;
  const Layout& layout_;
};

/// The protocol has no case without a policy or a start.
void complete_with_uniform(Case& problem, std::vector<std::string>& changes) {
  NumberPool numbers = *problem.numbers;
  if (problem.policy_kind == PolicyKind::missing) {
    problem.policy_kind = PolicyKind::table;
    problem.policy = uniform_policy(*problem.layout, numbers);
    changes.emplace_back("given a uniform policy");
  }
  if (problem.initial.empty()) {
    problem.initial = uniform_initial(*problem.layout, numbers);
    changes.emplace_back("given a uniform start");
  }
  problem.numbers = std::make_shared<const NumberPool>(std::move(numbers));
}

void require_sendable_size(std::size_t states, std::size_t actions, const Case& /*settings*/) {
  constexpr std::size_t kMostPairs = 400;
  if (states * actions > kMostPairs) {
    refuse("the limit for a case to be sent is {} states times actions", kMostPairs);
  }
}

}  // namespace

Request own_model_request(const std::string& path, const std::optional<Rational>& tau) {
  Case problem = load_case(path, {.tau = tau, .require_within_limits = require_sendable_size}).problem;
  return at_place(printable(path), [&] {
    require_sendable_size(problem.layout->state_count(), problem.layout->actions.size(), problem);
    if (!problem.has_rewards() || !problem.discount_rate || !problem.tau) {
      refuse("a case to be sent needs rewards, a discount rate and τ; `certmdp convert` can add them");
    }
    std::vector<std::string> changes;
    complete_with_uniform(problem, changes);
    Request request{"file/" + printable(path), ModelRounder(problem).draft(), {}, {}};
    if (to_draft(problem) != request.draft) {
      changes.emplace_back("rounded to float32 numbers");
    }
    if (!changes.empty()) {
      request.notice = fmt::format("{} was {}, for both sides", printable(path), joined(changes, " and "));
    }
    return request;
  });
}

}  // namespace certmdp
