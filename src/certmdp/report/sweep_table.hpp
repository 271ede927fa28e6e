#pragma once

#include <string>
#include <vector>

#include "certmdp/report/plot.hpp"

namespace certmdp {

/// Reads the rows of a sweep's result, to which it refers.
class SweepTable {
 public:
  explicit SweepTable(const Json& result);

  [[nodiscard]] std::size_t cell_count() const { return result_.at("cells"); }
  [[nodiscard]] std::size_t tau_count() const { return result_.at("taus").size(); }
  [[nodiscard]] std::string tau_text(std::size_t tau) const { return result_.at("taus").at(tau); }

  [[nodiscard]] const std::string& text(std::size_t cell, std::size_t tau, const std::string& column) const;
  /// For plots and for summaries that are no verdicts.
  [[nodiscard]] double number(std::size_t cell, std::size_t tau, const std::string& column) const;
  [[nodiscard]] bool is_in(std::size_t cell, std::size_t tau, const std::string& set) const {
    return text(cell, tau, set) == "in";
  }
  [[nodiscard]] std::size_t count_in(std::size_t tau, const std::string& set) const {
    return result_.at("counts").at(tau).at(set);
  }

  /// Whether there are one or two axes, and few enough cells to draw.
  [[nodiscard]] bool can_be_mapped() const;
  [[nodiscard]] Grid grid() const;
  /// Where two sets hold, with a panel for each τ, or for twelve of them.
  [[nodiscard]] Json region_map(const std::string& first_set, const std::string& second_set) const;
  [[nodiscard]] Json heat_map(const std::string& column, const std::string& label, std::size_t tau) const;

  [[nodiscard]] std::string to_csv() const;

 private:
  const Json& result_;
  std::vector<std::string> columns_;
};

}  // namespace certmdp
