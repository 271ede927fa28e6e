#include "certmdp/core/ranges/piece_chain.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

// How well an iteration solves for each part. Only the width of the bounds depends on these.
constexpr double kCentreTolerance = 1e-13;
constexpr double kSlopeTolerance = 1e-7;
constexpr double kCoverTolerance = 1e-4;

std::vector<LinearModel> linear_models(const std::vector<AtomId>& atoms, PieceValues& values) {
  std::vector<LinearModel> models;
  models.reserve(atoms.size());
  for (const AtomId atom : atoms) {
    models.push_back(values.linear(values.of_atom(atom)));
  }
  return models;
}

std::vector<std::size_t> sloped_axes(const std::vector<LinearModel>& models) {
  std::vector<std::size_t> axes;
  for (const std::size_t axis : indices(limits::kRanges)) {
    if (std::ranges::any_of(models, [&](const LinearModel& model) { return model.slopes[axis] != 0; })) {
      axes.push_back(axis);
    }
  }
  return axes;
}

std::vector<double> middles(const std::vector<Bounded>& values, double least = -HUGE_VAL) {
  std::vector<double> points;
  points.reserve(values.size());
  for (const Bounded value : values) {
    points.push_back(value.is_finite() ? std::max(value.middle, least) : 0);
  }
  return points;
}

/// At or above total + reach × size, for a reach and a size that are not negative.
double raised(double total, double reach, double size) { return Interval::above(total + Bounded::above(reach * size)); }

double size_of(Bounded x) { return Interval::of(x).magnitude(); }

}  // namespace

PieceChain::PieceChain(const ChainForms& forms, PieceValues& values)
    : forms_(forms),
      half_widths_(values.half_widths()),
      atoms_(linear_models(forms.atoms, values)),
      axes_(sloped_axes(atoms_)),
      rates_(table(forms.rates)),
      leaks_(table(forms.leaks)),
      solver_(forms.pattern(), middles(rates_.levels, 0), middles(leaks_.levels)) {}

LinearTable PieceChain::table(const AtomSums& sums) const {
  const std::vector<Bounded> zeros(sums.size());
  LinearTable table{zeros, std::vector(axes_.size(), zeros)};
  for (const std::size_t sum : indices(sums.size())) {
    for (const auto& [atom, coefficient] : sums[sum]) {
      table.levels[sum] += coefficient * atoms_[atom].level;
      for (const std::size_t index : indices(axes_.size())) {
        if (const double slope = atoms_[atom].slopes[axes_[index]]; slope != 0) {
          table.slopes[index][sum] += coefficient * Bounded{slope, 0};
        }
      }
    }
  }
  return table;
}

std::vector<Bounded> PieceChain::residual(const std::vector<Bounded>& rates, const std::vector<Bounded>& leaks,
                                          const std::vector<double>& x, std::vector<Bounded> b) const {
  const JumpPattern chain = forms_.pattern();
  invariant(x.size() == chain.state_count(), "a guess has an entry for each state");
  for (const std::size_t state : indices(x.size())) {
    if (!leaks[state].is_zero()) {
      b[state] += leaks[state] * Bounded{-x[state], 0};
    }
    for (const std::size_t edge : chain.edges(state)) {
      if (!rates[edge].is_zero()) {
        b[state] += rates[edge] * Bounded::rounded(x[chain.targets[edge]] - x[state], 0);
      }
    }
  }
  return b;
}

std::vector<Bounded> PieceChain::drift(std::size_t index, const std::vector<double>& x) const {
  return residual(rates_.slopes[index], leaks_.slopes[index], x, std::vector<Bounded>(x.size()));
}

PieceChain::Guess PieceChain::guess() const {
  const LinearTable b = table(forms_.sources);
  Guess guess{solver_.solve(middles(b.levels), kCentreTolerance), {}, {}, {}};
  for (const Bounded entry : residual(rates_.levels, leaks_.levels, guess.centre, b.levels)) {
    guess.deficit.push_back(-Interval::of(entry).lo);
  }
  for (const std::size_t index : indices(axes_.size())) {
    std::vector<Bounded> source = residual(rates_.slopes[index], leaks_.slopes[index], guess.centre, b.slopes[index]);
    guess.slopes.push_back(solver_.solve(middles(source), kSlopeTolerance));
    const std::vector<Bounded> linear = residual(rates_.levels, leaks_.levels, guess.slopes.back(), std::move(source));
    for (const std::size_t state : indices(linear.size())) {
      guess.deficit[state] = raised(guess.deficit[state], half_widths_[axes_[index]], size_of(linear[state]));
    }
  }
  add_curvature(guess);
  return guess;
}

/// The residual's terms in δ(i)·δ(j): the slope of A along one axis, times that of the guess along the other.
void PieceChain::add_curvature(Guess& guess) const {
  guess.curvature.assign(axes_.size(), std::vector<double>(guess.centre.size()));
  for (const std::size_t i : indices(axes_.size())) {
    for (const std::size_t j : indices(i + 1)) {
      const std::vector<Bounded> one = drift(i, guess.slopes[j]);
      const std::vector<Bounded> other = i == j ? one : drift(j, guess.slopes[i]);
      const double reach = Bounded::above(half_widths_[axes_[i]] * half_widths_[axes_[j]]);
      for (const std::size_t state : indices(one.size())) {
        // A square is never negative, so there only a negative coefficient costs anything.
        const double size = i == j ? std::max(0.0, -Interval::of(one[state]).lo) : size_of(one[state] + other[state]);
        guess.deficit[state] = raised(guess.deficit[state], reach, size);
        // A positive one still leaves the bound loose.
        const double blame = reach * (i == j ? size_of(one[state]) : size) / 2;
        guess.curvature[i][state] += blame;
        guess.curvature[j][state] += blame;
      }
    }
  }
}

std::vector<double> PieceChain::shortfall(const std::vector<double>& y, const std::vector<double>& deficit) const {
  std::vector<Bounded> wanted;
  wanted.reserve(y.size());
  for (const double entry : deficit) {
    wanted.push_back({entry, 0});
  }
  std::vector<double> missing;
  missing.reserve(y.size());
  for (const Bounded entry : residual(rates_.levels, leaks_.levels, y, std::move(wanted))) {
    missing.push_back(Interval::of(entry).hi);
  }
  for (const std::size_t index : indices(axes_.size())) {
    const std::vector<Bounded> moved = drift(index, y);
    for (const std::size_t state : indices(y.size())) {
      missing[state] = raised(missing[state], half_widths_[axes_[index]], size_of(moved[state]));
    }
  }
  return missing;
}

void PieceChain::raise(std::vector<double>& y, std::vector<double> missing, double factor) const {
  for (double& entry : missing) {
    entry = std::max(entry, 0.0);
  }
  const std::vector<double> more = solver_.solve(std::move(missing), kCoverTolerance);
  for (const std::size_t state : indices(y.size())) {
    y[state] += factor * more[state];
  }
}

}  // namespace certmdp
