#include "certmdp/commands/sweep/sweep.hpp"

#include "app/flag_notices.hpp"
#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/sweep/sweep_csv.hpp"
#include "certmdp/commands/sweep/sweep_maps.hpp"
#include "certmdp/commands/sweep/sweep_report.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/render/svg.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

Output sweep_output(const Arguments& arguments) {
  Output output(arguments);
  output.reserve("sweep.csv", "--csv");
  for (const char* map : {kRegionsMap, kRewardRegionsMap, kValueMap, kRatioMap}) {
    output.reserve(fmt::format("figures/{}.svg", map));
  }
  return output;
}

int deliver_sweep(const Arguments& arguments, const Output& output, SweepResult result) {
  std::vector<OutputFile> files;
  if (const auto path = arguments.text("--csv")) {
    files.push_back({*path, to_csv(result)});
  }
  if (const auto path = arguments.text("--svg")) {
    files.push_back(
        {*path, to_svg(region_map(result, SweepSet::local, SweepSet::global), "The local and the global robust set")});
  }
  const bool breaks_bound = result.total(&SweepCounts::broken_bounds) > 0;
  const bool is_open = result.total(&SweepCounts::undecided) > 0;
  const std::string summary = to_terminal(sweep_summary(result));
  output.deliver(std::move(result), sweep_report, std::move(files), summary);
  if (breaks_bound) {
    return kCheckFailed;
  }
  return is_open ? kUndecided : kFine;
}

int run_sweep_command(const Arguments& arguments) {
  const std::optional<Shard> shard = read_shard(arguments);
  if (arguments.has("--svg") && arguments.all("--vary").size() > 2) {
    refuse("--svg draws one or two varied parameters");
  }
  const Output output = sweep_output(arguments);
  const std::vector<Rational> taus = read_tau_list(arguments);
  const Sweep sweep(read_input(arguments.text("FILE").value()),
                    {read_options_but_tau(arguments), read_grid(arguments, std::max<std::size_t>(taus.size(), 1)), taus,
                     !arguments.has("--no-filter"), read_cap(arguments), flag_notices(arguments)});
  std::vector<CellOutcome> outcomes = sweep.run(shard.value_or(Shard{}));
  if (shard) {
    output.deliver_shard(*shard, shard_text(sweep.plan(), *shard, std::move(outcomes)));
    return kFine;
  }
  return deliver_sweep(arguments, output, finish_sweep(sweep.plan(), std::move(outcomes)));
}

int merge_sweep(const Arguments& arguments, const MergedShards& shards) {
  const Output output = sweep_output(arguments);
  return deliver_sweep(
      arguments, output,
      finish_sweep(read_saved<SweepPlan>(shards.head), read_saved<std::vector<CellOutcome>>(shards.outcomes)));
}

const Registration sweep_command({"sweep",
                                  60,
                                  "Map the robust sets over a grid of a family's parameters",
                                  "certmdp sweep examples/market_making.toml --vary alpha=-1.5:-0.5:21 --vary "
                                  "beta=7.5:12.5:21 --tau 0.01,1 --reward-shift auto --csv regions.csv",
                                  {model_options({"--tau", "--rewards", "--layout", "--as-rates"}),
                                   {{"--vary", Option::Kind::repeated, "NAME=FROM:TO:COUNT", "An axis of the grid"},
                                    {"--tau", Option::Kind::repeated, "A,B", "The temperatures (default: the file's)"},
                                    {"--csv", Option::Kind::value, "FILE", "Write a row for each cell and τ"},
                                    {"--svg", Option::Kind::value, "FILE", "Draw the local and the global set"},
                                    no_filter_option(),
                                    cap_option(),
                                    shard_option()},
                                   output_options()},
                                  run_sweep_command,
                                  report_of_saved<SweepResult, sweep_report>,
                                  merge_sweep});

}  // namespace
}  // namespace certmdp
