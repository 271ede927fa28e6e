#include "certmdp/formats/results/results.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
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
