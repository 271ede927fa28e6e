#include "certmdp/commands/conform/diagnosis/explanation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/conform/grading/textbook.hpp"

namespace certmdp {
namespace {

/// The ratios of replied to true values, less 1, of the entries that are far above their tolerances.
std::vector<double> relative_errors(const CaseOutcome& outcome, const Grade& wrong, const Accuracy& accuracy) {
  const Expectation expected(outcome.request.problem(), accuracy);
  const auto& truth = *std::ranges::find(expected.enclosures.computed, wrong.quantity, &EnclosedQuantity::quantity);
  std::vector<double> errors;
  for (const std::size_t index : indices(wrong.replied.size())) {
    const double value = truth.entries[index] ? truth.entries[index]->approximate() : 0;
    if (std::isnormal(value) && std::abs(value) > 100 * expected.tolerance(truth, index)) {
      errors.push_back(wrong.replied[index] / value - 1);
    }
  }
  return errors;
}

std::optional<Explanation> explain_by_size(const Quantity& quantity, const std::vector<const CaseOutcome*>& samples,
                                           const Accuracy& accuracy) {
  std::vector<double> errors;
  bool all_float32 = accuracy.arithmetic.roundoff < 0x1p-24;
  for (const CaseOutcome* outcome : samples) {
    const Grade& wrong = *outcome->wrong_grade(quantity);
    std::ranges::copy(relative_errors(*outcome, wrong, accuracy), std::back_inserter(errors));
    all_float32 = all_float32 && std::ranges::all_of(wrong.replied, [](double value) {
                    return !(std::abs(value) < 1e38) || static_cast<double>(static_cast<float>(value)) == value;
                  });
  }
  if (errors.size() < 3) {
    return std::nullopt;
  }
  std::ranges::sort(errors, {}, [](double error) { return std::abs(error); });
  const double typical = errors[errors.size() / 2];
  const double room = 1e-3 * std::min(std::abs(typical), 1e-3) + 1e-14;
  if (std::abs(typical) > 1e-13 &&
      std::ranges::all_of(errors, [&](double error) { return std::abs(error - typical) < room; })) {
    const std::string factor = std::abs(typical) < 1e-3
                                   ? fmt::format("1 {} {:.3g}", typical < 0 ? "−" : "+", std::abs(typical))
                                   : fmt::format("{:.7g}", 1 + typical);
    return Explanation{"constant-factor", "every value is the right one times " + factor};
  }
  if (all_float32 && std::abs(typical) < 1e-4) {
    return Explanation{"float32", "the values are float32 numbers; if that is meant, pass --precision float32"};
  }
  return std::nullopt;
}

}  // namespace

bool reproduces(const Mistake& mistake, const CaseOutcome& outcome, const Grade& wrong, const Accuracy& accuracy) {
  const std::string_view name = wrong.quantity->name;
  const Expectation right(outcome.request.problem(), accuracy);
  Request request = outcome.request;
  if (mistake.misread) {
    mistake.misread(request.draft);
  }
  const DoubleCase problem(request.problem());
  ErrorEstimates all = mistake.misread ? Expectation(request.problem(), accuracy).estimates : right.estimates;
  if (mistake.miscompute) {
    mistake.miscompute(request, problem, all);
    all = with_derived(std::move(all), problem, accuracy);
  }
  std::vector<ErrorEstimate> mistaken = all.at(name);
  if (mistake.misreport) {
    mistake.misreport(problem, all, mistaken);
  }
  // It must account for all but a sliver of the distance between the reply and the truth.
  double distance = 0;
  double left_over = 0;
  for (const std::size_t index : indices(wrong.replied.size())) {
    const double truth = right.estimates.at(name)[index].value;
    const double replied = wrong.replied[index];
    if (std::isnan(truth) || (replied == truth && replied == mistaken[index].value)) {
      continue;
    }
    if (!std::isfinite(replied) || !std::isfinite(mistaken[index].value)) {
      return false;
    }
    distance = std::max(distance, std::abs(replied - truth));
    left_over = std::max(left_over, std::abs(replied - mistaken[index].value));
  }
  return std::isfinite(distance) && left_over <= std::clamp(1000 * accuracy.unit(), 1e-5, 1e-2) * distance;
}

std::optional<Explanation> explain(const Quantity& quantity, const std::vector<const CaseOutcome*>& failures,
                                   const Accuracy& accuracy) {
  constexpr std::size_t kSamples = 4;
  std::vector<const CaseOutcome*> samples;
  for (const CaseOutcome* outcome : failures) {
    if (samples.size() < kSamples && outcome->wrong_grade(quantity)->kind == Grade::Kind::inaccurate) {
      samples.push_back(outcome);
    }
  }
  for (const Mistake& mistake : known_mistakes()) {
    if (!samples.empty() && std::ranges::all_of(samples, [&](const CaseOutcome* outcome) {
          return reproduces(mistake, *outcome, *outcome->wrong_grade(quantity), accuracy);
        })) {
      return Explanation{mistake.id, mistake.description, &mistake};
    }
  }
  return explain_by_size(quantity, samples, accuracy);
}

}  // namespace certmdp
