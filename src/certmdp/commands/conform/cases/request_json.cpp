#include "certmdp/commands/conform/cases/request_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "certmdp/formats/json/json.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kNumberMark = "#exact:";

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

}  // namespace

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

std::string case_file_text(const Draft& draft) {
  std::vector<std::string> lines{R"("format": "certmdp/1")"};
  const Json problem = dense_case(draft);
  for (const auto& item : problem.items()) {
    lines.push_back(fmt::format("\"{}\": {}", item.key(), joined(split(to_line(item.value()), ','), ", ")));
  }
  return with_exact_numbers("{" + joined(lines, ",\n ") + "}\n");
}

}  // namespace certmdp
