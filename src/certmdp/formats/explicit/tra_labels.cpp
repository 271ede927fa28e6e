#include "certmdp/formats/explicit/tra_labels.hpp"

#include <optional>

namespace certmdp {
namespace {

void add_if_initial(std::string_view state_text, std::string_view labels, std::string_view initial_label,
                    ExplicitModel& model) {
  const std::uint32_t state = parse_index(state_text, model.states.size(), "the state");
  const std::vector<std::string_view> words = words_of(labels);
  if (std::ranges::find(words, initial_label) != words.end()) {
    model.initial_states.push_back(state);
  }
}

/// The names stand between #DECLARATION and #END, and a row is "3 init done".
void add_storm_labels(const TraSection& section, ExplicitModel& model) {
  bool in_rows = false;
  for_each_line(section.text, [&](const TextLine& line) {
    if (line.text.starts_with('#')) {
      in_rows = in_rows || line.text == "#END";
    } else if (in_rows) {
      std::string_view labels = line.text;
      const std::string_view state = take_word(labels);
      add_if_initial(state, labels, "init", model);
    }
  });
  if (!in_rows) {
    refuse("#DECLARATION has no #END");
  }
}

/// The first line numbers the names, as in 0="init", and a row is "3: 0 2".
void add_prism_labels(const TraSection& section, ExplicitModel& model) {
  std::optional<std::string_view> initial_label;
  section.for_each_row([&](const TextLine& line) {
    const std::size_t colon = line.text.find(':');
    if (line.text.find('=') < colon) {
      initial_label = initial_label.value_or("");
      for (const std::string_view word : words_of(line.text)) {
        initial_label = word.ends_with("=\"init\"") ? word.substr(0, word.find('=')) : initial_label;
      }
    } else if (initial_label) {
      add_if_initial(line.text.substr(0, colon), line.text.substr(std::min(colon, line.text.size() - 1) + 1),
                     *initial_label, model);
    } else {
      refuse(R"(the labels must be declared first, as in 0="init"; --initial names a start without this file)");
    }
  });
}

}  // namespace

void add_tra_labels(const TraSection& section, ExplicitModel& model) {
  if (trimmed(section.text).starts_with("#DECLARATION")) {
    add_storm_labels(section, model);
  } else {
    add_prism_labels(section, model);
  }
}

}  // namespace certmdp
