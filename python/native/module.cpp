// certmdp._native: `eval` and `check` in the caller's process. Both give the command's JSON.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "certmdp/commands/check/check.hpp"
#include "certmdp/commands/check/check_report.hpp"
#include "certmdp/commands/eval/eval.hpp"
#include "certmdp/formats/files/output_folder.hpp"
#include "certmdp/formats/files/output_guard.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/float_environment.hpp"
#include "certmdp/support/interruption.hpp"
#include "python/native/interpreter_lock.hpp"
#include "python/native/python_tree.hpp"

namespace py = pybind11;

namespace certmdp {
namespace {

std::string evaluated(const LoadedCase& input, const Arguments& typed) {
  return saved_text(evaluate_model(input, typed.list("--only"), {read_digits(typed), false, read_cap(typed)}).result);
}

std::string checked(const LoadedCase& input, const Arguments& typed) {
  const std::optional<std::filesystem::path> folder = typed.text("--out");
  if (folder) {
    reserve_report(*folder);
  }
  CheckRequest request = full_check(read_digits(typed), read_cap(typed));
  if (typed.has("--no-claims")) {
    request.claims.clear();
  }
  const CheckResult result = check_model(input, request);
  std::string json = saved_text(result);
  if (folder) {
    const LockedFolder locked(*folder);
    locked.replace_report(locked.listed_files(), report_files(check_report(result), *folder),
                          {{*folder / "results.json", json}});
  }
  return json;
}

/// `model` is a path as bytes, or a case.
template <std::string (*Work)(const LoadedCase&, const Arguments&)>
py::bytes run_natively(const py::object& model, const Flags& flags, const py::function& simplify) {
  const DefaultFloatEnvironment environment;
  const LoadOptions options =
      read_load_options(arguments_of_call(flags, {"--digits", "--max-bits", "--only", "--out", "--no-claims"}));
  const auto path = py::isinstance<py::bytes>(model) ? std::optional(model.cast<std::string>()) : std::nullopt;
  JsonNode tree = path ? JsonNode() : python_tree(model, simplify);
  std::string json;
  {
    ReleasedInterpreter released;
    const OutputGuard guard;
    const InterruptionWatch watch([&] { released.raise_pending_signal(); });
    const LoadedCase input = path ? load_case(*path, options) : load_tree(tree, options);
    tree = {};
    json = Work(input, options.typed);
  }
  return {json};
}

}  // namespace
}  // namespace certmdp

PYBIND11_MODULE(_native, module) {
  using namespace certmdp;
  Py_AtExit(wait_for_working_threads);
  py::register_exception<InputError>(module, "Refusal");
  py::register_exception<Undecided>(module, "Undecided");
  module.def("eval", &run_natively<evaluated>);
  module.def("check", &run_natively<checked>);
}
