#include "certmdp/core/ranges/chain_forms.hpp"

#include <map>
#include <unordered_map>

namespace certmdp {
namespace {

using AtomSum = std::map<AtomId, Bounded>;

struct StateSums {
  std::map<std::uint32_t, AtomSum> rates;
  AtomSum leak;
  AtomSum source;
};

void add_multiple(const FormBox& box, AtomSum& sum, Bounded factor, FormId form) {
  for (const auto& [atom, number] : box.forms().terms(form)) {
    sum[atom] += factor * box.coefficient(number);
  }
}

/// Takes the states in order.
class ChainBuilder {
 public:
  void add(const StateSums& state) {
    for (const auto& [target, rate] : state.rates) {
      chain_.targets.push_back(target);
      append(chain_.rates, rate);
    }
    chain_.first_edge.push_back(chain_.targets.size());
    append(chain_.leaks, state.leak);
    append(chain_.sources, state.source);
  }

  ChainForms take() { return std::move(chain_); }

 private:
  void append(AtomSums& sums, const AtomSum& sum) {
    for (const auto& [atom, coefficient] : sum) {
      const auto [place, is_new] = places_.try_emplace(atom, chain_.atoms.size());
      if (is_new) {
        chain_.atoms.push_back(atom);
      }
      sums.terms.push_back({place->second, coefficient});
    }
    sums.first.push_back(sums.terms.size());
  }

  ChainForms chain_;
  std::unordered_map<AtomId, std::uint32_t> places_;
};

}  // namespace

Interval AtomSums::range(std::size_t sum, const std::vector<Interval>& atoms) const {
  Interval total;
  for (const auto& [atom, coefficient] : (*this)[sum]) {
    total += Interval::of(coefficient) * atoms[atom];
  }
  return total;
}

std::vector<Interval> ChainForms::atom_ranges(PieceValues& values) const {
  std::vector<Interval> ranges;
  ranges.reserve(atoms.size());
  for (const AtomId atom : atoms) {
    ranges.push_back(values.of_atom(atom).range);
  }
  return ranges;
}

ChainForms value_chain(const FormBox& box, const RangedModel& model, const Baseline& baseline) {
  const Layout& layout = baseline.layout();
  const Bounded r = to_bounded(baseline.discount_rate());
  ChainBuilder builder;
  for (const std::size_t state : indices(layout.state_count())) {
    StateSums sums{{}, {{Forms::kUnit, r}}, {}};
    for (const std::size_t pair : layout.pairs(state)) {
      if (baseline.policy()[pair].is_zero()) {
        continue;
      }
      const Bounded share = to_bounded(baseline.policy()[pair]);
      add_multiple(box, sums.source, share, model.rewards[pair]);
      for (const RangedModel::Jump& jump : model.jumps_of(pair)) {
        add_multiple(box, sums.rates[jump.target], share, jump.rate);
      }
    }
    builder.add(sums);
  }
  return builder.take();
}

ChainForms ratio_chain(const FormBox& box, const RangedModel& model, const Baseline& baseline) {
  const Layout& layout = baseline.layout();
  const Ball r = baseline.discount_rate();
  const auto scale = [&](std::size_t state) {
    return baseline.dynamics().visits(state) ? baseline.dynamics().occupancy()[state] : Ball(1);
  };
  std::vector<StateSums> states(layout.state_count());
  for (const std::size_t state : indices(states.size())) {
    states[state].leak[Forms::kUnit] += to_bounded(r);
    states[state].source[Forms::kUnit] = to_bounded(r * baseline.initial()[state] / scale(state));
    for (const std::size_t pair : layout.pairs(state)) {
      const Ball& share = baseline.policy()[pair];
      if (share.is_zero()) {
        continue;
      }
      for (const RangedModel::Jump& jump : model.jumps_of(pair)) {
        const Bounded weight = to_bounded(scale(state) * share / scale(jump.target));
        StateSums& target = states[jump.target];
        add_multiple(box, target.rates[static_cast<std::uint32_t>(state)], weight, jump.rate);
        add_multiple(box, target.leak, -weight, jump.rate);
        add_multiple(box, states[state].leak, to_bounded(share), jump.rate);
      }
    }
  }
  ChainBuilder builder;
  for (const StateSums& state : states) {
    builder.add(state);
  }
  return builder.take();
}

}  // namespace certmdp
