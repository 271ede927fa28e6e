#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "certmdp/core/numeric/bounded.hpp"

namespace certmdp {

/// The sets that a sweep decides. `state_max` is Appendix E's G ≤ 0.
enum class SweepSet { local, global, reward, state_max };
inline constexpr std::array kSweepSets{SweepSet::local, SweepSet::global, SweepSet::reward, SweepSet::state_max};

std::string_view to_string(SweepSet set);

template <typename Value>
struct BySet {
  Value local{};
  Value global{};
  Value reward{};
  Value state_max{};

  Value& operator[](SweepSet set) { return this->*member(set); }
  const Value& operator[](SweepSet set) const { return this->*member(set); }

 private:
  static Value BySet::*member(SweepSet set) {
    switch (set) {
      case SweepSet::local: return &BySet::local;
      case SweepSet::global: return &BySet::global;
      case SweepSet::reward: return &BySet::reward;
      default: return &BySet::state_max;
    }
  }
};

/// Whether the true value meets the bound of every set that holds the cell. From the best outcome to the worst.
enum class BoundCheck { none, holds, undecided, fails };

std::string_view to_string(BoundCheck check);

/// One cell at one τ. A figure has only its certain digits, and includes the reward shift unless its name says not.
struct SweepRow {
  /// Columns that results of release 1.0 lack.
  struct InFileUnits {
    std::string perturbed_value;
    /// Rounded down.
    std::string guaranteed;
    /// Whether the cell keeps the baseline's rates, without which the reward set guarantees nothing.
    bool reward_applies = false;
  };
  /// For further verdicts in the same run. They are not saved.
  struct Enclosures {
    BySet<Bounded> constraint;
    Bounded ratio;
  };

  BySet<Verdict> inside{Verdict::undecided, Verdict::undecided, Verdict::undecided, Verdict::undecided};
  BoundCheck bound_check = BoundCheck::undecided;
  std::string perturbed_value;
  std::string ratio;
  /// The better of the local and the global bound, among the sets that hold the cell.
  std::string guaranteed;
  /// For `state_max` this is G.
  BySet<std::string> constraint;
  std::string reward_only_value;
  std::string local_bound;
  std::string global_bound;
  std::string reward_bound;
  std::optional<InFileUnits> unshifted;

  std::optional<Enclosures> enclosures;
  /// Whether every verdict is decided and every value has seven digits, or is so near 0 that three make seven decimals.
  bool is_settled = false;

  /// Calls `visit(name, field)` for each column of the CSV, after the varied parameters and τ.
  template <typename Row, typename Visit>
  static void for_each_column(Row& row, Visit visit) {
    for (const SweepSet set : kSweepSets) {
      visit(to_string(set), row.inside[set]);
    }
    visit("bound_check", row.bound_check);
    visit("perturbed_value", row.perturbed_value);
    visit("ratio", row.ratio);
    visit("guaranteed", row.guaranteed);
    visit("local_constraint", row.constraint.local);
    visit("global_constraint", row.constraint.global);
    visit("reward_constraint", row.constraint.reward);
    visit("G", row.constraint.state_max);
    visit("reward_only_value", row.reward_only_value);
    visit("local_bound", row.local_bound);
    visit("global_bound", row.global_bound);
    visit("reward_bound", row.reward_bound);
    if (row.unshifted) {
      visit("unshifted_perturbed_value", row.unshifted->perturbed_value);
      visit("unshifted_guaranteed", row.unshifted->guaranteed);
      visit("reward_applies", row.unshifted->reward_applies);
    }
  }
};

// A field as the CSV has it.
std::string_view field_text(Verdict inside);
std::string_view field_text(BoundCheck check);
std::string_view field_text(bool applies);
std::string_view field_text(const std::string& figure);

}  // namespace certmdp
