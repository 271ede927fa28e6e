#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "certmdp/formats/load/load.hpp"
#include "certmdp/language/family/family.hpp"
#include "certmdp/support/named.hpp"

namespace certmdp {

/// What a change in a parameter does. A perturbation moves only rates and rewards, though a user may expect more.
class ParameterReach {
 public:
  ParameterReach() = default;
  /// `options` names the policy and the start. `replaced` has the parameters that follow no other.
  ParameterReach(const Family& family, const LoadOptions& options, const ParameterValues& replaced);

  [[nodiscard]] bool enters_model(const std::string& parameter) const { return in_model_.contains(parameter); }
  /// What depends on the parameter but stays the baseline's, in words. The policy and its settings count only if the
  /// parameter is not in the model, since a fixed policy is the point of a perturbation.
  [[nodiscard]] std::vector<std::string> held(const std::string& parameter) const;
  /// Empty if a change does all that one would expect.
  [[nodiscard]] std::optional<std::string> notice(const std::string& parameter) const;

 private:
  using Uses = std::vector<Named<std::set<std::string>>>;

  std::set<std::string> in_model_;
  Uses in_value_settings_;
  Uses in_policy_settings_;
};

}  // namespace certmdp
