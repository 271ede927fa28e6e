#include "certmdp/formats/case/case_writer.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

Json exact_number(const Rational& value) {
  constexpr std::size_t kSafeInADouble = 50;
  return is_whole(value) && bit_size(value) <= kSafeInADouble ? Json(numerator(value).convert_to<long>())
                                                              : Json(to_string(value));
}

Json optional_number(const std::optional<Rational>& value) { return value ? exact_number(*value) : Json(); }

class CaseWriter {
 public:
  CaseWriter(const Case& problem, long digits)
      : problem_(problem), layout_(*problem.layout), digits_(digits), written_(problem.numbers->size()) {}

  const Json& number(NumberId id) {
    const NumberPool& numbers = *problem_.numbers;
    if (written_[id].is_null() && numbers.is_constant(id)) {
      written_[id] = exact_number(numbers.rational(id));
    }
    if (written_[id].is_null()) {
      const Ball value = numbers.sign(id) == 0 ? Ball(0) : enclose_to_digits(numbers, id, digits_);
      if (!has_digits(value, digits_)) {
        refuse("a number lacks {} digits even at {} bits: simplify its formula", digits_, kPoolCapBits);
      }
      written_[id] = to_text(value, digits_);
    }
    return written_[id];
  }

  Json list(const std::vector<NumberId>& ids) {
    Json values;
    for (const NumberId id : ids) {
      values.push_back(number(id));
    }
    return values;
  }

  Json table(const std::vector<NumberId>& ids) {
    return ids.empty() ? Json() : pair_table(layout_, [&](std::size_t pair) { return number(ids[pair]); });
  }

  void add_jumps(const Model& model, Json& object) {
    constexpr std::size_t kMostDenseStates = 12;
    if (layout_.state_count() <= kMostDenseStates) {
      object["rates"] = pair_table(layout_, [&](std::size_t pair) {
        std::vector<NumberId> row(layout_.state_count(), NumberPool::kZero);
        for (const Jump& jump : model.jumps_of(pair)) {
          row[jump.target] = jump.rate;
        }
        return list(row);
      });
      return;
    }
    Json& transitions = object["transitions"] = Json::array();
    for (const std::size_t pair : indices(layout_.pair_count())) {
      for (const Jump& jump : model.jumps_of(pair)) {
        transitions.push_back({layout_.state_of(pair), layout_.action_of_pair[pair], jump.target, number(jump.rate)});
      }
    }
  }

 private:
  const Case& problem_;
  const Layout& layout_;
  long digits_;
  std::vector<Json> written_;
};

bool is_uniform(const Layout& layout, const std::vector<NumberId>& table) {
  const auto states = indices(layout.state_count());
  return std::all_of(states.begin(), states.end(), [&](std::size_t state) {
    const auto row = layout.row(table, state);
    return std::ranges::adjacent_find(row, std::not_equal_to<>()) == row.end();
  });
}

}  // namespace

Json pair_table(const Layout& layout, const std::function<Json(std::size_t pair)>& entry) {
  Json table = Json::array();
  for (const std::size_t state : indices(layout.state_count())) {
    Json::array_t row(layout.actions.size());
    for (const std::size_t pair : layout.pairs(state)) {
      row[layout.action_of_pair[pair]] = entry(pair);
    }
    table.push_back(std::move(row));
  }
  return table;
}

Json case_to_json(const Case& problem, long digits) {
  const Layout& layout = *problem.layout;
  const Model& baseline = *problem.baseline;
  const Model& perturbed = *problem.perturbed;
  CaseWriter writer(problem, digits);
  Json json{{"format", "certmdp/1"}};
  for (const auto& [key, names] : {std::pair("states", &layout.states), std::pair("actions", &layout.actions)}) {
    if (*names != numbered_names(names->size()) || !problem.has_rewards()) {
      json[key] = *names;
    }
  }
  json["discount_rate"] = optional_number(problem.discount_rate);
  json["tau"] = optional_number(problem.tau);
  json["epsilon"] = exact_number(problem.epsilon);
  json["initial"] = writer.list(problem.initial);
  writer.add_jumps(baseline, json);
  json["rewards"] = writer.table(baseline.rewards);
  json["policy"] = problem.policy_kind == PolicyKind::optimal ? Json("optimal") : writer.table(problem.policy);
  if (!is_uniform(layout, problem.reference)) {
    json["reference"] = writer.table(problem.reference);
  }
  if (perturbed.jumps != baseline.jumps || perturbed.first_jump != baseline.first_jump) {
    writer.add_jumps(perturbed, json["perturbed"]);
  }
  if (perturbed.rewards != baseline.rewards) {
    json["perturbed"]["rewards"] = writer.table(perturbed.rewards);
  }
  return json;
}

bool is_rational(const Case& problem) {
  const auto is_constant = [&](NumberId id) { return problem.numbers->is_constant(id); };
  const auto all = [&](const std::vector<NumberId>& ids) { return std::ranges::all_of(ids, is_constant); };
  const auto is_rational_model = [&](const Model& model) {
    return all(model.rewards) && std::ranges::all_of(model.jumps, is_constant, &Jump::rate);
  };
  return all(problem.initial) && all(problem.policy) && all(problem.reference) &&
         is_rational_model(*problem.baseline) && is_rational_model(*problem.perturbed);
}

}  // namespace certmdp
