#include <algorithm>
#include <cmath>
#include <random>

#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/core/solve/certificate.hpp"
#include "certmdp/core/solve/optimal_values.hpp"
#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/propose/points.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

/// Wrong midpoints, and now and then a radius.
Balls junk_guess(std::size_t count, std::mt19937& engine) {
  const std::vector<double> junk{1, 1.25, 1.5, 1.75, 0.75, 1.125, 0, -1, 1e-300, 1e300, HUGE_VAL, NAN};
  Balls x(count);
  std::ranges::generate(x, [&] {
    const Ball point = Ball::from_double(junk[engine() % junk.size()], 128);
    return engine() % 4 == 0 ? point.widened(3) : point;
  });
  return x;
}

/// Whole rates, on about one jump in `sparsity`.
Chain scattered_chain(std::uint32_t count, std::size_t sparsity, std::mt19937& engine) {
  Chain chain;
  for (std::uint32_t state = 0; state < count; ++state) {
    for (std::uint32_t target = 0; target < count; ++target) {
      if (target != state && engine() % sparsity == 0) {
        chain.targets.push_back(target);
        chain.rates.emplace_back(Rational(1 + engine() % 9), kExact);
      }
    }
    chain.first.push_back(chain.targets.size());
  }
  return chain;
}

/// examples/two_states.json, at τ = 0.
Case idle_or_busy() {
  return parse_case(R"({"discount_rate": 0.5, "tau": 0, "initial": [1, 0], "policy": [["1/3", "2/3"], [1, 0]],
    "rates": [[[0, 1], [0, 3]], [[2, 0], null]], "rewards": [[1, 2], [4, null]],
    "perturbed": {"rewards": [[3, 3], [3, null]]}})");
}

/// Each rate is anywhere within a tenth of the model's.
RowOperator within_a_tenth() {
  RowOperator rows;
  rows.gains = [](const Bellman& equation, const Balls& values, std::size_t state) {
    Weighted row = equation.gains(values, state);
    for (const std::size_t pair : equation.layout().pairs(state)) {
      for (const Jump& jump : equation.model.jumps_of(pair)) {
        row.values[pair - equation.layout().first_pair[state]] -=
            equation.numbers[jump.rate] * abs(values[jump.target] - values[state]) / 10;
      }
    }
    return row;
  };
  rows.attained_rates = [](const Bellman& equation, const Balls& values) {
    Balls rates;
    for (const std::size_t pair : indices(equation.layout().pair_count())) {
      for (const Jump& jump : equation.model.jumps_of(pair)) {
        const bool leads_up = (values[jump.target] - values[equation.layout().state_of(pair)]).is_positive();
        rates.push_back(equation.numbers[jump.rate] * (leads_up ? 9 : 11) / 10);
      }
    }
    return rates;
  };
  return rows;
}

Balls values_under(const Case& problem, const Model& model, Precision precision, const RowOperator& rows) {
  const Balls numbers = problem.numbers->enclose_all(precision);
  return solve_optimal_values({problem, model, numbers, Ball(*problem.discount_rate, precision), 0}, precision, rows);
}

}  // namespace

TEST_CASE("solvers: elimination solves any pattern in any order, in every kind of number") {
  std::mt19937 engine(1);
  for (std::uint32_t trial = 0; trial < 120; ++trial) {
    CAPTURE(trial);
    const Chain chain = scattered_chain(1 + trial % 17, 1 + trial % 7, engine);
    EliminationOrder order = natural_order(chain.pattern());
    std::ranges::shuffle(order, engine);
    Balls b(chain.state_count());
    std::ranges::generate(b, [&] { return Ball(Rational(engine() % 4), kExact); });
    const Ball r = exactly("1/4");

    const Elimination exact(chain.pattern(), order, chain.rates, r);
    const Balls x = exact.solve_left(b);
    REQUIRE(std::ranges::all_of(Balance(chain, r, b).excess(x, b), &Ball::is_zero));
    const Balls v = exact.solve_right(b);

    const auto bounded = [](const Balls& values) {
      std::vector<Bounded> each(values.size());
      std::ranges::transform(values, each.begin(), to_bounded);
      return each;
    };
    const auto near_x = Elimination(chain.pattern(), order, bounded(chain.rates), to_bounded(r)).solve_left(bounded(b));
    const auto near_v =
        Elimination(chain.pattern(), order, approximations(chain.rates), 0.25).solve_right(approximations(b));
    for (const std::size_t state : indices(b.size())) {
      Ball image = r * v[state];
      for (const std::size_t edge : chain.edges(state)) {
        image += chain.rates[edge] * (v[state] - v[chain.targets[edge]]);
      }
      REQUIRE(image.rational().value() == b[state].rational().value());
      REQUIRE(contains(to_ball(near_x[state]), x[state].rational().value()));
      REQUIRE(near_x[state].radius < 1e-9);
      REQUIRE(near_v[state] == Approx(v[state].approximate()).epsilon(1e-13));
    }
  }
}

