#include "certmdp/commands/conform/diagnosis/explanation.hpp"

#include <fmt/core.h>

#include "certmdp/commands/conform/diagnosis/early_stop.hpp"
#include "certmdp/commands/conform/diagnosis/error_shape.hpp"
#include "certmdp/commands/conform/diagnosis/mistakes.hpp"
#include "certmdp/commands/conform/diagnosis/solver_mistakes.hpp"
#include "certmdp/commands/conform/grading/textbook.hpp"
#include "certmdp/commands/shared/report_parts.hpp"

namespace certmdp {
namespace {

std::vector<double> answer_with(const Mistake& mistake, const SampledAnswer& sample, const Accuracy& accuracy) {
  Request request = sample.outcome->request;
  if (mistake.misread) {
    mistake.misread(request.draft);
  }
  const DoubleCase problem(request.problem());
  ErrorEstimates all = mistake.misread ? Expectation(request.problem(), accuracy).estimates : sample.right;
  if (mistake.miscompute) {
    mistake.miscompute(request, problem, all);
    all = with_derived(std::move(all), problem, accuracy);
  }
  std::vector<ErrorEstimate> mistaken = all.at(sample.quantity->name);
  if (mistake.misreport) {
    mistake.misreport(problem, all, mistaken);
  }
  return values_of(mistaken);
}

std::optional<Explanation> explain_by_formula(const SampledAnswers& samples, const Accuracy& accuracy) {
  for (const Mistake& mistake : known_mistakes()) {
    const FitTest fits = [&mistake, accuracy](const SampledAnswer& sample) {
      return sample.fits(answer_with(mistake, sample, accuracy));
    };
    if (auto found = explain_if_fitting(mistake.id, mistake.description, samples, fits)) {
      found->fits = fits;
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string fit_sentence(std::size_t fitting, const SampledAnswers& samples) {
  return fmt::format("That gives the replied numbers in {} of {} tried.", fitting,
                     counted(samples.wrong.size(), "failing case"));
}

std::optional<Explanation> explain_if_fitting(const std::string& id, const std::string& description,
                                              const SampledAnswers& samples, const FitTest& fits) {
  const std::optional<std::size_t> fitting = count_if_most(samples.wrong, fits);
  if (!fitting || !count_if_most(samples.right, fits)) {
    return std::nullopt;
  }
  return Explanation{id, description, fit_sentence(*fitting, samples)};
}

std::optional<Explanation> explain(const SampledAnswers& samples, const Accuracy& accuracy) {
  if (samples.wrong.empty()) {
    return std::nullopt;
  }
  const Quantity& quantity = *samples.wrong.front().quantity;
  const Quantity& optimum = quantity_named("optimal_state_value");
  const bool is_optimal = &quantity == &optimum || follows_from(quantity, optimum);
  std::optional<Explanation> found = explain_by_formula(samples, accuracy);
  if (!found) {
    found = explain_by_size(samples, accuracy);
  }
  if (!found && is_optimal) {
    found = explain_by_solver(samples);
  }
  if (!found && is_optimal && quantity.shape != Shape::by_pair) {
    found = explain_by_early_stop(samples);
  }
  return found;
}

}  // namespace certmdp
