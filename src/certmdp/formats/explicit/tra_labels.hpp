#pragma once

#include "certmdp/formats/explicit/explicit_model.hpp"
#include "certmdp/formats/explicit/tra_sections.hpp"

namespace certmdp {

/// Takes the initial states from a .lab file of PRISM's or of Storm's.
void add_tra_labels(const TraSection& section, ExplicitModel& model);

}  // namespace certmdp
