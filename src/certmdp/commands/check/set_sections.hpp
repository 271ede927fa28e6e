#pragma once

#include "certmdp/commands/check/check_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// The answer: which sets hold the model, and the best guarantee that applies. The result must have sets.
void add_check_headline(Document& document, const CheckResult& result);

void add_set_section(Document& document, const Named<SetResult>& named, const CheckResult& result);

/// "the local set", "the global and local sets"
std::string set_list(const std::vector<std::string>& names);

}  // namespace certmdp
