#pragma once

#include <string>
#include <vector>

#include "app/command.hpp"

namespace certmdp {

/// The entries of --tau's lists. Refuses a comma that belongs to a number, as in 0,05 and 1,000.
std::vector<Rational> read_tau_list(const Arguments& arguments);

/// One for each flag that another leaves without effect, and for each list that might be meant as one number.
std::vector<std::string> flag_notices(const Arguments& arguments);

}  // namespace certmdp
