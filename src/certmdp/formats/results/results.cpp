#include "certmdp/formats/results/results.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/open_tie.hpp"
#include "certmdp/formats/case/case_tables.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

Json from_tree(const JsonNode& node) {
  if (node.kind == JsonNode::Kind::string) {
    return node.text;
  }
  if (node.kind == JsonNode::Kind::array) {
    Json::array_t items;
    std::ranges::transform(node.items, std::back_inserter(items), from_tree);
    return items;
  }
  if (node.kind == JsonNode::Kind::object) {
    Json object = Json::object();
    for (std::size_t index = 0; index < node.items.size(); index += 2) {
      object[node.items[index].text] = from_tree(node.items[index + 1]);
    }
    return object;
  }
  Json value = Json::parse(node.text, nullptr, false);
  return value.is_discarded() ? Json(node.text) : value;
}

/// What keeps entries from their digits. One open tie explains all that it leaves unknown.
std::vector<std::string> accuracy_notices(const Case& problem, const Enclosures& enclosures,
                                          const EnclosureRequest& request) {
  const auto is_incomplete = [&](const EnclosedQuantity& each) {
    return !each.is_accurate && !is_only_near_zero(each, request.digits);
  };
  const auto may_depend_on_tie = [&](const EnclosedQuantity& each) {
    return is_incomplete(each) && uses_optimal_policy(*each.quantity, problem);
  };
  const std::optional<std::string> tie =
      std::ranges::any_of(enclosures.computed, may_depend_on_tie) ? open_tie_notice(problem, request) : std::nullopt;
  std::vector<std::string> notices;
  if (tie) {
    notices.push_back(*tie);
  }
  for (const EnclosedQuantity& each : enclosures.computed) {
    if (!each.is_accurate && !(tie && may_depend_on_tie(each))) {
      notices.push_back(fmt::format(
          "{} has an entry that {} at the precision cap; its enclosure still holds, and --max-bits raises the cap",
          each.quantity->name,
          is_incomplete(each) ? "lacks the digits that were asked for" : "cannot be told from zero"));
    }
  }
  return notices;
}

}  // namespace

Json result_header(std::string_view command) { return written(result_head(command)); }

Json result_header(std::string_view command, const LoadedCase& input) { return written(model_head(command, input)); }

Json enclosure_to_json(const Ball& ball, long digits) {
  DecimalInterval interval = to_decimal(ball, digits);
  Json json = Json::object();
  json.emplace("lo", std::move(interval.lo));
  json.emplace("hi", std::move(interval.hi));
  return json;
}

Json entries_to_json(const EnclosedQuantity& result, const Layout& layout, long digits, bool exact) {
  const auto entry = [&](std::size_t index) {
    const std::optional<Ball>& ball = result.entries[index];
    Json json = ball ? enclosure_to_json(*ball, digits) : Json();
    if (const auto value = exact && ball ? ball->rational() : std::nullopt) {
      json["exact"] = to_fraction(*value);
    }
    return json;
  };
  if (result.quantity->shape != Shape::by_state) {
    return result.quantity->shape == Shape::scalar ? entry(0) : pair_table(layout, entry);
  }
  Json by_state = Json::array();
  for (const std::size_t state : indices(layout.state_count())) {
    by_state.push_back(entry(state));
  }
  return by_state;
}

Json eval_result(const LoadedCase& input, const Enclosures& enclosures, const EnclosureRequest& request) {
  const Layout& layout = *input.problem.layout;
  Json result = result_header("eval", input);
  result["digits"] = request.digits;
  if (std::ranges::any_of(enclosures.computed,
                          [](const auto& each) { return each.quantity->shape != Shape::scalar; })) {
    result["states"] = layout.states;
    result["actions"] = layout.actions;
  }
  result["quantities"] = Json::object();
  for (const EnclosedQuantity& each : enclosures.computed) {
    result["quantities"][std::string(each.quantity->name)] =
        entries_to_json(each, layout, request.digits, request.exact);
  }
  for (const std::string& notice : accuracy_notices(input.problem, enclosures, request)) {
    result["notices"].push_back(notice);
  }
  result["skipped"] = Json::object();
  for (const auto& [name, reason] : enclosures.skipped) {
    result["skipped"][name] = reason;
  }
  return result;
}

Json read_result(const std::string& path) {
  const InputFile file = read_input(path);
  return at_place(file.name, [&] {
    const JsonNode tree = parse_json_text(decoded_text(file.bytes));
    const JsonView root(tree);
    require_format(root, kResultFormat);
    static_cast<void>(root.at("format").string());
    static_cast<void>(root.at("command").string());
    return from_tree(tree);
  });
}

}  // namespace certmdp
