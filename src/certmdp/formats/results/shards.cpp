#include "certmdp/formats/results/shards.hpp"

#include <map>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr long kMostShards = 100'000;

Json head_of(const Json& result) {
  Json head = result;
  head["shard"].erase("index");
  head["shard"].erase("outcomes");
  // The same file may lie under another path on another machine; its hash is what counts.
  for (std::size_t input = 0; head.contains("inputs") && input < head["inputs"].size(); ++input) {
    head["inputs"][input].erase("name");
  }
  return head;
}

void require_same_run(const std::pair<std::string, Json>& shard, const std::pair<std::string, Json>& first) {
  const Json differences = Json::diff(head_of(first.second), head_of(shard.second));
  if (!differences.empty()) {
    refuse("{} and {} are mismatched: they are shards of different runs, and differ in {}", shard.first, first.first,
           printable(differences.front().at("path").get<std::string>().substr(1)));
  }
}

}  // namespace

Shard parse_shard(std::string_view text) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) {
    refuse("a shard is written i/n, such as 2/8");
  }
  const long count = parse_whole(parts[1], 1, kMostShards);
  return {static_cast<std::size_t>(parse_whole(parts[0], 1, count)), static_cast<std::size_t>(count)};
}

Json shard_result(Json head, const Shard& shard, const Json& outcomes) {
  Json own = Json::array();
  for (const std::size_t task : indices(outcomes.size())) {
    if (shard.owns(task)) {
      own.push_back(outcomes[task]);
    }
  }
  head["shard"] = {
      {"index", shard.index}, {"count", shard.count}, {"tasks", outcomes.size()}, {"outcomes", std::move(own)}};
  return head;
}

MergedShards merge_shards(std::vector<std::pair<std::string, Json>> shards) {
  std::map<std::size_t, std::pair<std::string, Json>*> by_index;
  Shard shard;
  for (auto& each : shards) {
    if (!each.second.contains("shard")) {
      refuse("{}: this is a whole result, not a shard", each.first);
    }
    require_same_run(each, shards.front());
    const Json& saved = each.second.at("shard");
    shard =
        at_place(each.first, [&] { return parse_shard(saved.at("index").dump() + "/" + saved.at("count").dump()); });
    if (const auto [earlier, is_new] = by_index.emplace(shard.index, &each); !is_new) {
      refuse("shard {}/{} is repeated, in {} and in {}", shard.index, shard.count, earlier->second->first, each.first);
    }
  }
  std::vector<std::string> missing;
  for (const std::size_t index : indices(1, shard.count + 1)) {
    if (!by_index.contains(index)) {
      missing.push_back(fmt::format("{}/{}", index, shard.count));
    }
  }
  if (!missing.empty()) {
    refuse("missing shard{} {}", missing.size() > 1 ? "s" : "", joined(missing, ", "));
  }
  Json outcomes = Json::array();
  for (const std::size_t task : indices(shards.front().second.at("shard").at("tasks").get<std::size_t>())) {
    auto& [name, result] = *by_index.at(task % shard.count + 1);
    Json& own = result.at("shard").at("outcomes");
    if (task / shard.count >= own.size()) {
      refuse("{}: the shard lacks some of its tasks", name);
    }
    outcomes.push_back(std::move(own.at(task / shard.count)));
  }
  Json head = std::move(by_index.at(1)->second);
  head.erase("shard");
  return {std::move(head), std::move(outcomes)};
}

}  // namespace certmdp
