#include "property_tests/verification.hpp"

#include <fmt/core.h>

#include <atomic>

#include "certmdp/formats/results/results.hpp"
#include "certmdp/formats/results/verdict_json.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/progress.hpp"
#include "property_tests/campaign.hpp"

namespace certmdp {
namespace {

/// A block of one entry's random cases; or, with no cases, its direct check.
struct Task {
  std::size_t entry;
  std::size_t first;
  std::size_t end;

  [[nodiscard]] bool is_direct() const { return first == end; }
};

/// Every entry's first block comes before any second one, so that a refuted claim's later blocks are skipped.
std::vector<Task> plan_tasks(const std::vector<Entry>& entries, std::size_t cases) {
  const std::size_t block = std::max<std::size_t>(60, cases / 200);
  std::vector<Task> tasks;
  for (const std::size_t entry : indices(entries.size())) {
    if (entries[entry].direct) {
      tasks.push_back({entry, 0, 0});
    }
  }
  for (std::size_t first = 0; first < cases; first += block) {
    for (const std::size_t entry : indices(entries.size())) {
      if (entries[entry].sampled) {
        tasks.push_back({entry, first, std::min(first + block, cases)});
      }
    }
  }
  return tasks;
}

Json evidence_to_json(const Evidence& evidence) {
  Json facts = Json::array();
  for (const auto& [label, text] : evidence.facts) {
    facts.push_back(Json::array({label, text}));
  }
  return {{"verdict", to_string(evidence.standing)},
          {"summary", evidence.summary},
          {"facts", facts},
          {"witness", evidence.witness ? witness_to_json(*evidence.witness, "") : Json()}};
}

Standing standing_of(const Entry& entry, const Json& claim, std::size_t wanted_cases) {
  const Json direct = claim.contains("evidence") ? claim.at("evidence").at("verdict") : Json();
  if (has_failed(claim) || direct == "refuted") {
    return Standing::refuted;
  }
  const bool lacks_cases = entry.sampled ? claim.at("cases") < wanted_cases : direct.is_null();
  if (claim.at("undecided") > 0 || direct == "undecided" || lacks_cases) {
    return Standing::undecided;
  }
  return direct == "proved" ? Standing::proved : Standing::tested;
}

Json least_slack_of(const Json& tally) {
  if (tally.at("slack_histogram").value("0", 0) > 0) {
    return "0";
  }
  return tally.at("least_positive_slack").is_null() ? Json() : tally.at("least_positive_slack").at("value");
}

}  // namespace

Json run_verification(const std::vector<Entry>& entries, const VerifySettings& settings, const Shard& shard) {
  const std::vector<Task> tasks = plan_tasks(entries, settings.cases);
  Json::array_t outcomes(tasks.size());
  std::vector<std::atomic<std::size_t>> failed_before(entries.size());
  std::ranges::for_each(failed_before, [&](auto& bound) { bound = settings.cases; });
  std::atomic<std::size_t> finished = 0;
  const auto run = [&](std::size_t index) {
    const Task& task = tasks[index];
    const Entry& entry = entries[task.entry];
    if (shard.owns(index) && task.is_direct()) {
      outcomes[index] = evidence_to_json(entry.direct(settings.seed));
    } else if (shard.owns(index)) {
      // A block after a failure never counts, so skipping it cannot change the result.
      const bool is_needed = task.first < failed_before[task.entry];
      outcomes[index] = is_needed ? run_campaign(entry.claim, settings.seed, task.first, task.end, settings.cap_bits,
                                                 settings.use_filter)
                                  : empty_tally();
      if (has_failed(outcomes[index]) && task.end < failed_before[task.entry]) {
        failed_before[task.entry] = task.end;
      }
    }
    show_progress("verify: task", ++finished, tasks.size());
  };
  const auto direct_count = static_cast<std::size_t>(std::ranges::count_if(tasks, &Task::is_direct));
  // The first job is all the direct checks, which must share a thread.
  for_each_in_parallel(tasks.size() - direct_count + 1, [&](std::size_t job) {
    std::ranges::for_each(job == 0 ? indices(direct_count) : indices(direct_count + job - 1, direct_count + job), run);
  });
  return outcomes;
}

Json assemble_claims(const std::vector<Entry>& entries, const VerifySettings& settings, const Json& outcomes) {
  const std::vector<Task> tasks = plan_tasks(entries, settings.cases);
  std::vector<Json> tallies(entries.size(), empty_tally());
  for (const std::size_t index : indices(tasks.size())) {
    Json& tally = tallies[tasks[index].entry];
    if (tasks[index].is_direct()) {
      tally["evidence"] = outcomes.at(index);
      tally["witness"] = tally["evidence"].at("witness");
      tally["evidence"].erase("witness");
    } else {
      add_tally(tally, outcomes.at(index));
    }
  }
  Json claims = Json::array();
  for (const std::size_t index : indices(entries.size())) {
    const Entry& entry = entries[index];
    Json claim = written(entry.claim.text);
    claim["kind"] = to_string(entry.kind);
    claim["verdict"] = to_string(standing_of(entry, tallies[index], settings.cases));
    claim["expected"] = to_string(entry.expected);
    claim.update(tallies[index]);
    claim["least_slack"] = least_slack_of(tallies[index]);
    claim["seed"] = settings.seed;
    claim["replay"] = fmt::format("certmdp verify --claim {} --cases {} --seed {}{}", entry.claim.text.id,
                                  settings.cases, settings.seed, settings.replay_suffix);
    claims.push_back(std::move(claim));
  }
  return claims;
}

}  // namespace certmdp
