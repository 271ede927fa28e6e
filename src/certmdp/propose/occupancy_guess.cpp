#include "certmdp/propose/occupancy_guess.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/propose/points.hpp"
#include "certmdp/propose/relaxation.hpp"

namespace certmdp {
namespace {

/// An x with x(rI − Q) ≈ b, to a relative tolerance.
using RoughSolver = std::function<std::optional<Balls>(const Balls& b, double tolerance)>;

/// `solve_left` for numbers of any size. An entry is lost if it is beyond a long double's range below the largest,
/// which on x86 is 1e-4900.
ScaledDoubles solved_left(const Elimination<long double>& factors, const ScaledDoubles& b) {
  using Real = long double;
  constexpr long kBeyondRange = -20'000;
  const long shift = std::ranges::max(b, {}, &ScaledDouble::exponent).exponent;
  std::vector<Real> plain;
  plain.reserve(b.size());
  for (const auto& [mantissa, exponent] : b) {
    plain.push_back(std::ldexp(Real{mantissa}, static_cast<int>(std::max(exponent - shift, kBeyondRange))));
  }
  ScaledDoubles x;
  x.reserve(b.size());
  for (const Real entry : factors.solve_left(plain)) {
    int exponent = 0;
    const auto mantissa = static_cast<double>(std::frexp(entry, &exponent));
    x.push_back({mantissa, exponent + shift});
  }
  return x;
}

/// Each `by_` method says whether its guess passed, and was as good as the precision and the input's radii allow.
class OccupancyGuesser {
 public:
  OccupancyGuesser(const Balance& equation, long bits, const OccupancyCheck& passes)
      : equation_(equation), chain_(equation.chain), bits_(bits), passes_(passes) {}

  bool by_method(OccupancyMethod method) {
    if (method == OccupancyMethod::automatic) {
      return by_quickest();
    }
    if (method == OccupancyMethod::relaxation) {
      return by_relaxation(HUGE_VAL);
    }
    const std::optional<EliminationPlan> plan = feasible_plan(chain_.pattern());
    return plan && (method == OccupancyMethod::factors ? by_factors(*plan) : by_elimination(*plan));
  }

 private:
  /// Iterates until that has cost as much as eliminating would.
  bool by_quickest() {
    constexpr double kSweepsWorthAnOrdering = 400;
    if (const std::optional<EliminationPlan> plan = plan_for_balls()) {
      return by_elimination(*plan);
    }
    if (by_relaxation(kSweepsWorthAnOrdering)) {
      return true;
    }
    const std::optional<EliminationPlan> plan = feasible_plan(chain_.pattern());
    // A sweep takes two products for each jump, and the refinement takes as many sweeps again.
    const double sweeps = plan ? plan->products / (4 * static_cast<double>(chain_.targets.size())) : HUGE_VAL;
    return (!has_passed_ && by_relaxation(sweeps)) || (plan && (by_factors(*plan) || by_elimination(*plan)));
  }

  /// A proposal in doubles is worth about 40 bits, and takes a pass over the jumps in balls to check.
  [[nodiscard]] std::optional<EliminationPlan> plan_for_balls() const {
    constexpr long kBitsPerPass = 40;
    constexpr long kManyPasses = 10;
    const long passes = 1 + bits_ / kBitsPerPass;
    return passes > kManyPasses ? cheap_plan(chain_.pattern())
                                : natural_plan(chain_.pattern(), static_cast<double>(passes));
  }

  bool by_elimination(const EliminationPlan& plan) {
    const PointElimination factors(chain_.pattern(), plan.order, midpoints(chain_.rates),
                                   equation_.discount_rate.midpoint());
    const auto solve = [&](const Balls& b, double /*tolerance*/) {
      return midpoints(factors.solve_left(midpoints(b)));
    };
    return offer(solve(equation_.source, 0), solve);
  }

  template <typename Real>
  [[nodiscard]] std::vector<Real> rough_rates() const {
    std::vector<Real> rates;
    rates.reserve(chain_.rates.size());
    for (const Ball& rate : chain_.rates) {
      rates.push_back(std::max(rate.approximate(), 0.0));  // The midpoint of a wide ball may be negative.
    }
    return rates;
  }

