#include "certmdp/core/ranges/piece_chain.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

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

/// total −= term × offset, in each state.
void subtract(std::vector<Interval>& totals, const std::vector<Bounded>& terms, Interval offset) {
  for (const std::size_t state : indices(totals.size())) {
    totals[state] += Interval::of(-terms[state]) * offset;
  }
}

}  // namespace

PieceChain::PieceChain(const ChainForms& forms, PieceValues& values)
    : forms_(forms),
      half_widths_(values.half_widths()),
      atoms_(linear_models(forms.atoms, values)),
      axes_(sloped_axes(atoms_)),
      rates_(table(forms.rates)),
      leaks_(table(forms.leaks)),
      sources_(table(forms.sources)) {}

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

std::vector<Bounded> PieceChain::residual_slope(std::size_t index, const std::vector<double>& x) const {
  return residual(rates_.slopes[index], leaks_.slopes[index], x, sources_.slopes[index]);
}

PieceChain::CheckedGuess PieceChain::checked(Guess guess) const {
  invariant(guess.slopes.size() == axes_.size(), "a guess has a slope for each axis");
  CheckedGuess own{std::move(guess), {}, {}};
  for (const Bounded entry : residual(rates_.levels, leaks_.levels, own.centre, sources_.levels)) {
    own.excess.push_back(Interval::of(-entry));
  }
  for (const std::size_t index : indices(axes_.size())) {
    subtract(own.excess, residual(rates_.levels, leaks_.levels, own.slopes[index], residual_slope(index, own.centre)),
             offset(index));
  }
  add_curvature(own);
  return own;
}

/// The terms in δ(i)·δ(j): the slope of A along one axis, times that of the guess along the other.
void PieceChain::add_curvature(CheckedGuess& guess) const {
  guess.curvature.assign(axes_.size(), std::vector<double>(guess.centre.size()));
  for (const std::size_t i : indices(axes_.size())) {
    for (const std::size_t j : indices(i + 1)) {
      std::vector<Bounded> terms = drift(i, guess.slopes[j]);
      if (i != j) {
        terms = residual(rates_.slopes[j], leaks_.slopes[j], guess.slopes[i], std::move(terms));
      }
      const Interval reach = i == j ? whole_power(offset(i), 2) : offset(i) * offset(j);
      subtract(guess.excess, terms, reach);
      for (const std::size_t state : indices(terms.size())) {
        const double blame = terms[state].is_zero() ? 0 : reach.hi() * std::abs(terms[state].middle) / 2;
        guess.curvature[i][state] += blame;
        guess.curvature[j][state] += blame;
      }
    }
  }
}

PieceChain::Cover PieceChain::cover(const CheckedGuess& guess, std::vector<double> y) const {
  std::vector<Interval> shortfall = guess.excess;
  const std::vector<Bounded> at_midpoint = residual(rates_.levels, leaks_.levels, y, std::vector<Bounded>(y.size()));
  for (const std::size_t state : indices(y.size())) {
    shortfall[state] += Interval::of(at_midpoint[state]);
  }
  // An offset reaches as far to each side, so its sign does not matter.
  for (const std::size_t index : indices(axes_.size())) {
    subtract(shortfall, drift(index, y), offset(index));
  }
  return {std::move(y), std::move(shortfall)};
}

}  // namespace certmdp
