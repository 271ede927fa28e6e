#include "certmdp/commands/eval/eval.hpp"

#include <utility>

#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/eval/eval_report.hpp"

namespace certmdp {
namespace {

int run_eval(const Arguments& arguments) {
  const EnclosureRequest request{read_digits(arguments), arguments.has("--exact"), read_cap(arguments)};
  const Output output(arguments);
  EvalOutcome outcome = evaluate_model(load_model(arguments), arguments.list("--only"), request);
  output.deliver(std::move(outcome.result), eval_report);
  return outcome.is_settled ? kFine : kUndecided;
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
                                 report_of_saved<EvalResult, eval_report>});

}  // namespace
}  // namespace certmdp
