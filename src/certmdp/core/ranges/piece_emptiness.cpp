// When a piece may be dropped. An assumption says nothing at a point where its subject is undefined, and enclosures say
// nothing there either. So a contradiction between the two shows that there is no point only if the subject is defined.

#include <algorithm>

#include "certmdp/core/ranges/piece_values.hpp"

namespace certmdp {

void PieceValues::note_contradiction(FormId subject) { is_empty_ = is_empty_ || is_surely_defined(subject); }

bool PieceValues::is_surely_defined(FormId form) {
  if (const auto known = is_defined_.find(form); known != is_defined_.end()) {
    return known->second;
  }
  const bool is_defined = std::ranges::all_of(
      forms_.terms(form), [&](const auto& term) { return has_surely_defined_parts(forms_.atom(term.first)); });
  return is_defined_[form] = is_defined;
}

bool PieceValues::has_surely_defined_parts(const Forms::Atom& atom) {
  using Kind = Forms::Atom::Kind;
  const auto [first, second, third, fourth] = atom.operands;
  if (!is_surely_defined(first)) {
    return false;
  }
  if (atom.kind == Kind::select) {
    const PossibleSigns signs = signs_of_form(first);
    return (!signs.negative || is_surely_defined(second)) && (!signs.zero || is_surely_defined(third)) &&
           (!signs.positive || is_surely_defined(fourth));
  }
  const auto avoids_gaps = [&, left = first](Operation operation, PossibleSigns right, bool is_right_whole) {
    return std::ranges::none_of(gaps_of(operation), [&](const DomainGap& gap) {
      return right.allow(gap.right, is_right_whole) && signs_of_form(left).allow(gap.left, false);
    });
  };
  switch (atom.kind) {
    case Kind::whole_power:
      return avoids_gaps(Operation::power, PossibleSigns::only(static_cast<double>(atom.whole)), true);
    case Kind::power:
      return is_surely_defined(second) && avoids_gaps(Operation::power, signs_of_form(second), forms_.is_whole(second));
    case Kind::log:
    case Kind::x_log_x: return avoids_gaps(Operation::log, {}, false);
    default: return is_surely_defined(second);
  }
}

}  // namespace certmdp
