#pragma once

#include <string>
#include <string_view>

#include "certmdp/commands/conform/cases/request.hpp"
#include "certmdp/formats/json/json_slot.hpp"

namespace certmdp {

/// It holds numbers in a form that only `with_exact_numbers` turns into JSON numbers.
Json request_to_json(const Request& request);

/// Finishes the text of such JSON. The JSON library would shorten the decimals, and they would no longer be exact.
std::string with_exact_numbers(std::string_view text);

/// One line of the protocol, with its line end.
std::string request_line(const Request& request);

/// The draft as a case file, with every number exact.
std::string case_file_text(const Draft& draft);

}  // namespace certmdp