TEST_CASE("solvers: a bad guess of an occupancy cannot yield a wrong enclosure") {
  const Chain ring{{0, 1, 2, 3}, {1, 2, 0}, Balls(3, roughly("1"))};
  const Balls source{roughly("1"), Ball(0), Ball(0)};
  const Balance equation(ring, roughly("1"), source);
  std::mt19937 engine(1);
  int finite = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    if (const auto x = enclose_solution(equation, junk_guess(3, engine), junk_guess(3, engine))) {
      REQUIRE(contains(x->at(0), Rational(4, 7)));
      REQUIRE(contains(x->at(1), Rational(2, 7)));
      REQUIRE(contains(x->at(2), Rational(1, 7)));
      finite += x->front().is_finite() ? 1 : 0;
    }
  }
  REQUIRE(finite > 20);
  const Balls ones(3, roughly("1"));
  REQUIRE_THROWS_WITH(enclose_solution(equation, Balls(2), ones), Catch::Contains("a proposal has an entry"));
  REQUIRE_THROWS_WITH(enclose_solution(equation, ones, Balls(2)), Catch::Contains("a proposal has an entry"));
}

TEST_CASE("solvers: a bad guess of values cannot yield a wrong enclosure") {
  const Case problem = idle_or_busy();
  const Balls numbers = problem.numbers->enclose_all(Precision{});
  const Bellman equation{problem, *problem.baseline, numbers, roughly("1/2"), 0};
  std::mt19937 engine(1);
  for (const auto& [rows, idle, busy] : {std::tuple(RowOperator{}, Rational(68, 11), Rational(72, 11)),
                                         std::tuple(within_a_tenth(), Rational(6), Rational(172, 27))}) {
    int finite = 0;
    for (int trial = 0; trial < 300; ++trial) {
      if (const auto values = enclose_solution(equation, rows, junk_guess(2, engine))) {
        REQUIRE(contains(values->at(0), idle));
        REQUIRE(contains(values->at(1), busy));
        finite += values->front().is_finite() ? 1 : 0;
      }
    }
    REQUIRE(finite > 100);
  }
  REQUIRE_THROWS_WITH(enclose_solution(equation, {}, Balls(3)), Catch::Contains("a proposal has an entry"));
}

TEST_CASE("solvers: the model and the row operator are parameters") {
  const Case problem = idle_or_busy();
  const auto require_value = [&](const Model& model, const RowOperator& rows, const Rational& expected) {
    for (const Precision precision : {Precision{8}, Precision{800}, kExact}) {
      CAPTURE(expected, precision.bits);
      const Ball value = values_under(problem, model, precision, rows).front();
      REQUIRE(contains(value, expected));
      REQUIRE((precision.bits < 800 || has_digits(value, 230)));
      REQUIRE((!precision.exact() || value.rational() == expected));
    }
  };
  require_value(*problem.baseline, {}, Rational(68, 11));
  require_value(*problem.perturbed, {}, 6);
  RowOperator rows = within_a_tenth();
  require_value(*problem.baseline, rows, 6);
  rows.policy = {Ball(Rational(1, 3), Precision{800, Exactness::affordable}),
                 Ball(Rational(2, 3), Precision{800, Exactness::affordable}), Ball(1)};
  require_value(*problem.baseline, rows, Rational(43, 8));

  rows.attained_rates = [](const Bellman&, const Balls&) { return Balls(3, exactly("100")); };
  const Ball misled = values_under(problem, *problem.baseline, kExact, rows).front();
  REQUIRE(contains(misled, Rational(43, 8)));
}

TEST_CASE("solvers: a queue's worst case is the optimum of its worst model") {
  // Rewards fall along the queue, so arrivals are as fast as they can be, and service as slow.
  const auto queue = [](const Rational& arrival, const Rational& service) {
    Draft draft(40, 2);
    draft.for_each_choice([&](std::size_t state, std::size_t action, Draft::Choice& choice) {
      choice.reward = Rational(100 - state) - Rational(action, 2);
      if (state + 1 < draft.state_count()) {
        choice.rates[state + 1] = arrival;
      }
      if (state > 0) {
        choice.rates[state - 1] = service * (1 + action);
      }
    });
    return to_case(draft);
  };
  const Case nominal = queue(1, 1);
  const Case worst = queue(Rational(11, 10), Rational(9, 10));
  const Balls expected = values_under(worst, *worst.baseline, kExact, {});
  const Balls found = values_under(nominal, *nominal.baseline, Precision{128}, within_a_tenth());
  for (const std::size_t state : indices(found.size())) {
    REQUIRE(contains(found[state], expected[state].rational().value()));
    REQUIRE(has_digits(found[state], 30));
  }
}

}  // namespace certmdp