  bool by_factors(const EliminationPlan& plan) {
    const Elimination<long double> factors(chain_.pattern(), plan.order, rough_rates<long double>(),
                                           equation_.discount_rate.approximate());
    const auto solve = [&](const Balls& b, double /*tolerance*/) {
      return as_points(solved_left(factors, in_doubles(b)), bits_);
    };
    return offer(solve(equation_.source, 0), solve);
  }

  bool by_relaxation(double most_sweeps) {
    if (!relaxation_) {
      relaxation_.emplace(chain_.pattern(), rough_rates<double>(), equation_.discount_rate.approximate(),
                          in_doubles(equation_.source), sum(equation_.source).approximate());
    }
    const auto points = [&](const std::optional<ScaledDoubles>& x) {
      return x ? std::optional(as_points(*x, bits_)) : std::nullopt;
    };
    std::optional<Balls> first = points(relaxation_->first_solution(most_sweeps));
    return first && offer(std::move(*first), [&](const Balls& b, double tolerance) {
             return points(relaxation_->solve(in_doubles(b), tolerance));
           });
  }

  /// The shape of the error is a rough solution for the flows of x, which keeps it in proportion to x in every entry.
  bool offer(Balls x, const RoughSolver& solve) {
    constexpr double kRoughTolerance = 1e-2;
    const bool is_refined = refine(x, solve);
    Balls flows(x.size());
    for (const std::size_t state : indices(x.size())) {
      flows[state] = (x[state] * equation_.outflow[state]).midpoint();
    }
    std::optional<Balls> shape = solve(flows, kRoughTolerance);
    flows = Balls();  // The check takes its memory.
    if (!shape || !passes_(std::move(x), std::move(*shape))) {
      return false;
    }
    has_passed_ = true;
    return is_refined;
  }

  /// Corrects x by solving for its residual. False if the corrections, and not the radii, keep it from being better.
  bool refine(Balls& x, const RoughSolver& solve) const {
    constexpr long kRoundingBits = 12;
    constexpr long kSpareBits = 4;
    constexpr double kFinestTolerance = 1e-13;
    Balls residual = equation_.excess(x, equation_.source);
    long error = relative_magnitude(residual, x);
    while (error > kRoundingBits - bits_) {
      const double needed = std::exp2(static_cast<double>(kSpareBits - bits_ - error));
      const auto correction = solve(residual, std::max(kFinestTolerance, needed));
      if (!correction) {
        break;
      }
      for (const std::size_t state : indices(x.size())) {
        x[state] = (x[state] + (*correction)[state]).midpoint();
      }
      residual = equation_.source;  // Copied into the old residual, so that a large model needs no second one.
      residual = equation_.excess(x, std::move(residual));
      const long before = std::exchange(error, relative_magnitude(residual, x));
      if (error >= before - 1) {
        break;
      }
    }
    std::ranges::transform(residual, residual.begin(), &Ball::radius);
    return error <= kRoundingBits - bits_ || error <= kRoundingBits + relative_magnitude(residual, x);
  }

  /// log2 of the largest residual, relative to its state's flow.
  [[nodiscard]] long relative_magnitude(const Balls& residual, const Balls& x) const {
    long largest = std::numeric_limits<long>::min() / 2;
    for (const std::size_t state : indices(x.size())) {
      const long flow = x[state].magnitude() + equation_.outflow[state].magnitude();
      largest = std::max(largest, residual[state].magnitude() - flow);
    }
    return largest;
  }

  const Balance& equation_;
  const Chain& chain_;
  long bits_;
  const OccupancyCheck& passes_;
  bool has_passed_ = false;
  std::optional<Relaxation> relaxation_;
};

}  // namespace

void offer_occupancies(const Balance& equation, long bits, OccupancyMethod method, const OccupancyCheck& passes) {
  OccupancyGuesser(equation, bits, passes).by_method(method);
}

}  // namespace certmdp
