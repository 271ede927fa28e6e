#pragma once

#include <string>
#include <string_view>

namespace certmdp {

/// `printable`, but line ends stay.
std::string printable_lines(std::string_view text);

/// Text for HTML, SVG or XML, between tags or in a quoted attribute.
std::string xml_escaped(std::string_view text);

/// Text on one line that Markdown shows as it is, in a table too.
std::string markdown_escaped(std::string_view text);

/// Letters, digits and hyphens only: for an anchor or a file's name.
std::string slug(std::string_view text);

}  // namespace certmdp
