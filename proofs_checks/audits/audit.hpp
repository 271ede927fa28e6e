#pragma once

#include <string_view>

#include "certmdp/commands/reproduce/part.hpp"
#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

/// Checks the paper's tables against each other and against its text, from the printed numbers alone.
Part table_audit();

/// Every number that rounds to this decimal.
Ball printed(std::string_view text);

/// Appendix D.
void audit_robustness_tables(PartResult& part);
/// Appendix E.
void audit_certificate_tables(PartResult& part);
/// Appendix F.
void audit_discretization_tables(PartResult& part);

/// Gathers many figures of one kind into one comparison, which names those that do not fit.
class FigureGroup {
 public:
  /// It fits if some values that round to the printed inputs give a result that rounds to `figure`.
  void add(const std::string& label, std::string_view figure, const Ball& computed);
  [[nodiscard]] Comparison comparison(std::vector<std::string> sources, const std::string& what) const;

 private:
  std::size_t count_ = 0;
  std::vector<std::string> misfits_;
};

}  // namespace certmdp
