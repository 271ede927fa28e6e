#pragma once

#include <set>
#include <string>
#include <vector>

#include "certmdp/support/named.hpp"

namespace certmdp {

/// A value that --set, --perturb or [perturbed] gives a parameter. Its formula is evaluated once.
struct Assignment {
  enum class Origin { set, perturb, file };

  Origin origin;
  std::string name;
  std::string formula;
  /// Exact, or "about 1.41421". It may be empty if the formula uses no name.
  std::string value;
  /// The names that the value came from, also through other parameters, functions and assignments.
  std::set<std::string> uses;
};

/// Knows which assignments do less than a reader may expect. `varied` are the parameters of a grid or a box.
class Assignments {
 public:
  /// Those of --set come first. A later one replaces an earlier one for the same parameter and model.
  void add(Assignment assignment);

  [[nodiscard]] bool is_set(const std::string& name) const { return baseline_of(name) != nullptr; }
  /// The formulas that count: those of --set, and the others.
  [[nodiscard]] std::vector<Named<std::string>> baseline_formulas() const;
  [[nodiscard]] std::vector<Named<std::string>> perturbed_formulas(const std::vector<std::string>& varied) const;
  /// The values that stay as they are, though their formulas use a varied or a perturbed parameter.
  [[nodiscard]] std::vector<Named<std::string>> frozen(const std::vector<std::string>& varied) const;
  /// One for each assignment that is frozen, is dropped, or does not see another.
  [[nodiscard]] std::vector<std::string> notices(const std::vector<std::string>& varied) const;

 private:
  [[nodiscard]] const Assignment* baseline_of(const std::string& name) const;
  [[nodiscard]] const Assignment* perturbation_of(const std::string& name) const;
  /// The changing parameters that it fails to follow. None if the perturbed model does not have its value.
  [[nodiscard]] std::vector<std::string> not_followed(const Assignment& assignment,
                                                      const std::vector<std::string>& varied) const;

  std::vector<Assignment> in_force_;
  std::vector<std::string> repeats_;
};

}  // namespace certmdp
