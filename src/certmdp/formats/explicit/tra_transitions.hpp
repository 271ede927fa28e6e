#pragma once

#include "certmdp/formats/explicit/explicit_model.hpp"
#include "certmdp/formats/explicit/tra_sections.hpp"

namespace certmdp {

/// A model from a .tra file, with what is needed to read the files that go with it. Every state has a choice.
struct TraModel {
  ExplicitModel model;
  /// Whether each row has a choice after its state, as an MDP's do.
  bool has_choices = false;
  /// Storm's files have no counts in their first line.
  bool is_from_storm = false;
};

/// Whether the line is a model's type alone, as the first of a .tra of Storm's is.
bool is_storm_heading(std::string_view line);

/// PRISM's .tra, with a jump or a choice to a line, or Storm's.
TraModel read_tra_transitions(const TraSection& section, bool as_rates);

}  // namespace certmdp
