#include "certmdp/falsify/trials.hpp"

namespace certmdp::conjecture {
namespace {

constexpr long kFirstBits = 128;
/// After this many ties that the cap did not settle, a task stops chasing ties that far.
constexpr std::size_t kPatience = 3;

bool is_less(const Ball& slack, const std::optional<Ball>& least) {
  return !least || (least->midpoint() - slack.midpoint()).is_positive();
}

}  // namespace

bool is_admissible(const Draft& draft) { return draft.is_valid() && draft.tau > 0 && draft.epsilon >= 0; }

std::vector<Precision> ladder_to(long cap_bits) {
  return precision_ladder(kFirstBits, cap_bits, Exactness::affordable);
}

Trial run_trial(const Conjecture& conjecture, const Case& problem, const std::vector<Precision>& ladder) {
  Trial trial;
  for (const Precision precision : ladder) {
    trial = {conjecture.read(Evaluation(problem, precision)), precision, trial.passes + 1};
    if (trial.reading.is_settled()) {
      break;
    }
  }
  return trial;
}

void Tally::add(const Reading& reading, const Draft* draft) {
  const auto keep = [&](std::optional<Draft>& example) {
    example = draft != nullptr ? std::optional(*draft) : example;
  };
  const Truth& truth = reading.deciding();
  ++tried;
  met_assumptions += reading.is_met() ? 1 : 0;
  if (!reading.is_settled()) {
    if (undecided++ == 0) {
      keep(undecided_case);
    }
  } else if (truth.verdict == Verdict::undecided) {
    ++skipped[truth.undefined];
  } else if (!reading.is_met()) {
    ++unmet;
  } else if (truth.verdict == Verdict::fails) {
    ++fails;
    keep(counterexample);
  } else {
    ++holds;
    exact_ties += truth.is_tie ? 1 : 0;
    infinite += !truth.is_tie && !truth.gap && truth.comparison ? 1 : 0;
    if (truth.gap && is_less(truth.gap->absolute, least_positive_slack)) {
      least_positive_slack = truth.gap->absolute;
      keep(closest_case);
    }
  }
}

void Tally::add(const Tally& later) {
  for (const auto count : {&Tally::tried, &Tally::met_assumptions, &Tally::holds, &Tally::fails, &Tally::undecided,
                           &Tally::unmet, &Tally::exact_ties, &Tally::infinite}) {
    this->*count += later.*count;
  }
  for (const auto& [reason, count] : later.skipped) {
    skipped[reason] += count;
  }
  if (later.least_positive_slack && is_less(*later.least_positive_slack, least_positive_slack)) {
    least_positive_slack = later.least_positive_slack;
    closest_case = later.closest_case;
  }
  for (const auto example : {&Tally::undecided_case, &Tally::counterexample}) {
    if (!(this->*example)) {
      this->*example = later.*example;
    }
  }
}

Trials::Trials(const Conjecture& conjecture, long cap_bits)
    : conjecture_(conjecture),
      full_ladder_(ladder_to(cap_bits)),
      short_ladder_{full_ladder_.front(), {std::min(cap_bits, 2 * kFirstBits), Exactness::affordable}} {}

Reading Trials::run(Draft draft) {
  draft.discount_rate = conjecture_.discount_rate().value_or(draft.discount_rate);
  Trial trial = run_trial(conjecture_, to_case(draft), tally_.undecided < kPatience ? full_ladder_ : short_ladder_);
  // A pass at a higher or an exact precision costs several of the first.
  work_ += trial.passes == 1 ? 1 : 3 * trial.passes;
  tally_.add(trial.reading, &draft);
  return std::move(trial.reading);
}

}  // namespace certmdp::conjecture
