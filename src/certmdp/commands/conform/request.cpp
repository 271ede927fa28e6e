#include "certmdp/commands/conform/request.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/generate/draft_numbers.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kNumberMark = "#exact:";

Rational nearby_float32(const Rational& value) {
  if (is_float32(value)) {
    return value;
  }
  constexpr int kKeptBits = 4;
  int exponent = 0;
  const double fraction = std::frexp(value.convert_to<double>(), &exponent);
  return std::lround(std::ldexp(fraction, kKeptBits)) * power(2, std::clamp(exponent, -120, 120) - kKeptBits);
}

/// Normalizes the weights. If a float32 cannot hold the results, they become multiples of a power of two.
void make_sendable(const std::vector<Rational*>& weights) {
  std::vector<Rational> shares;
  std::ranges::transform(weights, std::back_inserter(shares), [](const Rational* weight) { return *weight; });
  normalize(shares);
  if (!std::ranges::all_of(shares, is_float32)) {
    long parts = 16;
    while (parts < static_cast<long>(shares.size() * shares.size())) {
      parts *= 2;
    }
    Rational rest = 1;
    for (Rational& share : shares) {
      share = share == 0 ? share : Rational(std::max(round_down(share * parts), Integer(1))) / parts;
      rest -= share;
    }
    *std::ranges::max_element(shares) += rest;
  }
  for (const std::size_t index : indices(shares.size())) {
    *weights[index] = shares[index];
  }
}

/// Always with a point or an exponent, so that every language reads a floating-point number.
Json marked_number(const Rational& value) {
  const std::string text = to_string(value);
  return std::string(kNumberMark) + text + (text.find_first_of(".e") == std::string::npos ? ".0" : "");
}

Json marked_list(const std::vector<Rational>& values) {
  Json list = Json::array();
  std::ranges::transform(values, std::back_inserter(list), marked_number);
  return list;
}

template <typename Entry>
Json choice_table(const Draft& draft, const Json& unavailable, Entry entry) {
  Json table = Json::array();
  for (const auto& row : draft.choices) {
    Json& entries = table.emplace_back(Json::array());
    for (const auto& choice : row) {
      entries.push_back(choice ? entry(*choice) : unavailable);
    }
  }
  return table;
}

}  // namespace

Case Request::problem() const {
  Case made = to_case(draft);
  made.horizon = horizon;
  if (steps) {
    made.steps = Integer(*steps);
  }
  return made;
}

bool is_float32(const Rational& value) {
  const double size = std::abs(value.convert_to<double>());
  return value == 0 || (size >= std::numeric_limits<float>::min() && size <= std::numeric_limits<float>::max() &&
                        Rational(static_cast<double>(static_cast<float>(size))) == abs(value));
}

Draft sendable(Draft draft) {
  std::vector<std::vector<Rational*>> distributions(2 * draft.state_count() + 1);
  for (Rational& weight : draft.initial) {
    distributions.back().push_back(&weight);
  }
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    choice.rates[state] = choice.perturbed_rates[state] = 0;
    distributions[2 * state].push_back(&choice.policy);
    distributions[2 * state + 1].push_back(&choice.reference);
  });
  std::ranges::for_each(distributions, make_sendable);
  for (const DraftNumber& number : numbers_of(draft)) {
    *number.value = nearby_float32(*number.value);
  }
  return draft;
}

Json dense_case(const Draft& draft) {
  using Choice = Draft::Choice;
  const auto rates = [&](std::vector<Rational> Choice::*member) {
    return choice_table(draft, marked_list(std::vector<Rational>(draft.state_count())),
                        [&](const Choice& choice) { return marked_list(choice.*member); });
  };
  const auto table = [&](Rational Choice::*member, const Json& unavailable) {
    return choice_table(draft, unavailable, [&](const Choice& choice) { return marked_number(choice.*member); });
  };
  Json json;
  json["discount_rate"] = marked_number(draft.discount_rate);
  json["tau"] = marked_number(draft.tau);
  json["epsilon"] = marked_number(draft.epsilon);
  json["initial"] = marked_list(draft.initial);
  json["rates"] = rates(&Choice::rates);
  json["rewards"] = table(&Choice::reward, Json());
  json["policy"] = table(&Choice::policy, marked_number(0));
  json["reference"] = table(&Choice::reference, marked_number(0));
  json["perturbed"]["rates"] = rates(&Choice::perturbed_rates);
  json["perturbed"]["rewards"] = table(&Choice::perturbed_reward, Json());
  return json;
}

Json request_to_json(const Request& request) {
  Json json;
  json["id"] = request.id;
  json["case"] = dense_case(request.draft);
  if (request.horizon) {
    json["horizon"] = marked_number(*request.horizon);
  }
  if (request.steps) {
    json["steps"] = *request.steps;
  }
  return json;
}

std::string with_exact_numbers(std::string_view text) {
  const std::string opening = '"' + std::string(kNumberMark);
  std::string finished;
  for (std::size_t start = 0; (start = text.find(opening)) != std::string_view::npos;) {
    finished += text.substr(0, start);
    text.remove_prefix(start + opening.size());
    finished += text.substr(0, text.find('"'));
    text.remove_prefix(text.find('"') + 1);
  }
  return finished += text;
}

std::string request_line(const Request& request) {
  return with_exact_numbers(to_line(request_to_json(request))) + '\n';
}

}  // namespace certmdp
