#include "proofs_checks/coq/coq_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// What the standard library's real numbers, with exp and ln, rest on.
constexpr std::array<std::string_view, 4> kRealNumberAxioms{
    "Coq.Logic.Classical_Prop.classic", "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
    "Coq.Reals.ClassicalDedekindReals.sig_forall_dec", "Coq.Reals.ClassicalDedekindReals.sig_not_dec"};

bool is_real_number_axiom(const std::string& name) {
  return std::ranges::any_of(kRealNumberAxioms,
                             [&](std::string_view axiom) { return axiom == name || axiom.ends_with("." + name); });
}

std::vector<std::string> words_in(std::string_view text) {
  std::istringstream stream{std::string(text)};
  std::vector<std::string> words;
  for (std::string word; stream >> word;) {
    words.push_back(word);
  }
  return words;
}

std::string assumed_text(std::string_view name) { return fmt::format("{} is admitted or an axiom", printable(name)); }

}  // namespace

CoqAssumptions read_assumptions(std::string_view printed) {
  constexpr std::string_view kHeading = "Axioms:";
  printed = trimmed(printed);
  if (printed == "Closed under the global context") {
    return {};
  }
  if (!printed.starts_with(kHeading)) {
    return {{}, {fmt::format("its assumptions cannot be read from \"{}\"", excerpt(printed))}};
  }
  CoqAssumptions found;
  for (const std::string_view line : lines_of(printed.substr(kHeading.size()))) {
    const std::vector<std::string> words = words_in(line);
    if (words.empty() || line.starts_with(' ')) {  // An axiom's type may go on over indented lines.
      continue;
    }
    const bool is_axiom = words.size() == 1 || words[1] == ":";
    if (!is_axiom) {
      found.flaws.push_back("a check was turned off: " + printable(line.substr(0, line.find_last_not_of('.') + 1)));
    } else if (is_real_number_axiom(words.front())) {
      found.axioms.push_back(words.front());
    } else {
      found.flaws.push_back(assumed_text(words.front()));
    }
  }
  std::ranges::sort(found.axioms);
  std::ranges::sort(found.flaws);
  return found;
}

std::vector<std::string> coqchk_flaws(std::string_view printed) {
  const std::size_t summary = printed.find("\n* Axioms:");
  if (summary == std::string_view::npos) {
    return {"coqchk listed no axioms"};
  }
  std::vector<std::string> flaws;
  // Each section is "* Heading: names". The library's own axioms are judged for each theorem that uses them.
  for (const std::string& section : split(printed.substr(summary), '*')) {
    const std::string heading = section.substr(0, section.find(':'));
    for (const std::string& name :
         words_in(std::string_view(section).substr(std::min(heading.size() + 1, section.size())))) {
      if (name == "<none>" || (heading == "Axioms" && name.starts_with("Coq."))) {
        continue;
      }
      flaws.push_back(heading == "Axioms"
                          ? assumed_text(name)
                          : fmt::format("a check was turned off for {} ({})", printable(name), printable(heading)));
    }
  }
  std::ranges::sort(flaws);
  return flaws;
}

std::map<std::string, std::vector<std::string>> read_requirements(std::string_view printed) {
  std::map<std::string, std::vector<std::string>> requirements;
  // A rule is "A.vo A.glob …: A.v B.vo C.vo".
  for (const std::string_view rule : lines_of(printed)) {
    std::vector<std::string> sources;
    for (const std::string& word : words_in(rule)) {
      if (word.ends_with(".vo")) {
        sources.push_back(word.substr(0, word.size() - 1));
      }
    }
    if (!sources.empty()) {
      requirements[sources.front()].assign(sources.begin() + 1, sources.end());
    }
  }
  return requirements;
}

std::string coq_error(const ProgramRun& run) {
  constexpr std::size_t kMostWords = 60;
  const std::size_t error = run.output.rfind("Error:");
  if (error == std::string::npos) {
    return run.failure;
  }
  // The line before the message gives its place.
  const std::size_t place = run.output.rfind("File \"", error);
  std::vector<std::string> words = words_in(run.output.substr(std::min(place, error)));
  if (words.size() > kMostWords) {
    words.resize(kMostWords);
    words.emplace_back("…");
  }
  return printable(joined(words, " "));
}

}  // namespace certmdp
