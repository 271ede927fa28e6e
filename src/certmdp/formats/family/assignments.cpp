#include "certmdp/formats/family/assignments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool is_for_baseline(const Assignment& assignment) { return assignment.origin == Assignment::Origin::set; }

std::string assignment_text(const Assignment& assignment) {
  const std::string text = excerpt(assignment.name + "=" + assignment.formula);
  if (assignment.origin == Assignment::Origin::file) {
    return text + " of the family's [perturbed]";
  }
  return (is_for_baseline(assignment) ? "--set " : "--perturb ") + text;
}

const Assignment* find_assignment(const std::vector<Assignment>& assignments, const std::string& name,
                                  bool for_baseline) {
  const auto found = std::ranges::find_if(
      assignments, [&](const Assignment& each) { return each.name == name && is_for_baseline(each) == for_baseline; });
  return found == assignments.end() ? nullptr : &*found;
}

}  // namespace

const Assignment* Assignments::baseline_of(const std::string& name) const {
  return find_assignment(in_force_, name, true);
}

const Assignment* Assignments::perturbation_of(const std::string& name) const {
  return find_assignment(in_force_, name, false);
}

std::vector<Named<std::string>> Assignments::baseline_formulas() const {
  std::vector<Named<std::string>> formulas;
  for (const Assignment& each : in_force_) {
    if (is_for_baseline(each)) {
      formulas.push_back({each.name, each.formula});
    }
  }
  return formulas;
}

std::vector<Named<std::string>> Assignments::perturbed_formulas(const std::vector<std::string>& varied) const {
  std::vector<Named<std::string>> formulas;
  for (const Assignment& each : in_force_) {
    if (!is_for_baseline(each) && std::ranges::count(varied, each.name) == 0) {
      formulas.push_back({each.name, each.formula});
    }
  }
  return formulas;
}

void Assignments::add(Assignment assignment) {
  // A perturbation is evaluated in the baseline, and so inherits from --set.
  for (const Assignment& earlier : in_force_) {
    if (!is_for_baseline(assignment) && is_for_baseline(earlier) && assignment.uses.contains(earlier.name)) {
      assignment.uses.insert(earlier.uses.begin(), earlier.uses.end());
    }
  }
  if (const Assignment* earlier = find_assignment(in_force_, assignment.name, is_for_baseline(assignment))) {
    // That a flag replaces the file's value is what the flag is for.
    if (earlier->origin == assignment.origin && earlier->formula != assignment.formula) {
      repeats_.push_back(fmt::format("{} is ignored, since {} comes after it", assignment_text(*earlier),
                                     assignment_text(assignment)));
    }
    in_force_.erase(in_force_.begin() + (earlier - in_force_.data()));
  }
  in_force_.push_back(std::move(assignment));
}

std::vector<std::string> Assignments::not_followed(const Assignment& assignment,
                                                   const std::vector<std::string>& varied) const {
  const auto is_varied = [&](const std::string& name) { return std::ranges::count(varied, name) > 0; };
  if (is_varied(assignment.name) || (is_for_baseline(assignment) && perturbation_of(assignment.name) != nullptr)) {
    return {};
  }
  std::vector<std::string> names;
  std::ranges::copy_if(assignment.uses, std::back_inserter(names), [&](const std::string& name) {
    return name != assignment.name && (is_varied(name) || perturbation_of(name) != nullptr);
  });
  return names;
}

std::vector<Named<std::string>> Assignments::frozen(const std::vector<std::string>& varied) const {
  std::vector<Named<std::string>> values;
  for (const Assignment& assignment : in_force_) {
    if (!not_followed(assignment, varied).empty()) {
      values.push_back({assignment.name, assignment.value});
    }
  }
  return values;
}

std::vector<std::string> Assignments::notices(const std::vector<std::string>& varied) const {
  std::vector<std::string> notices = repeats_;
  for (const Assignment& assignment : in_force_) {
    const std::string text = assignment_text(assignment);
    if (!is_for_baseline(assignment) && std::ranges::count(varied, assignment.name) > 0) {
      notices.push_back(fmt::format("{} is ignored, since {} has a range", text, assignment.name));
    }
    if (const std::vector<std::string> names = not_followed(assignment, varied); !names.empty()) {
      notices.push_back(fmt::format(
          "{} is evaluated once, so {} is fixed at {} and does not follow {}; a formula in the family's [parameters] "
          "would",
          text, assignment.name, excerpt(assignment.value), listed(names)));
    }
    std::vector<std::string> unseen;
    std::ranges::copy_if(assignment.uses, std::back_inserter(unseen),
                         [&](const std::string& name) { return name != assignment.name && is_set(name); });
    if (is_for_baseline(assignment) && !unseen.empty()) {
      notices.push_back(fmt::format("{} gives {}, since it takes {} from the file and not from --set", text,
                                    excerpt(assignment.value), listed(unseen)));
    }
  }
  return notices;
}

}  // namespace certmdp
