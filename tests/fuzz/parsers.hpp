#pragma once

#include <map>
#include <string>
#include <string_view>

#include "certmdp/commands/conform/program/reply.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/explicit/drn_reader.hpp"
#include "certmdp/formats/explicit/prism_reader.hpp"
#include "certmdp/formats/family/family_reader.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/load/foreign_formats.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/formats/npz/npy_array.hpp"
#include "certmdp/formats/npz/npz_reader.hpp"
#include "certmdp/language/family/build_distributions.hpp"

namespace certmdp::fuzz {

/// An input that a parser accepts must also mean what it says. This is no refusal, so it counts as a finding.
inline void require(bool holds) {
  if (!holds) {
    throw std::logic_error("a parsed input does not read back as itself");
  }
}

inline void read_number(std::string_view bytes) {
  const Rational value = parse_rational(bytes);
  require(bit_size(value) > 30'000 || parse_rational(to_string(value)) == value);
}

inline void read_expression(std::string_view bytes) {
  try {
    parse_expression(bytes);
  } catch (const ExpressionError& error) {
    throw InputError(error.pointing_into(bytes));
  }
}

inline void read_json_case(std::string_view bytes) {
  const Json written = case_to_json(parse_case(decoded_text(bytes)));
  require(case_to_json(parse_case(to_line(written))) == written);
}

/// Models of millions of states are within the limits, but too slow to fuzz.
inline void read_small_family(std::string_view bytes) {
  const Family family = read_family(decoded_text(bytes));
  NumberPool numbers;
  const Scope scope(family, {}, numbers);
  if (scope.state_count() * scope.action_count() < 2000) {
    load_case(InputFile{"fuzz.toml", std::string(bytes)}, {});
  }
}

/// The transitions, the labels and the rewards, with "%" between them.
inline void read_prism_files(std::string_view bytes) {
  const std::vector<std::string> files = split(decoded_text(bytes) + "%%", '%');
  PrismModel prism(files[0], true);
  prism.add_labels(files[1]);
  files[2].empty() ? prism.add_default_rewards() : prism.add_rewards(files[2]);
  to_case_parts(prism.model()).finish();
}

/// What every model passes through before its own reader.
inline void read_wrapping(std::string_view bytes) { companion_text(InputFile{"fuzz", std::string(bytes)}, ""); }

/// Each may only return or throw `InputError`. tests/fuzz/corpus/ has a folder of inputs for each.
inline const std::map<std::string, void (*)(std::string_view)> kParsers{
    {"number", read_number},
    {"expression", read_expression},
    {"case", read_json_case},
    {"family", read_small_family},
    {"drn", [](std::string_view bytes) { to_case_parts(read_drn(decoded_text(bytes), {}, true)).finish(); }},
    {"prism", read_prism_files},
    {"npy", [](std::string_view bytes) { static_cast<void>(NpyArray(bytes).to_json()); }},
    {"npz", [](std::string_view bytes) { read_npz(bytes, {}, bytes.size() % 2 == 0).finish(); }},
    {"wrapping", read_wrapping},
    {"reply", [](std::string_view bytes) { parse_reply(bytes); }},
};

/// Whether the parser accepted the input.
inline bool accepts(const std::string& parser, std::string_view bytes) {
  try {
    kParsers.at(parser)(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace certmdp::fuzz
