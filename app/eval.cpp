#include <algorithm>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/eval/eval_report.hpp"
#include "certmdp/formats/results/results.hpp"

namespace certmdp {
namespace {

int run_eval(const Arguments& arguments) {
  const EnclosureRequest request{read_digits(arguments), arguments.has("--exact"), read_cap(arguments)};
  const Output output(arguments);
  const LoadedCase input = load_model(arguments);
  Enclosures enclosures =
      enclose_quantities(input.problem, select_quantities(input.problem, arguments.list("--only")), request);
  const Json result = eval_result(input, enclosures, request);
  const bool is_settled = std::ranges::all_of(enclosures.computed, [&](const EnclosedQuantity& each) {
    return each.is_accurate || is_only_near_zero(each, request.digits);
  });
  enclosures = {};  // For a large model this makes room for the text.
  output.deliver(result, eval_report);
  return is_settled ? kFine : kUndecided;
}

const Registration eval_command({"eval",
                                 20,
                                 "Enclose the quantities of a model, to any number of digits",
                                 "certmdp eval examples/two_states.json --digits 40 --only value,local_constraint",
                                 {model_options(),
                                  {digits_option(),
                                   {"--only", Option::Kind::repeated, "A,B", "Only these quantities"},
                                   {"--exact", Option::Kind::flag, "", "Give rational quantities as fractions"},
                                   {"--horizon", Option::Kind::value, "T", "Also the undiscounted reward over [0, T]"},
                                   {"--steps", Option::Kind::value, "N",
                                    "Also the discrete-time constraint and floor, for N steps"},
                                   cap_option()},
                                  output_options()},
                                 run_eval,
                                 eval_report});

}  // namespace
}  // namespace certmdp
