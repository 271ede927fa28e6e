#include "certmdp/render/mathml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <utility>

#include "certmdp/render/escape.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

std::string element(std::string_view tag, std::string_view content) {
  return fmt::format("<{0}>{1}</{0}>", tag, content);
}

std::string tight(std::string_view symbol) {
  return fmt::format(R"(<mo stretchy="false" lspace="0" rspace="0">{}</mo>)", symbol);
}

std::map<std::string, std::string, std::less<>> make_symbols() {
  using Pairs = std::initializer_list<std::pair<const char*, const char*>>;
  std::map<std::string, std::string, std::less<>> symbols{{",", R"(<mspace width="0.17em"/>)"},
                                                          {";", R"(<mspace width="0.28em"/>)"},
                                                          {"quad", R"(<mspace width="1em"/>)"},
                                                          {"|", tight("‖")},
                                                          {"{", tight("{")},
                                                          {"}", tight("}")}};
  for (const auto& [name, letter] : Pairs{{"alpha", "α"},
                                          {"beta", "β"},
                                          {"gamma", "γ"},
                                          {"delta", "δ"},
                                          {"varepsilon", "ε"},
                                          {"theta", "θ"},
                                          {"kappa", "κ"},
                                          {"lambda", "λ"},
                                          {"mu", "μ"},
                                          {"nu", "ν"},
                                          {"pi", "π"},
                                          {"rho", "ρ"},
                                          {"sigma", "σ"},
                                          {"tau", "τ"},
                                          {"xi", "ξ"},
                                          {"ell", "ℓ"},
                                          {"infty", "∞"},
                                          {"partial", "∂"}}) {
    symbols[name] = element("mi", letter);
  }
  for (const auto& [name, letter] :
       Pairs{{"Delta", "Δ"}, {"Lambda", "Λ"}, {"Phi", "Φ"}, {"Psi", "Ψ"}, {"nabla", "∇"}}) {
    symbols[name] = fmt::format(R"(<mi mathvariant="normal">{}</mi>)", letter);
  }
  for (const auto& [name, sign] :
       Pairs{{"le", "≤"},         {"ge", "≥"},       {"ne", "≠"},     {"to", "→"},     {"in", "∈"},
             {"Rightarrow", "⇒"}, {"cdot", "·"},     {"times", "×"},  {"sum", "∑"},    {"int", "∫"},
             {"approx", "≈"},     {"propto", "∝"},   {"pm", "±"},     {"bigcup", "⋃"}, {"bigcap", "⋂"},
             {"exists", "∃"},     {"subseteq", "⊆"}, {"succeq", "⪰"}, {"ldots", "…"},  {"Leftrightarrow", "⇔"}}) {
    symbols[name] = element("mo", sign);
  }
  for (const char* name : {"log", "exp", "max", "min", "lim", "inf", "cosh"}) {
    symbols[name] = fmt::format(R"(<mo lspace="0.1em" rspace="0.15em">{}</mo>)", name);
  }
  return symbols;
}

std::string without_tags(std::string_view markup) {
  std::string text;
  bool in_tag = false;
  for (const char next : markup) {
    if (in_tag) {
      in_tag = next != '>';
    } else if (next == '<') {
      in_tag = true;
    } else {
      text += next;
    }
  }
  return text;
}

class Typesetter {
 public:
  explicit Typesetter(std::string_view tex) : rest_(tex) {}

  std::string row() {
    std::string items;
    while (skip_spaces() && !accept('}')) {
      items += scripted();
    }
    return element("mrow", items);
  }

 private:
  bool skip_spaces() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    return !rest_.empty();
  }

  bool accept(char letter) {
    if (!rest_.starts_with(letter)) {
      return false;
    }
    rest_.remove_prefix(1);
    return true;
  }

  /// At least one byte, and then those that `continues`.
  template <typename Continues>
  std::string_view take(Continues continues) {
    const auto length = std::find_if_not(rest_.begin() + 1, rest_.end(), continues) - rest_.begin();
    const std::string_view taken = rest_.substr(0, static_cast<std::size_t>(length));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string scripted() {
    std::string base = atom();
    std::string below = accept('_') ? atom() : "";
    const std::string above = accept('^') ? atom() : "";
    if (below.empty() && accept('_')) {
      below = atom();
    }
    if (below.empty() && above.empty()) {
      return base;
    }
    if (above.empty()) {
      return element("msub", base + below);
    }
    if (below.empty()) {
      return element("msup", base + above);
    }
    return element("msubsup", base + below + above);
  }

  std::string atom() {
    if (!skip_spaces() || depth_ > limits::kNesting) {
      rest_ = {};
      return "<mrow></mrow>";
    }
    ++depth_;
    std::string typeset = group_or_token();
    --depth_;
    return typeset;
  }

  std::string group_or_token() {
    if (accept('{')) {
      return row();
    }
    if (rest_.size() > 1 && accept('\\')) {
      return command();
    }
    return character();
  }

  std::string character() {
    if (std::isdigit(static_cast<unsigned char>(rest_.front())) != 0) {
      return element("mn", take([](unsigned char next) { return std::isdigit(next) != 0 || next == '.'; }));
    }
    const std::string letter = xml_escaped(take([](unsigned char next) { return (next & 0xc0U) == 0x80U; }));
    if (letter.find_first_of("()[]|/!") != std::string::npos) {
      return tight(letter);
    }
    const bool is_operator = std::ispunct(static_cast<unsigned char>(letter.front())) != 0;
    return element(is_operator ? "mo" : "mi", letter == "-" ? "−" : letter);
  }

  std::string command() {
    static const auto symbols = make_symbols();
    const bool is_word = std::isalpha(static_cast<unsigned char>(rest_.front())) != 0;
    const std::string_view name = take([&](unsigned char next) { return is_word && std::isalpha(next) != 0; });
    if (name == "frac") {
      const std::string top = atom();
      return element("mfrac", top + atom());
    }
    if (name == "sqrt") {
      return element("msqrt", atom());
    }
    if (name == "tilde") {
      // Without a maths font, a browser hides the accent of <mover> in a denominator. A combining mark always shows.
      return R"(<mi style="font-style:italic">)" + without_tags(atom()) + "\u0303</mi>";
    }
    if ((name == "mathrm" || name == "text") && rest_.size() > 1 && accept('{')) {
      std::string text = xml_escaped(take([](char next) { return next != '}'; }));
      accept('}');
      for (std::size_t space = 0; (space = text.find(' ')) != std::string::npos;) {
        text.replace(space, 1, "\u00a0");
      }
      return element("mtext", text);
    }
    const auto symbol = symbols.find(name);
    return symbol != symbols.end() ? symbol->second : element("merror", element("mtext", xml_escaped(name)));
  }

  std::string_view rest_;
  std::size_t depth_ = 0;
};

}  // namespace

std::string to_mathml(std::string_view tex) { return R"(<math display="block">)" + Typesetter(tex).row() + "</math>"; }

}  // namespace certmdp
