#include "certmdp/commands/falsify/falsify_result.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string_view falsify_outcome_word(FalsifyResult::Outcome outcome) {
  switch (outcome) {
    case FalsifyResult::Outcome::refuted: return "refuted";
    case FalsifyResult::Outcome::tested: return "tested";
    case FalsifyResult::Outcome::undecided: break;
  }
  return "undecided";
}

std::optional<std::string> least_slack_of(const FalsifyResult& result) {
  if (result.exact_ties > 0) {
    return "0";
  }
  return result.possible_ties > 0 ? std::nullopt : result.least_positive_slack;
}

void map_search(const JsonSlot& json, FalsifyResult::Search& search) {
  json.field("seed", search.seed);
  const JsonSlot sizes = json.member("search");
  sizes.field("max_states", search.max_states);
  sizes.field("max_actions", search.max_actions);
  sizes.field("random_cases", search.random_cases);
  sizes.field("local_cases", search.local_cases);
}

/// Each case has one outcome, and those that are not counted are counterexamples.
void require_consistent_counts(const JsonSlot& json, const FalsifyResult& result) {
  std::size_t counted = result.holds + result.unmet_assumptions + result.undecided;
  for (const auto& [reason, count] : result.skipped) {
    counted += count;
  }
  if (result.witness ? counted >= result.cases : counted != result.cases) {
    reject_as_inconsistent(json.member("cases"), "the outcomes and the witness give another count");
  }
  if (result.holds > result.met_assumptions ||
      result.holds < result.exact_ties + result.possible_ties + result.infinite + result.vacuous) {
    reject_as_inconsistent(json.member("holds"), "the other counts say otherwise");
  }
}

}  // namespace

static void map_json(const JsonSlot& json, FalsifyWitness::Sides& sides) {
  json.field("column", sides.column);
  json.member("relation")
      .word(sides.relation,
            {Comparator::less, Comparator::at_most, Comparator::greater, Comparator::at_least, Comparator::equal,
             Comparator::unequal},
            symbol_of);
  json.field("where", sides.where);
  json.field("left", sides.left);
  json.field("right", sides.right);
  json.field("difference", sides.difference);
  if (json.is_read() && sides.left && sides.right && sides.difference) {
    const Ball difference = sides.left->ball() - sides.right->ball();
    if (is_above(difference, sides.difference->upper()) || is_above(sides.difference->lower(), difference)) {
      reject_as_inconsistent(json.member("difference"), "the two sides give another");
    }
  }
}

static void map_json(const JsonSlot& json, FalsifyWitness& witness) {
  json.field("states", witness.states);
  json.field("actions", witness.actions);
  json.field("comparison", witness.comparison);
  json.field("values", witness.values);
  json.field("case", witness.case_file);
}

void map_json(const JsonSlot& json, FalsifyResult& result) {
  using Outcome = FalsifyResult::Outcome;
  if (json.is_read() && (json.has("search") || json.has("seed"))) {
    result.search = FalsifyResult::Search{};
  }
  if (result.search) {
    map_json(json, static_cast<ResultHead&>(result.head));
    map_search(json, *result.search);
  } else {
    map_json(json, result.head);
  }
  json.field("claim", result.claim);
  json.field("let", result.lets);
  json.field("assume", result.assumptions);
  json.field("max_bits", result.max_bits);
  Outcome stated = result.outcome();
  json.member("verdict").word(stated, {Outcome::refuted, Outcome::tested, Outcome::undecided}, falsify_outcome_word);
  json.field("cases", result.cases);
  json.field("met_assumptions", result.met_assumptions);
  json.field("unmet_assumptions", result.unmet_assumptions);
  json.field("holds", result.holds);
  json.field("exact_ties", result.exact_ties);
  json.newer_field("possible_ties", result.possible_ties);
  json.field("infinite", result.infinite);
  json.newer_field("vacuous", result.vacuous);
  json.field("undecided", result.undecided);
  json.field("skipped", result.skipped);
  json.derived_field("least_slack", least_slack_of(result));
  json.field("least_positive_slack", result.least_positive_slack);
  json.field("closest_case", result.closest_case);
  json.field("undecided_case", result.undecided_case);
  json.field("witness", result.witness);
  if (stated != result.outcome()) {
    json.member("verdict").reject("the witness and the counts say otherwise");
  }
  if (json.is_read()) {
    require_consistent_counts(json, result);
  }
}

std::string case_on_one_line(const EmbeddedFile& file) { return to_line(Json::parse(file.text)); }

std::string case_with_line_per_key(const EmbeddedFile& file) {
  const Json parts = Json::parse(file.text);
  std::vector<std::string> lines;
  for (const auto& part : parts.items()) {
    lines.push_back(to_line(part.key()) + ": " + to_line(part.value()));
  }
  return "{" + joined(lines, ",\n ") + "}";
}

}  // namespace certmdp
