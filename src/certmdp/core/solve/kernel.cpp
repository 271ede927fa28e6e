#include "certmdp/core/solve/kernel.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/core/equations/chain_shape.hpp"
#include "certmdp/core/numeric/dot_product.hpp"
#include "certmdp/core/solve/event_count.hpp"
#include "certmdp/support/interruption.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// exp(Q·time) = exp(−x) Σ (x + Q·time)^k/k!, where x = clock·time ≤ 1/2 leaves no negative entry.
class UniformizedSeries {
 public:
  UniformizedSeries(const Chain& chain, const Ball& time, const Ball& events)
      : chain_(chain), events_(events), bits_(time.bits()) {
    invariant(!(2 * events - 1).is_positive(), "a step of the series has at most half an event");
    const Precision plain{bits_};
    for (const std::size_t state : indices(chain.state_count())) {
      stay_.push_back((events - chain.exit_rate(state) * time).at(plain));
    }
    for (const Ball& rate : chain.rates) {
      move_.push_back((rate * time).at(plain));
    }
  }

  [[nodiscard]] Balls row(std::size_t start) const {
    Balls term(stay_.size());
    term[start] = 1;
    Balls total = term;
    if (chain_.edges(start).empty()) {
      return total;
    }
    // Row sums of term k are x^k/k!, and x ≤ 1/2 at least halves each next one. So after term k, twice
    // x^(k+1)/(k+1)! bounds the rest.
    Ball tail = 2 * events_;
    // A long walk is a path without loops, of fewer steps than there are states, with loops put in. So the same bound,
    // that many terms later, holds relative to each entry, however small the entry is: loops of j steps in all fit
    // into a path of l steps in C(l + j, j) ways, which turns the path's 1/l! into at most x^j/(l! j!).
    Ball relative_tail = tail;
    const auto longest_path = static_cast<int>(term.size()) - 1;
    for (int k = 1; true; ++k) {
      allow_interruption();
      term = next_term(term, k);
      tail = tail * events_ / (k + 1);
      const bool has_every_path = k > longest_path;
      if (has_every_path) {
        relative_tail = relative_tail * events_ / (k - longest_path + 1);
      }
      bool finished = true;
      for (const std::size_t state : indices(term.size())) {
        if (!term[state].is_zero()) {
          const bool is_new = total[state].is_zero();
          total[state] += term[state];
          finished = finished && !is_new && tail.magnitude() < total[state].magnitude() - bits_;
        }
      }
      if (finished || (has_every_path && relative_tail.magnitude() < -bits_)) {
        relative_tail = has_every_path ? relative_tail : Ball::infinity();
        break;
      }
    }
    const Ball no_event = exp(-events_);
    for (Ball& entry : total) {
      // A term that reaches no new state shows that the zeros are final.
      if (!entry.is_zero()) {
        const Ball omitted = relative_tail.is_finite() ? min(tail, entry * relative_tail) : tail;
        entry = entry.widened(omitted) * no_event;
      }
    }
    return total;
  }

 private:
  [[nodiscard]] Balls next_term(const Balls& term, int k) const {
    Balls next(term.size());
    for (const std::size_t state : indices(term.size())) {
      if (!term[state].is_zero()) {
        const Ball share = term[state].at(Precision{bits_}) / k;
        next[state].add_product(share, stay_[state]);
        for (const std::size_t edge : chain_.edges(state)) {
          next[chain_.targets[edge]].add_product(share, move_[edge]);
        }
      }
    }
    return next;
  }

  const Chain& chain_;
  Ball events_;
  long bits_;
  Balls stay_;
  Balls move_;
};

}  // namespace

Kernel transition_kernel(const Chain& chain, const Ball& time) {
  check_chain(chain);
  bounded_event_count(chain, time);
  const Precision plain{time.bits()};
  // Twice the exit rates, so that the weight of staying does not cancel.
  const Ball clock = 2 * chain.clock(plain.bits);
  // Squarings save terms of the series, which pays while a matrix product costs no more than a term.
  const bool is_dense = chain.targets.size() * 4 >= chain.state_count() * chain.state_count();
  // A step has under 2^−smallness events, and the series needs a half at most.
  const long smallness = is_dense ? 1 + std::lround(std::sqrt(static_cast<double>(plain.bits)) / 2) : 1;
  const long squarings = std::max(0L, (clock * time).magnitude() + smallness);
  const Ball step = time.at(plain) * Ball::from_double(1, plain.bits, -squarings);
  const UniformizedSeries series(chain, step, clock * step);
  Kernel kernel;
  for (const std::size_t state : indices(chain.state_count())) {
    kernel.push_back(series.row(state));
  }
  for (long done = 0; done < squarings; ++done) {
    kernel = squared(kernel);
  }
  return kernel;
}

Kernel squared(const Kernel& kernel) {
  Kernel square(kernel.size(), Balls(kernel.size()));
  DotProduct entry;
  for (const std::size_t from : indices(kernel.size())) {
    allow_interruption();
    std::vector<std::size_t> vias;
    std::ranges::copy_if(indices(kernel.size()), std::back_inserter(vias),
                         [&](std::size_t via) { return !kernel[from][via].is_zero(); });
    for (const std::size_t to : indices(kernel.size())) {
      for (const std::size_t via : vias) {
        if (!kernel[via][to].is_zero()) {
          entry.add(kernel[from][via], kernel[via][to]);
        }
      }
      square[from][to] = entry.take();
    }
  }
  return square;
}

Balls times(const Kernel& kernel, const Balls& column) {
  Balls product(column.size());
  for (const std::size_t from : indices(column.size())) {
    for (const std::size_t to : indices(column.size())) {
      product[from].add_product(kernel[from][to], column[to]);
    }
  }
  return product;
}

Balls power_sum(Kernel kernel, Balls column, Integer count) {
  const auto block_then = [&](const Balls& later) {
    Balls total = times(kernel, later);
    for (const std::size_t state : indices(total.size())) {
      total[state] += column[state];
    }
    return total;
  };
  Balls total(column.size());
  for (; count > 0; count >>= 1) {
    if (bit_test(count, 0)) {
      total = block_then(total);
    }
    if (count > 1) {
      column = block_then(column);
      kernel = squared(kernel);
    }
  }
  return total;
}

}  // namespace certmdp
