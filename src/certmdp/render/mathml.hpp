#pragma once

#include <string>
#include <string_view>

namespace certmdp {

/// Typesets a part of TeX: letters, numbers, operators, braces, _ and ^, \frac, \sqrt, \tilde, \mathrm, \text,
/// Greek letters, and the functions and relations in mathml.cpp. An unknown command is shown as an error.
std::string to_mathml(std::string_view tex);

}  // namespace certmdp
