#pragma once

#include "certmdp/io/explicit_model.hpp"
#include "certmdp/io/tra_sections.hpp"

namespace certmdp {

/// Takes the initial states from a .lab file of PRISM's or of Storm's.
void add_tra_labels(const TraSection& section, ExplicitModel& model);

}  // namespace certmdp
