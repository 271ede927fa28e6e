#include "certmdp/sweep/sweep.hpp"

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/report/svg.hpp"
#include "certmdp/report/sweep_report.hpp"
#include "certmdp/report/sweep_table.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

int deliver_sweep(const Arguments& arguments, Json head, Json outcomes) {
  const Output output(arguments);
  const Json result = finish_sweep(std::move(head), std::move(outcomes));
  const SweepTable table(result);
  std::vector<OutputFile> files;
  if (const auto path = arguments.text("--csv")) {
    files.push_back({*path, table.to_csv()});
  }
  if (const auto path = arguments.text("--svg")) {
    files.push_back({*path, to_svg(table.region_map("local", "global"), "The local and the global robust set")});
  }
  output.deliver(result, std::move(files), to_terminal(sweep_summary(result)));
  if (sweep_total(result, "broken_bounds") > 0) {
    return kCheckFailed;
  }
  return sweep_total(result, "undecided") > 0 ? kUndecided : kFine;
}

int run_sweep_command(const Arguments& arguments) {
  const std::optional<Shard> shard = read_shard(arguments);
  for (const char* option : {"--csv", "--svg"}) {
    if (const auto path = arguments.text(option)) {
      if (shard || (path == "-" && arguments.has("--json"))) {
        refuse("{} {}", option,
               shard ? "needs every row: save the shards with --out, and use it on their merge"
                     : "- and --json cannot both use standard output");
      }
      require_writable_file(*path);
    }
  }
  if (arguments.has("--svg") && arguments.all("--vary").size() > 2) {
    refuse("--svg draws one or two varied parameters");
  }
  const Output output(arguments);
  const Sweep sweep(read_input(arguments.text("FILE").value()),
                    {read_load_options(arguments), arguments.all("--vary"), arguments.list("--tau"),
                     !arguments.has("--no-filter"), read_cap(arguments)});
  Json outcomes = sweep.run(shard.value_or(Shard{}));
  if (shard) {
    output.deliver_shard(shard_result(sweep.head(), *shard, outcomes));
    return kFine;
  }
  return deliver_sweep(arguments, sweep.head(), std::move(outcomes));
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
                                  sweep_report,
                                  [](const Arguments& arguments, Json head, const Json& outcomes) {
                                    return deliver_sweep(arguments, std::move(head), outcomes);
                                  }});

}  // namespace
}  // namespace certmdp
