#include "certmdp/propose/float_factors.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certmdp/support/interruption.hpp"

namespace certmdp {

template <typename Real>
FloatFactors<Real>::Triangle::Triangle(const std::vector<std::vector<std::uint32_t>>& rows) {
  for (const std::vector<std::uint32_t>& row : rows) {
    columns.insert(columns.end(), row.begin(), row.end());
    first.push_back(columns.size());
  }
  values.resize(columns.size());
}

template <typename Real>
void FloatFactors<Real>::Triangle::add_row(std::size_t row, Real multiple, std::vector<Real>& to) const {
  for (const std::size_t entry : multiple != 0 ? entries(row) : indices(0)) {
    to[columns[entry]] += multiple * values[entry];
  }
}

template <typename Real>
Real FloatFactors<Real>::Triangle::row_times(std::size_t row, const std::vector<Real>& column) const {
  Real total = 0;
  for (const std::size_t entry : entries(row)) {
    total += values[entry] * column[columns[entry]];
  }
  return total;
}

template <typename Real>
FloatFactors<Real>::FloatFactors(const JumpPattern& chain, EliminationOrder order)
    : order_(std::move(order)), place_(order_.size()), pivots_(order_.size()) {
  const std::vector<std::vector<std::uint32_t>> later = later_neighbours(chain, order_);
  std::vector<std::vector<std::uint32_t>> earlier(later.size());
  for (std::uint32_t place = 0; place < order_.size(); ++place) {
    place_[order_[place]] = place;
    for (const std::uint32_t neighbour : later[place]) {
      earlier[neighbour].push_back(place);
    }
  }
  lower_ = Triangle(earlier);
  upper_ = Triangle(later);
}

template <typename Real>
void FloatFactors<Real>::factor(const JumpPattern& jumps, std::span<const double> rates, double discount_rate) {
  std::vector<Real> work(order_.size());
  std::vector<Real> leaks(order_.size(), discount_rate);
  for (const std::size_t row : indices(order_.size())) {
    allow_interruption();
    for (const std::size_t jump : jumps.edges(order_[row])) {
      work[place_[jumps.targets[jump]]] += rates[jump];
    }
    for (const std::size_t entry : lower_.entries(row)) {
      const std::size_t column = lower_.columns[entry];
      const Real share = lower_.values[entry] = std::exchange(work[column], 0) / pivots_[column];
      leaks[row] += share * leaks[column];
      upper_.add_row(column, share, work);
    }
    work[row] = 0;  // A way back to the state itself changes nothing.
    pivots_[row] = leaks[row];
    for (const std::size_t entry : upper_.entries(row)) {
      pivots_[row] += upper_.values[entry] = std::exchange(work[upper_.columns[entry]], 0);
    }
  }
}

template <typename Real>
std::vector<Real> FloatFactors<Real>::solve_left(const std::vector<Real>& b) const {
  std::vector<Real> x = by_place(b);
  for (const std::size_t row : indices(x.size())) {
    upper_.add_row(row, x[row] /= pivots_[row], x);
  }
  for (std::size_t row = x.size(); row-- > 0;) {
    lower_.add_row(row, x[row], x);
  }
  return by_state(x);
}

template <typename Real>
std::vector<Real> FloatFactors<Real>::solve_right(const std::vector<Real>& b) const {
  std::vector<Real> v = by_place(b);
  for (const std::size_t row : indices(v.size())) {
    v[row] += lower_.row_times(row, v);
  }
  for (std::size_t row = v.size(); row-- > 0;) {
    v[row] = (v[row] + upper_.row_times(row, v)) / pivots_[row];
  }
  return by_state(v);
}

template <typename Real>
std::vector<Real> FloatFactors<Real>::by_place(const std::vector<Real>& by_state) const {
  std::vector<Real> values(by_state.size());
  for (const std::size_t place : indices(values.size())) {
    values[place] = by_state[order_[place]];
  }
  return values;
}

template <typename Real>
std::vector<Real> FloatFactors<Real>::by_state(const std::vector<Real>& by_place) const {
  std::vector<Real> values(by_place.size());
  for (const std::size_t place : indices(values.size())) {
    values[order_[place]] = by_place[place];
  }
  return values;
}

template class FloatFactors<double>;
template class FloatFactors<long double>;

ScaledDoubles solved_left(const FloatFactors<long double>& factors, const ScaledDoubles& b) {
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

}  // namespace certmdp
