#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace certmdp {

/// Finds a state or an action by its name, or as people write it: "w=0,b=1" is also "b=1, w=0", "0,1" and "(0.0, 1)".
/// It refers to `names`.
class LabelIndex {
 public:
  LabelIndex(const std::vector<std::string>& names, std::string_view what);

  /// Nothing for a label that fits no name, or several.
  [[nodiscard]] std::optional<std::size_t> find(const std::string& label) const;
  /// Refuses such a label.
  [[nodiscard]] std::size_t at(const std::string& label) const;

 private:
  const std::vector<std::string>& names_;
  std::string_view what_;
  std::unordered_map<std::string_view, std::size_t> by_name_;
  std::unordered_map<std::string, std::optional<std::size_t>> by_spelling_;
};

}  // namespace certmdp
