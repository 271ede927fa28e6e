#include "certmdp/report/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "certmdp/numeric/decimal.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::string enclosure_text(const Json& enclosure, long digits) {
  if (enclosure.is_null()) {
    return "–";
  }
  if (enclosure.contains("exact")) {
    return enclosure.at("exact");
  }
  return to_text(from_decimal({enclosure.at("lo"), enclosure.at("hi")}), digits);
}

double enclosure_value(const Json& enclosure) {
  return std::strtod(enclosure.at("lo").get<std::string>().c_str(), nullptr);
}

std::string count_text(std::size_t count) {
  return count < 1000 ? std::to_string(count) : fmt::format("{},{:03}", count_text(count / 1000), count % 1000);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count_text(count), noun, count == 1 ? "" : "s");
}

std::string model_summary(const Json& result) {
  const Json& model = result.at("model");
  std::vector<std::string> parts{counted(model.at("states"), "state"), counted(model.at("actions"), "action")};
  for (const auto& [key, label] : {std::pair("discount_rate", "r"), std::pair("tau", "τ"), std::pair("epsilon", "ε"),
                                   std::pair("reward_shift", "reward shift")}) {
    if (!model.at(key).is_null()) {
      parts.push_back(fmt::format("{} = {}", label, excerpt(model.at(key).get<std::string>())));
    }
  }
  return fmt::format("{}: {}", result.at("inputs").at(0).at("name").get<std::string>(), joined(parts, ", "));
}

std::string model_command(const Json& result) {
  const std::string file = result.at("inputs").at(0).at("name");
  std::string command = fmt::format("certmdp {} {}", result.at("command").get<std::string>(),
                                    file == "standard input" ? "-" : shell_quoted(file));
  for (const Json& word : result.at("arguments")) {
    command += " " + shell_quoted(word.get<std::string>());
  }
  return command;
}

void add_notices(Document& document, const Json& result) {
  for (const Json& notice : result.value("notices", Json::array())) {
    document.paragraph("Notice: " + notice.get<std::string>() + ".");
  }
}

void add_provenance(Document& document, const Json& result) {
  std::vector<std::string> libraries;
  for (const auto& library : result.at("libraries").items()) {
    libraries.push_back(library.key() + " " + library.value().get<std::string>());
  }
  Facts facts{{"Version", "certmdp " + result.at("version").get<std::string>()},
              {"Libraries", joined(libraries, ", ")},
              {"Seed", result.contains("seed") ? result.at("seed").dump() : ""},
              {"Paper",
               "Cao, Acero, Šiška and Zhang, “Entropy Regularization Improves Policy Robustness in Continuous-Time "
               "Reinforcement Learning”"}};
  for (const Json& input : result.value("inputs", Json::array())) {
    facts.emplace_back("Input", fmt::format("{} (SHA-256 {})", input.at("name").get<std::string>(),
                                            input.at("sha256").get<std::string>()));
  }
  document.heading("How this was made");
  document.facts(facts);
}

}  // namespace certmdp
