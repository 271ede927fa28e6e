#include "certmdp/commands/sweep/row.hpp"

#include "certmdp/formats/results/verdict_json.hpp"

namespace certmdp {

std::string_view to_string(SweepSet set) {
  return BySet<std::string_view>{"local", "global", "reward", "state_max"}[set];
}

std::string_view to_string(BoundCheck check) {
  switch (check) {
    case BoundCheck::none: return "none";
    case BoundCheck::holds: return "holds";
    case BoundCheck::fails: return "fails";
    default: return "undecided";
  }
}

std::string_view field_text(Verdict inside) { return membership_word(inside); }
std::string_view field_text(BoundCheck check) { return to_string(check); }
std::string_view field_text(bool applies) { return applies ? "yes" : "no"; }
std::string_view field_text(const std::string& figure) { return figure; }

}  // namespace certmdp
