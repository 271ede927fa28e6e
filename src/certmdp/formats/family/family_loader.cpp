#include "certmdp/formats/family/family_loader.hpp"

#include <deque>
#include <filesystem>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/core/theory/needs.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/case/label_index.hpp"
#include "certmdp/formats/family/family_size.hpp"
#include "certmdp/language/family/build_distributions.hpp"
#include "certmdp/language/family/build_model.hpp"
#include "certmdp/language/family/used_names.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string parameter_text(const NumberPool& numbers, NumberId value) {
  return numbers.is_constant(value) ? to_string(numbers.rational(value)) : "about " + number_text(numbers, value);
}

/// Evaluates the changes in a scope, and records them. The scope has the file's parameters, but for `replaced`.
void assign_parameters(Scope& scope, const ParameterValues& replaced, const std::vector<Family::Definition>& changes,
                       Assignment::Origin origin, Assignments& record, ParameterValues& values) {
  for (const Family::Definition& change : changes) {
    at_place(change.formula.place, [&] { scope.family().require_parameter(change.name); });
    const NumberId value = values[change.name] = scope.constant(change.formula);
    std::set<std::string> uses = used_names(scope.family(), {&change.formula}, replaced);
    std::string text = uses.empty() ? "" : parameter_text(scope.numbers(), value);
    record.add({origin, change.name, change.formula.text, std::move(text), std::move(uses)});
  }
}

void add_reach_notices(const ParameterReach& reach, const std::vector<std::string>& changed,
                       std::vector<std::string>& notices) {
  for (const std::string& name : changed) {
    if (const auto notice = reach.notice(name); notice && std::ranges::count(notices, *notice) == 0) {
      notices.push_back(*notice);
    }
  }
}

void read_family_settings(Scope& scope, Case& settings) {
  const Family& family = scope.family();
  const auto checked = [&](const std::optional<Formula>& formula,
                           Rational (*rule)(Rational)) -> std::optional<Rational> {
    if (!formula) {
      return std::nullopt;
    }
    const Rational value = scope.rational(*formula);
    return at_place(formula->place, [&] { return rule(value); });
  };
  settings.discount_rate = checked(family.discount_rate, checked_discount_rate);
  settings.tau = checked(family.tau, checked_tau);
  settings.epsilon = family.epsilon ? scope.rational(*family.epsilon) : 0;
}

template <typename Map>
std::vector<std::string> names_in(const Map& map, std::vector<std::string> names) {
  std::ranges::transform(map, std::back_inserter(names), [](const auto& entry) { return entry.first; });
  return names;
}

void choose_policy(Scope& scope, LoadedFamily& loaded, std::optional<std::string>& name, CaseParts& parts) {
  const auto& policies = loaded.family.policies;
  loaded.policy_uses_tau = name == "optimal";
  std::error_code ignored;
  if (name && policies.contains(*name)) {
    loaded.policy_uses_tau = uses_tau(policies.at(*name));
    parts.rest.policy = build_policy(scope, parts.layout, policies.at(*name), parts.rest);
    name.reset();
  } else if (name && name != "uniform" && name != "optimal" && name != "-" &&
             !std::filesystem::exists(*name, ignored)) {
    refuse("--policy: \"{}\" is neither a policy of the family nor a file; {}", excerpt(*name),
           suggestion(*name, names_in(policies, {"uniform", "optimal"})));
  }
}

/// A bare number is the value of the only state variable: as an index, 0 would mean q = −10.
void choose_initial(Scope& scope, std::optional<std::string>& name, CaseParts& parts) {
  const auto& initials = scope.family().initials;
  if (!name || name == "uniform" || name->starts_with('[')) {
    return;
  }
  if (initials.contains(*name)) {
    parts.rest.initial = build_initial(scope, initials.at(*name));
    name.reset();
    return;
  }
  const auto& states = parts.layout.states;
  if (std::ranges::find(states, *name) != states.end()) {
    return;
  }
  const std::optional<std::size_t> state = LabelIndex(states, "state").find(*name);
  if (!state) {
    refuse("initial: \"{}\" is neither a state, such as {}, nor an initial law of the family; {}", excerpt(*name),
           excerpt(states.front()), suggestion(*name, names_in(initials, {"uniform"})));
  }
  name = states[*state];
}

}  // namespace

