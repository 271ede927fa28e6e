#pragma once

#include <unordered_map>

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/json/json_view.hpp"

namespace certmdp {

/// Refuses a name that is used twice.
std::vector<std::string> read_names(const JsonView& list);

/// Finds states or actions by name or by index. It refers to `names`, which must outlive it.
class NameIndex {
 public:
  /// `what` is "state" or "action".
  NameIndex(const std::vector<std::string>& names, std::string_view what);

  /// A name wins over an index that is spelled the same.
  [[nodiscard]] std::size_t find(std::string_view name_or_index) const;
  /// A string is a name or an index; a number is an index.
  std::size_t find(const JsonView& value);

  /// Adds a notice if all the numbers found so far could be names too, and would then mean something else.
  void notice_other_reading(std::vector<std::string>& notices) const;

 private:
  [[nodiscard]] std::size_t by_index(std::string_view text) const;

  const std::vector<std::string>& names_;
  std::string_view what_;
  std::unordered_map<std::string_view, std::size_t> by_name_;
  /// The first number that is the name of another than the one with that index.
  std::optional<JsonView> ambiguous_;
  bool numbers_may_be_names_ = false;
};

/// A distribution over actions for each state, by pair. A reference must be positive on every available action.
std::vector<NumberId> read_action_table(const JsonView& table, bool is_reference, CaseParts& parts);

/// An array of probabilities, "uniform", or a state.
std::vector<NumberId> read_initial(const JsonView& value, CaseParts& parts);

/// Sets the policy if `name` is "uniform" or "optimal", and says whether it was.
bool set_builtin_policy(std::string_view name, CaseParts& parts);

/// Refuses a `format` key that is not `expected`.
void require_format(const JsonView& root, std::string_view expected);

}  // namespace certmdp
