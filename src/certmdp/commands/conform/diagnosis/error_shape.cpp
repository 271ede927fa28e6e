#include "certmdp/commands/conform/diagnosis/error_shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "certmdp/commands/shared/report_parts.hpp"

namespace certmdp {
namespace {

/// Of the entries that are finite and have digits to lose.
struct EntryErrors {
  std::vector<double> offsets;
  /// The offsets over the true values, where those are far from 0.
  std::vector<double> ratios;

  void add(const SampledAnswer& sample) {
    for (const std::size_t index : indices(sample.truth.size())) {
      const double truth = sample.truth[index];
      if (std::isfinite(truth) && std::isfinite(sample.tolerances[index])) {
        offsets.push_back(sample.replied[index] - truth);
        if (std::isnormal(truth) && std::abs(truth) > 100 * sample.tolerances[index]) {
          ratios.push_back(offsets.back() / truth);
        }
      }
    }
  }
};

EntryErrors errors_of(std::span<const SampledAnswer> samples) {
  EntryErrors errors;
  std::ranges::for_each(samples, [&](const SampledAnswer& sample) { errors.add(sample); });
  return errors;
}

double typical_of(std::vector<double> values) {
  std::ranges::sort(values, {}, [](double value) { return std::abs(value); });
  return values[values.size() / 2];
}

/// Whether there are enough values, each within `share` of the typical one.
bool are_alike(const std::vector<double>& values, std::size_t fewest, double share) {
  if (values.size() < fewest) {
    return false;
  }
  const double typical = typical_of(values);
  return std::ranges::all_of(values,
                             [&](double value) { return std::abs(value - typical) < share * std::abs(typical); });
}

bool is_float32_reply(const SampledAnswer& sample) {
  return std::ranges::all_of(sample.replied, [](double value) {
    return !(std::abs(value) < 1e38) || static_cast<double>(static_cast<float>(value)) == value;
  });
}

void add_sameness(const SampledAnswers& samples, std::vector<double> EntryErrors::*errors, const char* words,
                  std::vector<std::string>& sentences) {
  const auto count = count_if_most(samples.wrong, [&](const SampledAnswer& sample) {
    return are_alike(errors_of({&sample, 1}).*errors, 2, 1e-3);
  });
  if (count) {
    sentences.push_back(fmt::format("In {} of {} tried, all entries are off by the same {}, to 0.1 %.", *count,
                                    counted(samples.wrong.size(), "case"), words));
  }
}

void add_signs(const SampledAnswers& samples, std::vector<std::string>& sentences) {
  constexpr long kFewestToTell = 6;
  long high = 0;
  long low = 0;
  for (const SampledAnswer& sample : samples.wrong) {
    for (const std::size_t index : indices(sample.truth.size())) {
      high += sample.replied[index] - sample.truth[index] > sample.tolerances[index] ? 1 : 0;
      low += sample.truth[index] - sample.replied[index] > sample.tolerances[index] ? 1 : 0;
    }
  }
  const std::vector<double> ratios = errors_of(samples.wrong).ratios;
  if (high + low < kFewestToTell || ratios.empty()) {
    return;
  }
  if (const double typical = std::abs(typical_of(ratios)); high == 0 || low == 0) {
    sentences.push_back(fmt::format("In the {} tried, every wrong entry is too {}.",
                                    counted(samples.wrong.size(), "case"), low == 0 ? "high" : "low"));
  } else if (typical > 3e-9 && typical < 3e-6) {
    sentences.emplace_back(
        "The errors have both signs, and the size that a cast to float32, or rounding to six or seven digits, would "
        "give them.");
  }
}

}  // namespace

std::optional<Explanation> explain_by_size(const SampledAnswers& samples, const Accuracy& accuracy) {
  constexpr std::size_t kFewestEntries = 3;
  const EntryErrors errors = errors_of(samples.wrong);
  const double ratio = errors.ratios.empty() ? 0 : typical_of(errors.ratios);
  // A factor near 1 is known to fewer digits of its distance from 1.
  const double share =
      std::abs(ratio) < 1e-3 ? 1e-3 : std::max(1e-6, samples.wrong.front().sliver / 10) / std::abs(ratio);
  const std::string evidence = fit_sentence(samples.wrong.size(), samples);
  if (are_alike(errors.ratios, kFewestEntries, std::min(share, 1e-2))) {
    const std::string factor = std::abs(ratio) < 1e-3
                                   ? fmt::format("1 {} {:.3g}", ratio < 0 ? "−" : "+", std::abs(ratio))
                                   : fmt::format("{:.6g}", 1 + ratio);
    return Explanation{"constant-factor", "a constant factor: the values are the right ones times " + factor, evidence};
  }
  if (samples.wrong.size() >= kFewestEntries && are_alike(errors.offsets, kFewestEntries, 1e-3)) {
    const double offset = typical_of(errors.offsets);
    return Explanation{"constant-offset",
                       fmt::format("a constant offset: the values are the right ones {} {:.3g}",
                                   offset < 0 ? "minus" : "plus", std::abs(offset)),
                       evidence};
  }
  if (errors.ratios.size() >= kFewestEntries && std::abs(ratio) < 1e-4 && accuracy.arithmetic.roundoff < 0x1p-24 &&
      std::ranges::all_of(samples.wrong, is_float32_reply)) {
    return Explanation{"float32", "the values are float32 numbers; if that is meant, pass --precision float32"};
  }
  return std::nullopt;
}

std::vector<std::string> error_sentences(const Quantity& quantity, const Trials& trials,
                                         const SampledAnswers& samples) {
  std::vector<double> digits;
  std::size_t not_finite = 0;
  for (const CaseOutcome* outcome : trials.failures) {
    const Grade& grade = *outcome->wrong_grade(quantity);
    not_finite += grade.kind == Grade::Kind::not_finite ? 1 : 0;
    if (grade.kind == Grade::Kind::inaccurate) {
      digits.push_back(grade.digits.value_or(0));
    }
  }
  std::vector<std::string> sentences;
  if (not_finite > 0) {
    sentences.push_back(
        fmt::format("In {} an entry is no number, or is infinite on one side only.", counted(not_finite, "case")));
  }
  if (digits.empty()) {
    return sentences;
  }
  sentences.push_back(
      fmt::format("Where the numbers are wrong, typically {:.1f} digits are right, and {:.1f} at worst.",
                  typical_of(digits), std::ranges::min(digits)));
  add_signs(samples, sentences);
  add_sameness(samples, &EntryErrors::offsets, "amount", sentences);
  add_sameness(samples, &EntryErrors::ratios, "factor", sentences);
  return sentences;
}

}  // namespace certmdp
