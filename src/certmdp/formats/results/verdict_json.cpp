#include "certmdp/formats/results/verdict_json.hpp"

namespace certmdp {

std::string_view membership_word(Verdict inside) {
  if (inside == Verdict::undecided) {
    return "undecided";
  }
  return inside == Verdict::holds ? "in" : "out";
}

void map_membership(const JsonSlot& json, Verdict& inside) {
  json.word(inside, {Verdict::holds, Verdict::fails, Verdict::undecided}, membership_word);
}

void map_json(const JsonSlot& json, ClaimText& text) {
  json.field("id", text.id);
  json.field("source", text.source);
  json.field("statement", text.statement);
  json.field("formula", text.formula);
}

}  // namespace certmdp
