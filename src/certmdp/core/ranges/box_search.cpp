#include "certmdp/core/ranges/box_search.hpp"

#include <algorithm>
#include <map>

#include "certmdp/core/ranges/division.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/parallel.hpp"

namespace certmdp {
namespace {

/// What an exact evaluation counts as, towards the budget.
constexpr std::size_t kPiecesPerExactValue = 20;

/// The work on one piece, which may be done on any thread.
struct Visit {
  Piece piece;
  /// The parent's at first.
  LowerBound lower;
  /// Kept in place of the assessment, which is larger.
  std::vector<Piece> parts;
  double best = HUGE_VAL;
  Point best_point;
  std::size_t cost = 1;
};

/// However tight its bound, a piece with assumptions may have no point or only a few, and its corner may not be one.
/// So its middle is tried too, and its widest side is divided.
void seek_assumed_points(const Piece& piece, Assessment& assessment) {
  if (piece.assumptions.empty()) {
    return;
  }
  assessment.candidates.push_back(piece.middle());
  assessment.blame = {};
  for (const Piece::Assumption& assumption : piece.assumptions) {
    assessment.axes |= assumption.axes;
  }
}

double upper_end(const Ball& value) {
  return value.is_infinite() && value.is_negative() ? -HUGE_VAL : Interval::of(value).hi();
}

/// Every valid point of the box lies in an open piece, or in one whose bound is at least `closed_lower_`.
class BoxSearch {
 public:
  BoxSearch(const Objective& objective, const Piece& box, const SearchGoal& goal)
      : objective_(objective), box_(box), goal_(goal) {
    outcome_.best_point = box.corner(0);
  }

  SearchOutcome run() {
    std::vector<Visit> round{{box_, {}, {}, HUGE_VAL, {}, 1}};
    while (!round.empty()) {
      for_each_in_parallel(round.size(), [&](std::size_t index) { work_on(round[index]); });
      record(round);
      const bool may_go_on =
          goal_.goes_on(lower().value(), outcome_.best, outcome_.pieces) && spent_ < goal_.most_pieces;
      outcome_.was_cut_short = !may_go_on && has_work();
      round = may_go_on ? next_round() : std::vector<Visit>();
    }
    outcome_.lower = lower();
    invariant(outcome_.lower < LowerBound::of_empty_set(), "some piece of a box has a point");
    if (!open_.empty() && open_.begin()->first < closed_lower_) {
      outcome_.weakest_point = open_.begin()->second.front().middle();
    }
    return outcome_;
  }

 private:
  [[nodiscard]] LowerBound lower() const {
    return open_.empty() ? closed_lower_ : std::min(closed_lower_, open_.begin()->first);
  }
  [[nodiscard]] bool has_work() const {
    return !open_.empty() && !goal_.is_enough(open_.begin()->first.value(), outcome_.best);
  }

  static void consider(Visit& visit, const Point& point, double value) {
    if (value < visit.best) {
      visit.best = value;
      visit.best_point = point;
    }
  }

  void work_on(Visit& visit) const {
    Assessment assessment = objective_.assess(visit.piece);
    visit.lower = std::max(visit.lower, assessment.lower);
    const auto is_done = [&] { return goal_.is_enough(visit.lower.value(), std::min(outcome_.best, visit.best)); };
    if (visit.lower == LowerBound::of_empty_set() || is_done()) {
      return;
    }
    seek_assumed_points(visit.piece, assessment);
    for (const Point& point : assessment.candidates) {
      if (point == outcome_.best_point && outcome_.best < HUGE_VAL) {
        continue;
      }
      const std::optional<double> estimate = objective_.estimate(point);
      visit.cost += estimate ? 0 : kPiecesPerExactValue;
      consider(visit, point, estimate ? *estimate : upper_end(goal_.exact(point)));
    }
    if (visit.piece.is_point() && !is_done()) {
      const Point point = visit.piece.corner(0);
      const Ball value = goal_.exact(point);
      visit.cost += kPiecesPerExactValue;
      visit.lower = std::max(visit.lower, LowerBound(Interval::of(value)));
      consider(visit, point, upper_end(value));
    } else if (!is_done()) {
      visit.parts = divided(visit.piece, assessment, box_);
    }
  }

  void record(std::vector<Visit>& round) {
    for (Visit& visit : round) {
      ++outcome_.pieces;
      spent_ += visit.cost;
      if (visit.best < outcome_.best) {
        outcome_.best = visit.best;
        outcome_.best_point = std::move(visit.best_point);
      }
      if (!visit.parts.empty()) {
        open_.emplace(visit.lower, std::move(visit.parts));
      } else if (visit.lower < closed_lower_) {
        closed_lower_ = visit.lower;
        outcome_.weakest_point = visit.piece.middle();
      }
    }
  }

  /// The parts of the lowest pieces. Their number follows from the objective, and never from the threads.
  std::vector<Visit> next_round() {
    constexpr double kWorkPerRound = 2e5;
    const auto wanted = static_cast<std::size_t>(std::clamp(kWorkPerRound / objective_.cost(), 4.0, 128.0));
    std::vector<Visit> round;
    while (round.size() < wanted && has_work()) {
      auto lowest = open_.extract(open_.begin());
      for (Piece& part : lowest.mapped()) {
        round.push_back({std::move(part), lowest.key(), {}, HUGE_VAL, {}, 1});
      }
    }
    return round;
  }

  const Objective& objective_;
  const Piece& box_;
  const SearchGoal& goal_;
  /// By bound, and then by age: the parts of each piece that has been assessed and may need more work.
  std::multimap<LowerBound, std::vector<Piece>> open_;
  LowerBound closed_lower_ = LowerBound::of_empty_set();
  std::size_t spent_ = 0;
  SearchOutcome outcome_;
};

}  // namespace

SearchOutcome minimize(const Objective& objective, const Piece& box, const SearchGoal& goal) {
  return BoxSearch(objective, box, goal).run();
}

}  // namespace certmdp
