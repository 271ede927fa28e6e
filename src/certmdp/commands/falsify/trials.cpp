#include "certmdp/commands/falsify/trials.hpp"

#include "certmdp/core/numeric/decimal.hpp"

namespace certmdp::conjecture {
namespace {

constexpr long kFirstBits = 128;
/// After this many ties that the cap did not settle, a task stops chasing ties that far.
constexpr std::size_t kPatience = 3;

/// Just above a dense case of 6 states and 4 actions.
constexpr std::size_t kSizeOfUnitWork = 150;

/// The ball with the lowest lower end contains the least of the values.
bool is_less(const Ball& slack, const std::optional<Ball>& least) {
  return !least || (least->lower() - slack.lower()).is_positive();
}

bool has_vague_slack(const Truth& claim) {
  return claim.verdict == Verdict::holds && claim.gap && certain_digits(claim.gap->absolute) <= kSlackDigits;
}

}  // namespace

bool is_admissible(const Draft& draft) { return draft.is_valid() && draft.tau > 0 && draft.epsilon >= 0; }

std::vector<Precision> ladder_to(long cap_bits) {
  return precision_ladder(kFirstBits, cap_bits, Exactness::affordable);
}

Trial run_trial(const Conjecture& conjecture, const Case& problem, const std::vector<Precision>& ladder) {
  Trial trial;
  for (const Precision precision : ladder) {
    ++trial.passes;
    if (Reading reading = conjecture.read(Evaluation(problem, precision));
        reading.is_settled() || !trial.reading.is_settled()) {
      trial.reading = std::move(reading);
      trial.precision = precision;
    }
    if (trial.reading.is_settled() && !has_vague_slack(trial.reading.claim)) {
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
    const bool is_vague = has_vague_slack(truth);
    if (!truth.comparison) {
      ++vacuous;
    } else if (truth.is_tie) {
      ++exact_ties;
    } else if (truth.may_be_tie || is_vague) {
      ++possible_ties;
    } else if (!truth.gap) {
      ++infinite;
    }
    if (truth.gap && !is_vague && is_less(truth.gap->absolute, least_positive_slack)) {
      least_positive_slack = truth.gap->absolute;
      keep(closest_case);
    }
  }
}

void Tally::add(const Tally& later) {
  for (const auto count :
       {&Tally::tried, &Tally::met_assumptions, &Tally::holds, &Tally::fails, &Tally::undecided, &Tally::unmet,
        &Tally::exact_ties, &Tally::possible_ties, &Tally::infinite, &Tally::vacuous}) {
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
  const Case problem = to_case(draft);
  Trial trial = run_trial(conjecture_, problem, tally_.undecided < kPatience ? full_ladder_ : short_ladder_);
  // A pass at a higher or an exact precision costs several of the first.
  work_ += (trial.passes == 1 ? 1 : 3 * trial.passes) * (1 + problem.size() / kSizeOfUnitWork);
  tally_.add(trial.reading, &draft);
  return std::move(trial.reading);
}

}  // namespace certmdp::conjecture
