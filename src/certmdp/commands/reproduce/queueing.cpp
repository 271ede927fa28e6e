#include <fmt/core.h>

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr long kQueueDigits = 8;

struct QueueRun {
  const char* policy;
  std::array<Rational, 3> arrivals;
  bool shares_job;
};

Ball total_cost(const QueueRun& run) {
  LoadOptions options{.horizon = 50, .policy = run.policy, .set = {parameter_at("share_job", run.shares_job ? 1 : 0)}};
  for (const Rational& rate : run.arrivals) {
    options.set.push_back(parameter_at(fmt::format("lambda_{}", options.set.size()), rate));
  }
  return -enclose_scalar(bundled_model("queueing.toml", options).problem, "horizon_value", kQueueDigits);
}

Ball decimal(std::string_view text) { return {parse_rational(text), Precision{}}; }

Comparison within(Published published, const Ball& ours, const Ball& allowance, const std::string& doubt) {
  const bool agrees = at_least(allowance, abs(ours - decimal(published.text))) == Verdict::holds;
  return compared(std::move(published), to_text(ours), match_if(agrees), doubt);
}

}  // namespace

PartResult reproduce_queueing(const ReproduceSettings& /*settings*/) {
  const Rational low(1, 2);
  const Rational high(3, 2);
  const std::array<QueueRun, 6> runs{{{"c_mu", {high, high, high}, true},
                                      {"max_pressure", {high, high, high}, true},
                                      {"c_mu", {low, low, low}, true},
                                      {"c_mu", {high, low, high}, true},
                                      {"c_mu", {high, high, high}, false},
                                      {"max_pressure", {high, high, high}, false}}};
  Balls costs(runs.size());
  for_each_in_parallel(runs.size(), [&](std::size_t run) { costs[run] = total_cost(runs.at(run)); });
  PartResult part;
  std::vector<Row> rows;
  for (const std::size_t run : indices(runs.size())) {
    const auto& [first, second, third] = runs.at(run).arrivals;
    rows.push_back({runs.at(run).policy, joined({to_string(first), to_string(second), to_string(third)}, ", "),
                    runs.at(run).shares_job ? "two" : "one", to_text(costs[run], kQueueDigits)});
    part.is_sound = part.is_sound && has_digits(costs[run], kQueueDigits);
  }
  const Ball shifted_total = 300 * 50;
  const std::string shared_job = "the paper does not say how two servers share a job";
  const std::string inferred = "the paper states neither its shift nor its discount rate";
  part.comparisons = {
      within({{"Table 10"}, "Total cost of the cμ rule", "1163.3"}, costs[0], 20, shared_job),
      within({{"Table 10"}, "Total cost of MaxPressure", "1276.4"}, costs[1], 20, shared_job),
      compared({{"Table 4"}, "Nominal reward", "14,912"},
               fmt::format("cμ earns {} if the total is undiscounted and shifted by 300, which is an inference",
                           to_text(shifted_total - costs[2])),
               Match::open, inferred),
      compared({{"Table 4"}, "Best worst-case reward", "13,871"},
               fmt::format("on that reading cμ earns {} at the worst corner", to_text(shifted_total - costs[3])),
               Match::open, inferred)};
  part.summary = fmt::format(
      "On all 132,651 states, cμ costs exactly {} and MaxPressure {}, where the paper has 1163.3 and 1276.4.",
      to_text(costs[0]), to_text(costs[1]));
  part.body.paragraph(
      "The model is examples/queueing.toml, started empty, over T = 50. It has no routing, so it is not the "
      "criss-cross network whose name it carries. "
      "The paper's two figures appear to be sampled and have no standard error; they count as reproduced within 20, "
      "twice the largest standard error in their table. "
      "They match only if both servers can work on a single job of class 3.");
  part.body.table({"rule", "arrival rates", "servers to a job, at most", "total cost"}, rows);
  return part;
}

PartResult reproduce_criss_cross(const ReproduceSettings& /*settings*/) {
  constexpr const char* kSource = "Dai and Gluzman, 2022";
  constexpr const char* kTruncation = "the truncation of the queues is not stated";
  struct Load {
    Rational arrival_rate;
    Rational second_server;
    const char* published;
  };
  PartResult part;
  for (const Load& load : {Load{{3, 10}, {3, 2}, "0.671"}, Load{{3, 10}, 1, "0.843"}, Load{{3, 5}, {3, 2}, "2.084"},
                           Load{{3, 5}, 1, "2.829"}}) {
    const LoadOptions options{
        .set = {parameter_at("arrival_rate", load.arrival_rate), parameter_at("mu_2", load.second_server)}};
    const Case problem = bundled_model("criss_cross.toml", options).problem;
    const Ball jobs =
        -Ball(problem.discount_rate.value(), Precision{}) * enclose_scalar(problem, "optimal_value", kQueueDigits);
    part.is_sound = part.is_sound && has_digits(jobs, kQueueDigits - 1);
    const std::string what = fmt::format("Least mean number of jobs: arrivals {}, server 2 at rate {}",
                                         to_string(load.arrival_rate), to_string(load.second_server));
    part.comparisons.push_back(
        within({{kSource}, what, load.published}, jobs, decimal(load.published) / 100, kTruncation));
  }
  part.summary = fmt::format("{} of the 4 lighter loads are within 1 % of the published optimum.",
                             std::ranges::count(part.comparisons, Agreement::reproduced, &Comparison::agreement));
  part.comparisons.push_back(compared({{kSource}, "The two loads with arrivals 0.9", "9.970 and 15.228"},
                                      "not computed", Match::open, kTruncation));
  part.body.paragraph(
      "This checks the large-model solver against figures from outside the paper: the optimal long-run averages in Dai "
      "and Gluzman (2022). "
      "Ours is r times the optimal discounted cost of examples/criss_cross.toml from an empty start, at r = 0.0001 and "
      "τ = 0, with each queue capped at 25.");
  return part;
}

}  // namespace certmdp
