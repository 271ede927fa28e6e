#include "certmdp/commands/shared/report_parts.hpp"

#include <fmt/core.h>

#include "certmdp/support/text.hpp"

namespace certmdp {

std::string count_text(std::size_t count) {
  return count < 1000 ? std::to_string(count) : fmt::format("{},{:03}", count_text(count / 1000), count % 1000);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count_text(count), noun, count == 1 ? "" : "s");
}

std::string model_summary(const ModelHead& head) {
  const ModelOutline& model = head.model;
  std::vector<std::string> parts{counted(model.states, "state"), counted(model.actions, "action")};
  for (const auto& [label, setting] :
       {std::pair("r", &model.discount_rate), std::pair("τ", &model.tau), std::pair("ε", &model.epsilon),
        std::pair("reward shift", &model.reward_shift)}) {
    if (*setting) {
      parts.push_back(fmt::format("{} = {}", label, excerpt(**setting)));
    }
  }
  return fmt::format("{}: {}", head.file_name(), joined(parts, ", "));
}

std::string unshifted_summary(ModelHead head) {
  head.model.reward_shift.reset();
  return model_summary(head);
}

std::string shift_sentence(const ModelHead& head) {
  return fmt::format(
      "Values are in the file's own units. The theorems were applied with a reward shift of {}, which "
      "is taken off again; the sets and their guarantees depend on it.",
      head.model.reward_shift.value());
}

void add_unshifted_summary(Document& document, const ModelHead& head) {
  document.paragraph(unshifted_summary(head));
  if (head.is_shifted()) {
    document.paragraph(shift_sentence(head));
  }
}

std::string model_command(const ModelHead& head) {
  const std::string& file = head.file_name();
  std::string command = fmt::format("certmdp {} {}", head.command, file == "standard input" ? "-" : shell_quoted(file));
  for (const std::string& word : head.arguments) {
    command += " " + shell_quoted(word);
  }
  return command;
}

void add_notices(Document& document, const ModelHead& head) {
  for (const std::string& notice : head.notices) {
    document.paragraph("Notice: " + notice + ".");
  }
}

void add_provenance(Document& document, const ResultHead& head, std::optional<std::uint64_t> seed,
                    const std::vector<Source>& inputs) {
  std::vector<std::string> libraries;
  libraries.reserve(head.libraries.size());
  for (const auto& [name, version] : head.libraries) {
    libraries.push_back(fmt::format("{} {}", name, version));
  }
  Facts facts{{"Version", "certmdp " + head.version},
              {"Libraries", joined(libraries, ", ")},
              {"Seed", seed ? std::to_string(*seed) : ""},
              {"Paper",
               "Cao, Acero, Šiška and Zhang, “Entropy Regularization Improves Policy Robustness in Continuous-Time "
               "Reinforcement Learning”"}};
  for (const Source& input : inputs) {
    facts.emplace_back("Input", fmt::format("{} (SHA-256 {})", input.name, input.sha256));
  }
  document.heading("How this was made");
  document.facts(facts);
}

void add_provenance(Document& document, const ModelHead& head, std::optional<std::uint64_t> seed) {
  add_provenance(document, head, seed, head.inputs);
}

}  // namespace certmdp
