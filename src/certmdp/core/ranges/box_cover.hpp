#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "certmdp/core/numeric/interval.hpp"
#include "certmdp/core/ranges/piece.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/parallel.hpp"

namespace certmdp {

/// The books of a search. Every point of the box lies in an open piece, or in a closed one whose bound is at least
/// `closed_lower_`. Whichever pieces are worked on and however they are divided, `lower` holds on the whole box.
class BoxCover {
 public:
  explicit BoxCover(const Piece& box) : open_{{LowerBound(), {box}}}, weakest_closed_(box) {}

  [[nodiscard]] LowerBound lower() const {
    const LowerBound least = std::min(closed_lower_, least_open().value_or(closed_lower_));
    invariant(!least.is_of_empty_set(), "some piece of a box has a point");
    return least;
  }
  [[nodiscard]] std::optional<LowerBound> least_open() const {
    return open_.empty() ? std::nullopt : std::optional(open_.begin()->first);
  }
  /// One that has the least bound.
  [[nodiscard]] const Piece& weakest() const {
    return lower() < closed_lower_ ? open_.begin()->second.front() : weakest_closed_;
  }

  /// Takes the lowest open pieces while `takes_more(count)`, and has `work(piece, bound)` done on all threads. That
  /// gives a `Finding`, whose `lower` holds on the piece, and whose `division` is empty if the piece is to be closed.
  template <typename Finding, typename TakesMore, typename Work>
  std::vector<Finding> refine(TakesMore takes_more, Work work) {
    std::vector<std::pair<Piece, LowerBound>> taken;
    while (!open_.empty() && takes_more(taken.size())) {
      auto lowest = open_.extract(open_.begin());
      for (Piece& piece : lowest.mapped()) {
        taken.emplace_back(std::move(piece), lowest.key());
      }
    }
    std::vector<Finding> findings(taken.size());
    for_each_in_parallel(taken.size(),
                         [&](std::size_t index) { findings[index] = work(taken[index].first, taken[index].second); });
    for (const std::size_t index : indices(taken.size())) {
      const Finding& finding = findings[index];
      if (finding.division) {
        open_.emplace(finding.lower, parts_of(taken[index].first, *finding.division));
      } else if (finding.lower < closed_lower_) {
        closed_lower_ = finding.lower;
        weakest_closed_ = std::move(taken[index].first);
      }
    }
    return findings;
  }

 private:
  /// By bound, and then by age: the parts of each piece that was divided.
  std::multimap<LowerBound, std::vector<Piece>> open_;
  LowerBound closed_lower_ = LowerBound::of_empty_set();
  Piece weakest_closed_;
};

}  // namespace certmdp
