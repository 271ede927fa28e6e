#pragma once

#include "app/command.hpp"
#include "certmdp/commands/conform/cases/suite.hpp"

namespace certmdp {

/// The options that `conform` and `vectors` share.
std::vector<Option> suite_options();
Suite read_suite(const Arguments& arguments);

}  // namespace certmdp
