#include "certmdp/formats/results/results.hpp"

#include "certmdp/formats/case/case_tables.hpp"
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