LoadedCase load_baseline(const InputFile& file, LoadOptions options, std::string_view lack_of_family,
                         const std::optional<Rational>& fallback_tau) {
  options.defers_shift = true;
  LoadedCase loaded = load_case(file, std::move(options));
  if (!loaded.family) {
    refuse("{}: {}", file.name, lack_of_family);
  }
  if (!loaded.problem.tau && loaded.problem.policy_kind == PolicyKind::table) {
    loaded.problem.tau = fallback_tau;
  }
  if (const auto reason = unmet_need(loaded.problem, needs::kValue | needs::kTau)) {
    refuse("{}: {}", file.name, reason->message);
  }
  return loaded;
}

Model build_perturbed_model(const Family& family, const ParameterValues& values, const Layout& layout,
                            NumberPool& numbers) {
  Scope scope(family, values, numbers);
  return build_model(scope, layout);
}

void notice_reach(const LoadedFamily& loaded, const std::vector<std::string>& varied,
                  std::vector<std::string>& notices) {
  // What loading said of the one perturbed model need not be true of these.
  for (const std::string& outdated : loaded.assignments.notices({})) {
    std::erase(notices, outdated);
  }
  add_reach_notices(loaded.reach, varied, notices);
  std::ranges::move(loaded.assignments.notices(varied), std::back_inserter(notices));
}

std::vector<Named<std::string>> standing_changes(const LoadedCase& loaded, const std::vector<std::string>& varied) {
  const NumberPool& numbers = *loaded.problem.numbers;
  std::vector<Named<std::string>> standing;
  for (const auto& [name, value] : loaded.family->changes) {
    if (std::ranges::count(varied, name) == 0) {
      standing.push_back({name, parameter_text(numbers, value)});
    }
  }
  return standing;
}

CaseParts build_family_case(LoadedFamily& loaded, LoadOptions& options) {
  const Family& family = loaded.family;
  CaseParts parts;
  std::deque<Formula> kept;  // A scope refers to all that it has compiled.
  ParameterValues replaced;
  if (!options.set.empty()) {
    Scope as_written(family, {}, parts.numbers, Scope::Reach::parameters);
    assign_parameters(as_written, {}, options.set, Assignment::Origin::set, loaded.assignments, replaced);
  }
  require_size_limits(family, replaced, parts.numbers);
  Scope outline(family, replaced, parts.numbers, Scope::Reach::sizes);
  read_family_settings(outline, parts.rest);
  override_settings(options, parts.rest);
  if (options.require_within_limits) {
    options.require_within_limits(outline.state_count(), outline.action_count(), parts.rest);
  }
  for (const Family::Definition& parameter : family.parameters) {
    loaded.baseline[parameter.name] =
        outline.constant(kept.emplace_back(parse_formula(parameter.name, parameter.formula.place)));
  }
  assign_parameters(outline, replaced, family.perturbed, Assignment::Origin::file, loaded.assignments, loaded.changes);
  assign_parameters(outline, replaced, options.perturb, Assignment::Origin::perturb, loaded.assignments,
                    loaded.changes);
  loaded.perturbed = loaded.changes;
  loaded.perturbed.insert(replaced.begin(), replaced.end());
  if (loaded.perturbed != replaced) {
    at_place("in the perturbed model", [&] { require_size_limits(family, loaded.perturbed, parts.numbers); });
  }

  Scope scope(family, replaced, parts.numbers);
  parts.reward_shift = family.reward_shift;
  parts.layout = build_layout(scope);
  parts.baseline = build_model(scope, parts.layout);
  if (loaded.perturbed != replaced) {
    parts.perturbed = at_place("in the perturbed model", [&] {
      return build_perturbed_model(family, loaded.perturbed, parts.layout, parts.numbers);
    });
  }
  parts.rest.reference = family.reference ? build_reference(scope, parts.layout, *family.reference)
                                          : uniform_policy(parts.layout, parts.numbers);
  options.policy = options.policy ? options.policy : family.policy;
  options.initial = options.initial ? options.initial : family.initial;
  loaded.reach = ParameterReach(family, options, loaded.perturbed);
  add_reach_notices(loaded.reach, names_in(loaded.changes, {}), parts.notices);
  std::ranges::move(loaded.assignments.notices({}), std::back_inserter(parts.notices));
  choose_policy(scope, loaded, options.policy, parts);
  choose_initial(scope, options.initial, parts);
  return parts;
}

}  // namespace certmdp
