#include "certmdp/formats/npz/npz_probabilities.hpp"

#include <map>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/core/model/layout.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

class RowSums {
 public:
  explicit RowSums(bool as_rates) : as_rates_(as_rates), may_be_stochastic_(!as_rates) {}

  /// Once this is false, no more sums are needed.
  [[nodiscard]] bool may_be_stochastic() const { return may_be_stochastic_; }

  void add_sum(const Rational& total) {
    has_unit_row_ = has_unit_row_ || total != 0;
    may_be_stochastic_ = may_be_stochastic_ && (total == 0 || within_rounding(total, 1));
  }

  void settle_loop(JsonNode& entry) {
    const Rational value = parse_rational(entry.text);
    can_stay_ = can_stay_ || value > 0;
    may_be_stochastic_ = may_be_stochastic_ && value >= 0;
    if (as_rates_ && value > 0) {
      entry.text.assign(1, '0');
    }
  }

  [[nodiscard]] std::optional<std::string> notice() const {
    if (!may_be_stochastic_ || !has_unit_row_) {
      return std::nullopt;
    }
    if (can_stay_) {
      refuse("every row sums to 1, as in a discrete-time MDP; --as-rates reads the probabilities as rates");
    }
    return "every row that has a jump sums to 1, as probabilities do, but was read as rates; --as-rates confirms that";
  }

 private:
  bool as_rates_;
  bool may_be_stochastic_;
  bool has_unit_row_ = false;
  bool can_stay_ = false;
};

}  // namespace

std::optional<std::string> settle_dense_probabilities(JsonNode& rates, bool as_rates) {
  RowSums sums(as_rates);
  for (const std::size_t state : indices(rates.items.size())) {
    for (JsonNode& row : rates.items[state].items) {
      if (row.kind == JsonNode::Kind::null) {
        continue;
      }
      sums.settle_loop(row.items[state]);
      if (sums.may_be_stochastic()) {
        Rational total;
        for (const JsonNode& entry : row.items) {
          total += entry.text == "0" ? 0 : parse_rational(entry.text);
        }
        sums.add_sum(total);
      }
    }
  }
  return sums.notice();
}

std::optional<std::string> settle_listed_probabilities(JsonNode& transitions, bool as_rates) {
  RowSums sums(as_rates);
  std::map<std::pair<std::string_view, std::string_view>, Rational> totals;
  for (JsonNode& entry : transitions.items) {
    const std::string& state = entry.items[0].text;
    JsonNode& rate = entry.items[3];
    if (state == entry.items[2].text) {
      sums.settle_loop(rate);
    }
    if (sums.may_be_stochastic()) {
      Rational& total = totals[{state, entry.items[1].text}];
      total += parse_rational(rate.text);
      if (total > 1) {
        sums.add_sum(total);
      }
    }
  }
  for (const auto& row : totals) {
    sums.add_sum(row.second);
  }
  return sums.notice();
}

}  // namespace certmdp
