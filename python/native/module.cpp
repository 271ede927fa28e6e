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
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"
#include "python/native/interpreter_lock.hpp"
#include "python/native/python_tree.hpp"

namespace py = pybind11;

namespace certmdp {
namespace {

/// By flag, as they would be typed.
using Flags = std::vector<std::pair<std::string, std::string>>;

struct NativeOptions {
  explicit NativeOptions(const Flags& flags) {
    for (const auto& entry : flags) {
      const std::string& flag = entry.first;
      const std::string& value = entry.second;
      if (flag == "--digits") {
        digits = at_place(flag, [&] { return parse_whole(value, 1, limits::kDigits); });
      } else if (flag == "--max-bits") {
        cap_bits = at_place(flag, [&] { return parse_cap(value); });
      } else if (flag == "--only") {
        only = split(value, ',');
      } else if (flag == "--out") {
        folder = value;
      } else {
        load.assign(flag, value);
      }
    }
  }

  long digits = 20;
  std::optional<long> cap_bits;
  std::vector<std::string> only;
  std::optional<std::filesystem::path> folder;
  LoadOptions load;
};

std::string evaluated(const LoadedCase& input, const NativeOptions& options) {
  return saved_text(evaluate_model(input, options.only, {options.digits, false, options.cap_bits}).result);
}

std::string checked(const LoadedCase& input, const NativeOptions& options) {
  if (options.folder) {
    reserve_report(*options.folder);
  }
  const CheckResult result = check_model(input, full_check(options.digits, options.cap_bits));
  std::string json = saved_text(result);
  if (options.folder) {
    const LockedFolder locked(*options.folder);
    locked.replace_report(locked.listed_files(), report_files(check_report(result), *options.folder),
                          {{*options.folder / "results.json", json}});
  }
  return json;
}

/// `model` is a path as bytes, or a case.
template <std::string (*Work)(const LoadedCase&, const NativeOptions&)>
py::bytes run_natively(const py::object& model, const Flags& flags, const py::function& simplify) {
  const DefaultFloatEnvironment environment;
  const NativeOptions options(flags);
  const auto path = py::isinstance<py::bytes>(model) ? std::optional(model.cast<std::string>()) : std::nullopt;
  JsonNode tree = path ? JsonNode() : python_tree(model, simplify);
  std::string json;
  {
    ReleasedInterpreter released;
    const OutputGuard guard;
    const InterruptionWatch watch([&] { released.raise_pending_signal(); });
    const LoadedCase input = path ? load_case(*path, options.load) : load_tree(tree, options.load);
    tree = {};
    json = Work(input, options);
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
