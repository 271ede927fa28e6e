#include "certmdp/core/theory/refinement.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

/// What cancellation between the input's largest and smallest numbers may cost.
long bits_for_input(const Case& problem) {
  std::size_t longest = problem.numbers->longest_bits();
  for (const auto& setting : {problem.tau, problem.discount_rate, problem.horizon, std::optional(problem.epsilon)}) {
    longest = std::max(longest, setting ? bit_size(*setting) : 0);
  }
  constexpr long kMostBits = 1L << 18;
  return std::min(4 * static_cast<long>(longest), kMostBits);
}

Entries unknown_entries(const Quantity& quantity, const Layout& layout) {
  const std::size_t per_table = quantity.shape == Shape::by_state ? layout.state_count() : layout.pair_count();
  Entries entries(quantity.shape == Shape::scalar ? 1 : per_table, Ball::unknown());
  return entries;
}

/// Keeps each entry that is accurate already, and takes the others from `fresh`.
void improve(EnclosedQuantity& result, Entries fresh, long digits) {
  const auto is_accurate = [&](const std::optional<Ball>& entry) { return !entry || has_digits(*entry, digits); };
  for (const std::size_t index : indices(result.entries.size())) {
    if (is_accurate(result.entries[index])) {
      fresh[index] = std::move(result.entries[index]);
    }
  }
  result.entries = std::move(fresh);
  result.is_accurate = std::ranges::all_of(result.entries, is_accurate);
}

}  // namespace

bool is_large(const Case& problem) {
  constexpr std::size_t kMostStates = 12;
  constexpr std::size_t kLargestSize = 300;
  return problem.layout->state_count() > kMostStates || problem.size() > kLargestSize;
}

std::vector<Precision> ladder_for(const Case& problem, long first_bits, std::optional<long> cap_bits) {
  constexpr long kSmallModelCap = 16384;
  constexpr long kWorkBudget = 32'000'000;  // Bits times the size of the model.
  constexpr std::size_t kLargestExactCase = 200'000;
  const long ample_bits = std::max(4 * first_bits, first_bits + bits_for_input(problem));
  const long by_size = std::min(kSmallModelCap, kWorkBudget / static_cast<long>(problem.size()));
  // A large model's exact pass costs as much as dozens of others, and helps only with a tie. So it waits until a lack
  // of bits is no likely cause.
  return precision_ladder(first_bits, cap_bits.value_or(std::max(by_size, ample_bits)),
                          problem.size() <= kLargestExactCase ? Exactness::affordable : Exactness::off,
                          is_large(problem) ? ample_bits : 0);
}

long parse_cap(std::string_view text) { return parse_whole(text, 8, 1L << 22); }

void climb(const std::vector<Precision>& ladder, const std::function<bool(Precision)>& attempt) {
  for (const Precision precision : ladder) {
    try {
      if (attempt(precision)) {
        return;
      }
    } catch (const Undecided&) {
      continue;
    }
  }
}

bool keep_accurate(Ball& kept, const Ball& fresh, long digits) {
  if (!has_digits(kept, digits)) {
    kept = fresh;
  }
  return has_digits(kept, digits);
}

bool is_only_near_zero(const EnclosedQuantity& result, long digits) {
  return std::ranges::all_of(result.entries, [&](const std::optional<Ball>& entry) {
    return !entry || has_digits(*entry, digits) ||
           (overlaps(*entry, 0) && entry->magnitude() < -bits_for_digits(digits));
  });
}

Enclosures enclose_quantities(const Case& problem, const std::vector<const Quantity*>& wanted,
                              const EnclosureRequest& request) {
  Enclosures results;
  for (const Quantity* quantity : wanted) {
    if (const auto reason = unmet_need(problem, quantity->needs)) {
      results.skipped.emplace_back(quantity->name, reason->message);
    } else {
      results.computed.push_back({quantity, {}});
    }
  }
  std::vector<Precision> ladder = ladder_for(problem, bits_for_digits(request.digits), request.cap_bits);
  if (request.exact) {
    ladder.insert(ladder.begin(), {ladder.front().bits, Exactness::always});
  }
  for (const Precision precision : ladder) {
    if (std::ranges::all_of(results.computed, &EnclosedQuantity::is_accurate)) {
      break;
    }
    const Evaluation evaluation(problem, precision);
    for (EnclosedQuantity& result : results.computed) {
      try {
        if (!result.is_accurate) {
          improve(result, result.quantity->entries(evaluation), request.digits);
        }
      } catch (const Undecided&) {
        improve(result, unknown_entries(*result.quantity, *problem.layout), request.digits);
      }
    }
  }
  return results;
}

Entries enclose_entries(const Case& problem, std::string_view name, long digits, std::optional<long> cap_bits) {
  const Enclosures results = enclose_quantities(problem, {&quantity_named(name)}, {digits, false, cap_bits});
  if (results.computed.empty()) {
    refuse("{} cannot be computed: {}", name, results.skipped.front().second);
  }
  return results.computed.front().entries;
}

Ball enclose_scalar(const Case& problem, std::string_view name, long digits, std::optional<long> cap_bits) {
  return enclose_entries(problem, name, digits, cap_bits).front().value();
}

}  // namespace certmdp
