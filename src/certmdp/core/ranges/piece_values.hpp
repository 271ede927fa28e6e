#pragma once

#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

#include "certmdp/core/ranges/affine_range.hpp"
#include "certmdp/core/ranges/form_box.hpp"
#include "certmdp/core/ranges/jet.hpp"

namespace certmdp {

/// The steps and kinks that a piece left open, as hints on how to divide it.
struct OpenSteps {
  /// Of those that lie across one axis.
  std::vector<AffineRange::Crossing> crossings;
  /// How many such there are; a floor may have more than it lists.
  double crossing_count = 0;
  /// The possible outcomes of the first open step, unless it has a crossing or many outcomes. Only the first is
  /// offered, since a later one may not matter where an earlier one goes the other way.
  std::vector<Piece::Assumption> alternatives;
  std::size_t step_count = 0;
};

/// Encloses forms on one piece, at all its points where they are defined. It evaluates only the branches that may be
/// taken, each once. It refers to its arguments.
class PieceValues {
 public:
  PieceValues(const FormBox& box, const Piece& piece);

  const Jet& of_atom(AtomId atom);
  const Jet& of_form(FormId form);
  [[nodiscard]] LinearModel linear(const Jet& jet) const { return linear_model(jet, half_widths_); }

  /// Upper bounds.
  [[nodiscard]] const ByAxis<double>& half_widths() const { return half_widths_; }
  /// The lower end of an enclosure on the piece; or +∞, if what has been evaluated proves that it has no point.
  [[nodiscard]] LowerBound bound(Interval values) const {
    return is_empty_ ? LowerBound::of_empty_set() : LowerBound(values);
  }
  [[nodiscard]] const OpenSteps& open_steps() const { return open_; }

 private:
  using ExactValues = std::unordered_map<FormId, Ball>;

  Jet compute(AtomId id);
  Jet selection(AtomId id);
  Jet least(AtomId id);
  Jet floor_of(AtomId id);
  /// Without the side of 0 on which it is known not to be.
  Jet beside_pole(FormId divisor);
  Jet with_branch(AtomId id, FormId branch);
  void tighten(Jet& jet) const;
  /// Says whether the form has one.
  bool note_crossing(FormId form, const Rational& level, double count);
  void note_step(FormId form, std::vector<Piece::Assumption> alternatives);

  /// `subject`, or its floor, has no value that the piece's assumption allows.
  void note_contradiction(FormId subject);
  /// At every point of the piece.
  bool is_surely_defined(FormId form);
  bool has_surely_defined_parts(const Forms::Atom& atom);

  PossibleSigns signs_of_form(FormId form);
  PossibleSigns signs_from_shape(FormId form);
  PossibleSigns signs_of_atom(AtomId id);
  /// The least and the largest value of a form that is monotone along every axis, in exact arithmetic if that can be.
  std::optional<std::pair<Ball, Ball>> exact_ends(FormId form);
  Ball exact_form(FormId form, const Point& point, ExactValues& known) const;
  Ball exact_atom(AtomId id, const Point& point, ExactValues& known) const;

  const FormBox& box_;
  const Forms& forms_;
  const Piece& piece_;
  ByAxis<double> half_widths_{};
  std::unordered_map<AtomId, Jet> atoms_;
  std::unordered_map<FormId, Jet> jets_;
  std::unordered_map<FormId, PossibleSigns> signs_;
  std::unordered_map<FormId, bool> is_defined_;
  /// The outcomes of the selections, minima and floors that have just one.
  std::unordered_map<AtomId, FormId> branches_;
  std::unordered_map<AtomId, Rational> floors_;
  OpenSteps open_;
  /// Many states may share one test, which counts once.
  std::set<FormId> crossed_;
  std::set<FormId> stepped_;
  bool is_empty_ = false;
};

}  // namespace certmdp
