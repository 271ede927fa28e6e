#include "app/options.hpp"

#include <algorithm>
#include <iterator>

#include "app/flag_notices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::vector<Option> model_options(const std::vector<std::string>& without) {
  using Kind = Option::Kind;
  std::vector<Option> options{
      {"FILE", Kind::positional, "",
       "A case (.json), a family (.toml), or an .npz, .drn, .tra or .pexp model, perhaps gzipped; - is standard input"},
      {"--tau", Kind::value, "X", "The temperature τ"},
      {"--epsilon", Kind::value, "X", "The budget ε"},
      {"--discount-rate", Kind::value, "X", "The discount rate r"},
      {"--policy", Kind::value, "P", "uniform, optimal, a family's policy, or a policy file"},
      {"--initial", Kind::value, "I", "uniform, a state, a family's initial law, or a JSON array"},
      {"--set", Kind::repeated, "NAME=X", "Change a family's parameter in the baseline"},
      {"--perturb", Kind::repeated, "NAME=X", "Change a family's parameter in the perturbed model"},
      {"--reward-shift", Kind::value, "C", "Add C to every reward; auto lifts the least one to 1e-5"},
      {"--rewards", Kind::repeated, "R", "A .srew or .trew file for a .tra model, or the name of a DRN reward model"},
      {"--layout", Kind::value, "L", "The axes of an .npz's rates: state-action-next or action-state-next"},
      {"--as-rates", Kind::flag, "", "Read a discrete-time model's probabilities as rates"}};
  std::erase_if(options,
                [&](const Option& option) { return std::ranges::find(without, option.name) != without.end(); });
  return options;
}

LoadOptions read_options_but_tau(const Arguments& arguments) {
  LoadOptions options = read_load_options(arguments.with("--tau", {}));
  if (arguments.has("--tau")) {
    options.typed = arguments.with("--tau", {joined(arguments.list("--tau"), ",")});
  }
  return options;
}

LoadedCase load_model(const Arguments& arguments) {
  LoadedCase loaded = load_case(arguments.text("FILE").value(), read_load_options(arguments));
  std::ranges::move(flag_notices(arguments), std::back_inserter(loaded.notices));
  return loaded;
}

Option digits_option() {
  return {"--digits", Option::Kind::value, "N", "Certified digits in every entry, up to 10000 (default: 20)"};
}

Option cap_option() {
  return {"--max-bits", Option::Kind::value, "N", "The precision at which to give up (default: by the model's size)"};
}

Option seed_option() {
  return {"--seed", Option::Kind::value, "S", "The same seed gives the same results (default: 1)"};
}

std::uint64_t read_seed(const Arguments& arguments) {
  return static_cast<std::uint64_t>(arguments.whole("--seed", 0, std::numeric_limits<long>::max()).value_or(1));
}

Option no_filter_option() {
  return {"--no-filter", Option::Kind::flag, "", "Use multiprecision for everything; the verdicts are the same"};
}

Option shard_option() {
  return {"--shard", Option::Kind::value, "I/N", "Do part I of N, counting from 1; `merge` joins the parts"};
}

std::optional<Shard> read_shard(const Arguments& arguments) { return arguments.read("--shard", parse_shard); }

}  // namespace certmdp
