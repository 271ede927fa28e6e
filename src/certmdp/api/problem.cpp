#include "certmdp/api/arrays_tree.hpp"
#include "certmdp/api/check_summary.hpp"
#include "certmdp/certmdp.hpp"
#include "certmdp/commands/check/check.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/membership.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/formats/results/results.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/float_environment.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

constexpr const char* kCapOption = "max-bits";

Arguments arguments_from(const Overrides& overrides) {
  Flags flags;
  for (const auto& [name, value] : overrides) {
    flags.emplace_back(name == kCapOption ? name : "--" + name, value);
  }
  return arguments_of_call(flags, {kCapOption});
}

long checked_digits(int digits) {
  return at_place("digits", [&] { return parse_whole(std::to_string(digits), 1, limits::kDigits); });
}

Enclosure to_enclosure(const Ball& ball, long digits) {
  DecimalInterval interval = to_decimal(ball, digits);
  return {std::move(interval.lo), std::move(interval.hi), has_digits(ball, digits)};
}

}  // namespace

struct Problem::Loaded {
  template <typename Load>
  Loaded(const Arguments& typed, Load load)
      : input(load(read_load_options(typed))), cap_bits(typed.read(kCapOption, parse_cap)) {}

  LoadedCase input;
  std::optional<long> cap_bits;
};

Problem::Problem(std::shared_ptr<const Loaded> loaded) : loaded_(std::move(loaded)) {}

Problem Problem::load(const std::string& path, const Overrides& overrides) {
  const DefaultFloatEnvironment environment;
  const auto load = [&](const LoadOptions& options) { return load_case(path, options); };
  return Problem(std::make_shared<const Loaded>(arguments_from(overrides), load));
}

Problem Problem::parse(const std::string& contents, const Overrides& overrides) {
  const DefaultFloatEnvironment environment;
  const auto load = [&](const LoadOptions& options) { return load_case(InputFile{"the model", contents}, options); };
  return Problem(std::make_shared<const Loaded>(arguments_from(overrides), load));
}

Problem Problem::from_arrays(const Arrays& arrays, const Overrides& overrides) {
  const DefaultFloatEnvironment environment;
  const auto load = [&](const LoadOptions& options) { return load_tree(arrays_tree(arrays), options); };
  return Problem(std::make_shared<const Loaded>(arguments_from(overrides), load));
}

const std::vector<std::string>& Problem::states() const { return loaded_->input.problem.layout->states; }
const std::vector<std::string>& Problem::actions() const { return loaded_->input.problem.layout->actions; }

Enclosure Problem::scalar(const std::string& quantity, int digits) const {
  const DefaultFloatEnvironment environment;
  if (quantity_named(quantity).shape != Shape::scalar) {
    refuse("{} is a table, not one number", quantity);
  }
  return to_enclosure(enclose_scalar(loaded_->input.problem, quantity, checked_digits(digits), loaded_->cap_bits),
                      digits);
}

std::vector<std::optional<Enclosure>> Problem::table(const std::string& quantity, int digits) const {
  const DefaultFloatEnvironment environment;
  const Layout& layout = *loaded_->input.problem.layout;
  const Entries entries = enclose_entries(loaded_->input.problem, quantity, checked_digits(digits), loaded_->cap_bits);
  const bool by_pair = quantity_named(quantity).shape == Shape::by_pair;
  std::vector<std::optional<Enclosure>> table(by_pair ? layout.state_count() * layout.actions.size() : entries.size());
  for (const std::size_t index : indices(entries.size())) {
    if (entries[index]) {
      table[by_pair ? layout.state_of(index) * layout.actions.size() + layout.action_of_pair[index] : index] =
          to_enclosure(*entries[index], digits);
    }
  }
  return table;
}

Inside Problem::is_in(const std::string& set) const {
  const DefaultFloatEnvironment environment;
  const Case& problem = loaded_->input.problem;
  if (const auto reason = unmet_need(problem, robust_set(set).needs)) {
    refuse("the {} set is not defined: {}", set, reason->message);
  }
  return inside_of(decide_membership(problem, robust_set(set), loaded_->cap_bits));
}

std::string Problem::check(int digits) const {
  const DefaultFloatEnvironment environment;
  return saved_text(check_model(loaded_->input, full_check(checked_digits(digits), loaded_->cap_bits)));
}

CheckSummary Problem::assess(int digits) const {
  const DefaultFloatEnvironment environment;
  return summary_of(check_model(loaded_->input, full_check(checked_digits(digits), loaded_->cap_bits)));
}

}  // namespace certmdp
