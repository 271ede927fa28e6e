#include "certmdp/search/box_search.hpp"

#include <algorithm>

#include "certmdp/core/ranges/box_cover.hpp"
#include "certmdp/search/division.hpp"
#include "certmdp/search/places.hpp"

namespace certmdp {
namespace {

/// What an exact evaluation counts as, towards the budget.
constexpr std::size_t kPiecesPerExactValue = 20;

/// The work on one piece, which may be done on any thread.
struct Visit {
  LowerBound lower;
  std::optional<Division> division;
  double best = HUGE_VAL;
  Point best_point;
  std::size_t cost = 1;

  void consider(const Point& point, double value) {
    if (value < best) {
      best = value;
      best_point = point;
    }
  }

  void consider_exactly(const Point& point, const Ball& value) {
    cost += kPiecesPerExactValue;
    consider(point, value.is_infinite() && value.is_negative() ? -HUGE_VAL : Interval::of(value).hi());
  }
};

struct BoxSearch {
  const Objective& objective;
  const Piece& box;
  const SearchGoal& goal;
  SearchOutcome outcome = {};

  [[nodiscard]] Visit visit(const Piece& piece, LowerBound inherited) const {
    Assessment assessment = objective.assess(piece);
    Visit own;
    own.lower = std::max(inherited, assessment.lower);
    const auto is_done = [&] { return goal.is_enough(own.lower.value(), std::min(outcome.best, own.best)); };
    if (own.lower.is_of_empty_set() || is_done()) {
      return own;
    }
    seek_assumed_points(piece, assessment);
    for (const Point& point : assessment.candidates) {
      if (point == outcome.best_point && outcome.best < HUGE_VAL) {
        continue;
      }
      if (const std::optional<double> estimate = objective.estimate(point)) {
        own.consider(point, *estimate);
      } else {
        own.consider_exactly(point, goal.exact(point));
      }
    }
    if (piece.is_point() && !is_done()) {
      const Point point = corner_of(piece, 0);
      const Ball value = goal.exact(point);
      own.lower = std::max(own.lower, LowerBound::of(value));
      own.consider_exactly(point, value);
    } else if (!is_done()) {
      own.division = division_of(piece, assessment, box);
    }
    return own;
  }

  SearchOutcome run() && {
    // The pieces of a round follow from the objective, and never from the threads.
    constexpr double kWorkPerRound = 2e5;
    const auto per_round = static_cast<std::size_t>(std::clamp(kWorkPerRound / objective.cost(), 4.0, 128.0));
    BoxCover cover(box);
    const auto has_work = [&] {
      return cover.least_open() && !goal.is_enough(cover.least_open()->value(), outcome.best);
    };
    outcome.best_point = corner_of(box, 0);
    std::size_t spent = 0;
    do {
      for (Visit& done :
           cover.refine<Visit>([&](std::size_t taken) { return taken < per_round && has_work(); },
                               [&](const Piece&piece, LowerBound inherited) { return visit(piece, inherited); })) {
        ++outcome.pieces;
        spent += done.cost;
        if (done.best < outcome.best) {
          outcome.best = done.best;
          outcome.best_point = std::move(done.best_point);
        }
      }
    } while (goal.goes_on(cover.lower().value(), outcome.best, outcome.pieces) && spent < goal.most_pieces &&
             has_work());
    outcome.lower = cover.lower();
    outcome.weakest_point = middle_of(cover.weakest());
    outcome.was_cut_short = has_work();
    return std::move(outcome);
  }
};

}  // namespace

void seek_assumed_points(const Piece& piece, Assessment& assessment) {
  if (piece.assumptions.empty()) {
    return;
  }
  assessment.candidates.push_back(middle_of(piece));
  assessment.blame = {};
  for (const Piece::Assumption& assumption : piece.assumptions) {
    assessment.axes |= assumption.axes;
  }
}

SearchOutcome minimize(const Objective& objective, const Piece& box, const SearchGoal& goal) {
  return BoxSearch{objective, box, goal}.run();
}

}  // namespace certmdp
