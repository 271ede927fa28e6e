#include "proofs_checks/audits/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

Ball printed(std::string_view text) {
  const std::size_t point = text.find('.');
  const auto decimals = static_cast<long>(point == std::string_view::npos ? 0 : text.size() - point - 1);
  return Ball(parse_rational(text), Precision{}).widened(Ball(power(10, -decimals) / 2, Precision{}));
}

void FigureGroup::add(const std::string& label, std::string_view figure, const Ball& computed) {
  ++count_;
  if (!overlaps(printed(figure), computed)) {
    misfits_.push_back(fmt::format("{}: {} is printed, {} follows", label, figure, to_text(computed.midpoint(), 4)));
  }
}

Comparison FigureGroup::comparison(std::vector<std::string> sources, const std::string& what) const {
  return compared({std::move(sources), what, fmt::format("{} figures", count_)},
                  misfits_.empty() ? "all follow from the table" : joined(misfits_, "; "), match_if(misfits_.empty()));
}

Part table_audit() {
  return {"tables", "The paper's tables, audited from their printed numbers", [](const ReproduceSettings&) {
            PartResult part;
            part.is_audit = true;
            part.body.paragraph(
                "No model is run here. A figure counts as reproduced if it follows from the other printed figures, "
                "within their rounding.");
            audit_robustness_tables(part);
            audit_certificate_tables(part);
            audit_discretization_tables(part);
            part.summary +=
                fmt::format(" In all, {} of {} checks find a difference.",
                            std::ranges::count(part.comparisons, Agreement::differs, &Comparison::agreement),
                            part.comparisons.size());
            return part;
          }};
}

}  // namespace certmdp
