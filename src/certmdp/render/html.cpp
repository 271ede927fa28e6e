#include <fmt/core.h>

#include <variant>

#include "certmdp/render/blocks.hpp"
#include "certmdp/render/document.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/render/mathml.hpp"
#include "certmdp/render/svg.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kStyle = R"(
body{font:16px/1.5 system-ui,sans-serif;color:#1c1c1c;background:#fff;max-width:58rem;margin:0 auto;padding:1rem 1rem 4rem}
h1{font-size:1.55rem;line-height:1.25}h2{font-size:1.25rem;margin-top:2.2rem;border-bottom:1px solid #ccc}
h3{font-size:1.05rem;margin:2rem 0 .3rem}h1,h2,h3,p,dd,figcaption{overflow-wrap:anywhere}
a{color:#005a8c}
.verdict{border-left:6px solid #777;background:#f4f4f4;padding:.7rem 1rem;font-size:1.08rem}
.verdict.good{border-color:#0072b2;background:#eaf4fa}.verdict.warning{border-color:#e69f00;background:#fdf5e3}
.verdict.bad{border-color:#d55e00;background:#fcece1}
td.good{color:#005a8c;font-weight:600}td.warning{color:#7d5500;font-weight:600}td.bad{color:#b04000;font-weight:700}
td.number{white-space:nowrap}.wide{overflow-x:auto;margin:.8rem 0}
table{border-collapse:collapse;font-size:.92rem;font-variant-numeric:tabular-nums}
th,td{text-align:left;vertical-align:top;padding:.25rem .9rem .25rem 0;border-bottom:1px solid #e2e2e2}
th{border-bottom:2px solid #999}
dl{display:grid;grid-template-columns:11rem 1fr;gap:.15rem 1rem;font-size:.94rem}dt{color:#555}dd{margin:0}
pre{background:#f4f4f4;padding:.6rem .8rem;font-size:.84rem;white-space:pre-wrap;overflow-wrap:anywhere}
math{font-size:1.12rem;margin:.3rem 0;width:max-content;padding:.2rem 1rem}
figure{margin:1rem 0}svg{width:100%;max-width:36rem;height:auto}figcaption{font-size:.88rem;color:#555}
@media(max-width:36rem){body{font-size:15px}h1{font-size:1.15rem}.verdict{font-size:1rem}table{font-size:.78rem}
th,td{padding-right:.4rem}dl{display:block}dt{margin-top:.4rem}math{font-size:1rem;padding:.2rem 0}}
@media print{body{font-size:10pt;max-width:none;padding:0}.wide{overflow:visible}table{font-size:8.5pt}dl{font-size:9pt}
figure,tr,pre,.verdict{break-inside:avoid}h2,h3{break-after:avoid}svg{max-width:11cm}a{color:inherit;text-decoration:none}
td{overflow-wrap:anywhere}*{print-color-adjust:exact}}
)";

std::string cell_to_html(const Cell& cell) {
  std::string text = xml_escaped(cell.text);
  // A browser would break 2.4e-8 after its minus sign, and show another number.
  if (cell.is_plain() && text.find("e-") != std::string::npos &&
      text.find_first_not_of("0123456789.e-") == std::string::npos) {
    return R"(<td class="number">)" + text + "</td>";
  }
  if (cell.is_plain()) {
    return "<td>" + text + "</td>";
  }
  if (!cell.anchor.empty()) {
    text = fmt::format(R"(<a href="#{}">{}</a>)", slug(cell.anchor), text);
  }
  return fmt::format(R"(<td class="{}">{}</td>)", tone_name(cell.tone), text);
}

std::string element_unless_empty(std::string_view tag, const std::string& text) {
  return text.empty() ? "" : fmt::format("<{0}>{1}</{0}>", tag, xml_escaped(text));
}

std::string html_of(const TableBlock& table) {
  std::string html = R"(<div class="wide"><table><thead><tr>)";
  for (const std::string& title : table.header) {
    html += "<th>" + xml_escaped(title) + "</th>";
  }
  html += "</tr></thead><tbody>\n";
  for (const Row& row : table.rows) {
    html += "<tr>";
    for (const Cell& cell : row) {
      html += cell_to_html(cell);
    }
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>";
}

std::string html_of(const FactsBlock& facts) {
  std::string html = "<dl>";
  for (const auto& [label, text] : facts.rows) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>", xml_escaped(label), xml_escaped(text));
  }
  return html + "</dl>";
}

std::string html_of(const HeadingBlock& heading) {
  const std::string id = heading.anchor.empty() ? "" : fmt::format(R"( id="{}")", slug(heading.anchor));
  return fmt::format("<h{0}{1}>{2}</h{0}>", heading.level, id, xml_escaped(heading.text));
}

std::string html_of(const VerdictBlock& verdict) {
  return fmt::format(R"(<p class="verdict {}">{}</p>)", tone_name(verdict.tone), xml_escaped(verdict.text));
}

std::string html_of(const FormulaBlock& formula) {
  return fmt::format(R"(<div class="wide">{}</div>)", to_mathml(formula.tex));
}

std::string html_of(const FigureBlock& figure) {
  return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>", to_svg(figure.plot, figure.caption),
                     xml_escaped(figure.caption));
}

std::string html_of(const ParagraphBlock& paragraph) { return element_unless_empty("p", paragraph.text); }
std::string html_of(const CodeBlock& code) { return element_unless_empty("pre", code.text); }
std::string html_of(const SummaryEndBlock& /*end*/) { return {}; }

}  // namespace

std::string to_html(const Document& document) {
  std::string html = fmt::format(
      "<!doctype html>\n"
      R"(<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">)"
      R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">)"
      "<title>{0}</title><style>{1}</style></head><body>\n<h1>{0}</h1>\n",
      xml_escaped(document.title()), kStyle);
  for (const DocumentBlock& block : document.blocks()) {
    html += std::visit([](const auto& each) { return html_of(each); }, block) + '\n';
  }
  return html + "</body></html>\n";
}

}  // namespace certmdp
