#include "certmdp/formats/explicit/prism_reader.hpp"

#include <algorithm>

#include "certmdp/formats/explicit/tra_labels.hpp"
#include "certmdp/formats/explicit/tra_rewards.hpp"

namespace certmdp {
namespace {

bool holds_rewards(const TraSection& section) {
  return section.kind == TraSection::Kind::state_rewards || section.kind == TraSection::Kind::jump_rewards;
}

const TraSection& transitions_among(const std::vector<TraSection>& sections) {
  const auto holds_transitions = [](const TraSection& section) {
    return section.kind == TraSection::Kind::transitions || section.kind == TraSection::Kind::unknown;
  };
  const auto found = std::ranges::find_if(sections, holds_transitions);
  if (found == sections.end()) {
    refuse("this is only a part of a PRISM model: name the .tra file, and give rewards with --rewards");
  }
  if (const auto second = std::find_if(found + 1, sections.end(), holds_transitions); second != sections.end()) {
    refuse("line {}: this section is a second model, or its heading does not say what it holds", second->first_line);
  }
  return *found;
}

}  // namespace

PrismModel::PrismModel(std::string_view text, bool as_rates) {
  const std::vector<TraSection> sections = tra_sections(text);
  tra_ = read_tra_transitions(transitions_among(sections), as_rates);
  std::map<TraSection::Kind, std::size_t> positions;
  for (const TraSection& section : sections) {
    if (section.kind == TraSection::Kind::labels) {
      has_labels_ = true;
      add_tra_labels(section, tra_.model);
    } else if (holds_rewards(section)) {
      const std::size_t position = ++positions[section.kind];
      auto& parts = structures_[section.name.empty() ? std::to_string(position) : std::string(section.name)];
      if (std::ranges::find(parts, section.kind, &TraSection::kind) != parts.end()) {
        refuse("line {}: the reward structure has such a section already", section.first_line);
      }
      parts.push_back(section);
    }
  }
}

void PrismModel::add_labels(std::string_view text) {
  add_tra_labels({text, 1, TraSection::Kind::labels, {}}, tra_.model);
}

void PrismModel::add_rewards(std::string_view text) {
  const std::vector<TraSection> sections = tra_sections(text);
  for (const TraSection& section : sections) {
    const auto first_row = opening_lines(section.text, 1);
    if (section.kind == TraSection::Kind::transitions || (!first_row.empty() && is_storm_heading(first_row[0]))) {
      refuse("its header says that it holds transitions, not rewards; --rewards takes a .srew or a .trew file");
    }
    if (section.kind != TraSection::Kind::unknown && !holds_rewards(section)) {
      refuse("its header says that it holds labels or states, not rewards; --rewards takes a .srew or a .trew file");
    }
    if (section.name != sections.front().name) {
      refuse("line {}: a second reward structure starts here; give each a file of its own", section.first_line);
    }
    add_tra_rewards(section, tra_);
  }
}

std::vector<std::string> PrismModel::reward_structures() const {
  std::vector<std::string> names;
  std::ranges::transform(structures_, std::back_inserter(names), [](const auto& entry) { return entry.first; });
  return names;
}

void PrismModel::add_reward_structure(const std::string& name) {
  for (const TraSection& section : structures_.at(name)) {
    add_tra_rewards(section, tra_);
  }
}

void PrismModel::add_default_rewards() {
  if (structures_.size() > 1) {
    refuse("the file has several reward structures; --rewards picks one of {}",
           printable(joined(reward_structures(), ", ")));
  }
  std::size_t rows = 0;
  for (const auto& structure : structures_) {
    for (const TraSection& section : structure.second) {
      rows += add_tra_rewards(section, tra_);
    }
  }
  tra_.model.has_rewards = rows > 0;
}

}  // namespace certmdp
