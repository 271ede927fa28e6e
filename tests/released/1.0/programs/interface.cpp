// Uses all that certmdp.hpp had in 1.0. Run it in the folder of the inputs.
#include <certmdp/certmdp.hpp>
#include <certmdp/input_error.hpp>
#include <iomanip>
#include <iostream>
#include <type_traits>

namespace {

using certmdp::Enclosure;
using certmdp::Inside;
using certmdp::Problem;

static_assert(std::is_base_of_v<std::runtime_error, certmdp::InputError>);
static_assert(std::is_same_v<certmdp::Overrides, std::vector<std::pair<std::string, std::string>>>);
static_assert(static_cast<int>(Inside::yes) == 0 && static_cast<int>(Inside::no) == 1 &&
              static_cast<int>(Inside::undecided) == 2);

/// Prints one member of a JSON object.
void show(const std::string& name, const std::string& json) { std::cout << std::quoted(name) << ": " << json << ",\n"; }

std::string json_of(const std::string& text) { return '"' + text + '"'; }

std::string json_of(const std::optional<Enclosure>& enclosure) {
  if (!enclosure) {
    return "null";
  }
  const auto& [lo, hi, accurate] = *enclosure;
  return R"({"lo": ")" + lo + R"(", "hi": ")" + hi + R"(", "accurate": )" + (accurate ? "true}" : "false}");
}

template <typename Item>
std::string json_of(const std::vector<Item>& items) {
  std::string json;
  for (const Item& item : items) {
    json += (json.empty() ? "" : ", ") + json_of(item);
  }
  return '[' + json + ']';
}

void show_value(const std::string& path, const certmdp::Overrides& overrides) {
  show(path, json_of(Problem::load(path, overrides).scalar("value")));
}

}  // namespace

int main() {
  std::cout << "{\n";
  const Problem problem = Problem::load("two_states.json");
  show("state_names", json_of(problem.states()));
  show("action_names", json_of(problem.actions()));
  show("value", json_of(problem.scalar("value")));
  show("local_constraint", json_of(problem.scalar("local_constraint", 40)));
  show("occupancy", json_of(problem.table("occupancy")));
  show("optimal_policy", json_of(problem.table("optimal_policy", 30)));
  for (const char* set : {"reward", "global", "local"}) {
    show(set, std::to_string(static_cast<int>(problem.is_in(set))));
  }
  const Problem poorer = Problem::load("poorer.json");
  show("check", poorer.check());
  show("short_check", poorer.check(8));

  const std::string alone = R"({"rates": [[[0]]], "rewards": [[3]], "discount_rate": 2, "tau": 1, "initial": [1],
                                "policy": [[1]]})";
  show("parsed", json_of(Problem::parse(alone).scalar("value")));
  show("uniform", std::to_string(static_cast<int>(Problem::parse(alone, {{"epsilon", "1"}}).is_in("uniform"))));
  show("horizon", json_of(Problem::parse(alone, {{"horizon", "2"}, {"steps", "4"}}).scalar("horizon_value")));
  show_value("repair_shop.toml", {{"tau", "1/10"},
                                  {"epsilon", "1"},
                                  {"set", "machines=2"},
                                  {"perturb", "failure_rate=0.5"},
                                  {"reward-shift", "1"}});
  show_value("chain.tra",
             {{"rewards", "chain.srew"}, {"discount-rate", "1"}, {"policy", "uniform"}, {"initial", "uniform"}});
  show_value("arrays.npz", {{"layout", "state-action-next"},
                            {"as-rates", ""},
                            {"discount-rate", "1"},
                            {"policy", "uniform"},
                            {"initial", "0"}});
  try {
    static_cast<void>(problem.scalar("no_such_quantity"));
    std::cout << "\"refused\": false}\n";
  } catch (const certmdp::InputError&) {
    std::cout << "\"refused\": true}\n";
  }
}
