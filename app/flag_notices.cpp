#include "app/flag_notices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool is_all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_zero_padded(std::string_view text) { return text.starts_with('0') && is_all_digits(text.substr(1, 1)); }

/// Nobody writes the entry of a list as 05 or 000, unless the first is padded too, as by `seq -w`.
bool has_comma_in_number(std::string_view list) {
  for (std::size_t comma = list.find(','); comma != std::string_view::npos; comma = list.find(',', comma + 1)) {
    if (is_zero_padded(list.substr(comma + 1))) {
      return !is_zero_padded(list);
    }
  }
  return false;
}

/// 0,5 and 2,5e-3; 1.000,5; 1,500,250.5; and 0,1,0,5. Programs write such lists, so they cannot be refused.
bool may_have_comma_in_number(const std::string& word) {
  std::vector<std::string> entries = split(word, ',');
  std::erase(entries, "");
  if (entries.size() < 2) {
    return false;
  }
  std::string whole = entries.front();
  if (!whole.starts_with('0') && whole.size() > 4 && whole[whole.size() - 4] == '.') {
    std::erase(whole, '.');
  }
  const auto is_group = [](const std::string& entry) { return std::min(entry.find('.'), entry.size()) == 3; };
  const bool is_decimal = entries.size() == 2 && is_all_digits(entries[1].substr(0, entries[1].find_first_of("eE")));
  const bool is_grouped =
      whole.size() <= 3 && whole != "0" && std::all_of(entries.begin() + 1, entries.end(), is_group);
  return is_all_digits(whole) && (is_decimal || is_grouped || word.find(",0,") != std::string::npos);
}

struct IdleFlag {
  const char* flag;
  const char* beside;
  const char* reason;
};

constexpr std::array kIdleFlags{
    IdleFlag{"--gap", "--at-least", "the search ends as soon as the threshold is decided"},
    IdleFlag{"--reward-shift", "--at-least", "only the paper's sets use it, and they are left out"},
    IdleFlag{"--reward-shift", "--value-only", "only the paper's sets use it, and they are left out"},
    IdleFlag{"--no-claims", "--claim", "the named claims are checked, and the sets are not"}};

}  // namespace

std::vector<Rational> read_tau_list(const Arguments& arguments) {
  for (const std::string& list : arguments.all("--tau")) {
    if (has_comma_in_number(list)) {
      refuse(
          "--tau: \"{}\" has a comma inside a number: write a decimal point, and no thousands separator. A comma "
          "separates the values of τ",
          excerpt(list));
    }
  }
  std::vector<Rational> taus;
  for (const std::string& text : arguments.list("--tau")) {
    taus.push_back(at_place("--tau", [&] { return checked_tau(parse_rational(text)); }));
  }
  return taus;
}

std::vector<std::string> flag_notices(const Arguments& arguments) {
  std::vector<std::string> notices;
  for (const std::string& list : arguments.all("--tau")) {
    if (std::ranges::any_of(split(list, ' '), may_have_comma_in_number)) {
      notices.push_back(fmt::format("--tau {} is read as the values {}, since a comma is never part of a number",
                                    excerpt(list), excerpt(listed(split(list, ',')))));
    }
  }
  for (const auto& [flag, beside, reason] : kIdleFlags) {
    if (arguments.has(flag) && arguments.has(beside)) {
      notices.push_back(fmt::format("{} does not change the answer beside {}: {}", flag, beside, reason));
    }
  }
  return notices;
}

}  // namespace certmdp
