#include "certmdp/formats/load/foreign_formats.hpp"

#include <array>

#include "certmdp/formats/files/compressed_file.hpp"
#include "certmdp/formats/files/text_lines.hpp"

namespace certmdp {
namespace {

using namespace std::string_view_literals;
using OpeningLines = std::vector<std::string_view>;

bool is_among(std::string_view word, std::string_view list) {
  const std::vector<std::string_view> words = words_of(list);
  return std::ranges::find(words, word) != words.end();
}

/// A Storm .tra starts with a model type too, but has numbers after it.
bool is_prism_language(const OpeningLines& lines) {
  constexpr std::string_view kOpeners =
      "ctmc dtmc mdp ctmdp pta pomdp popta smg ma stochastic probabilistic nondeterministic const module formula "
      "global label rewards";
  const auto opens_declaration = [&](std::string_view line) {
    return is_among(take_word(line), kOpeners) && !trimmed(line).starts_with('=') && !trimmed(line).starts_with('.');
  };
  return opens_declaration(lines[0]) &&
         (lines.size() > 1 ? !starts_with_digit(lines[1]) : words_of(lines[0]).size() > 1);
}

bool is_yaml(const OpeningLines& lines) {
  const auto is_entry = [](std::string_view line) {
    const std::string_view key = take_word(line);
    return key == "-" ||
           (key.ends_with(':') && !starts_with_digit(key) && key.find_first_of("\"'{[=@*") == std::string_view::npos);
  };
  return lines[0] == "---" || lines[0].starts_with("%YAML") ||
         (lines.size() > 1 && is_entry(lines[0]) && is_entry(lines[1]));
}

/// A case may have the word as a name, but never as a key.
bool is_jani_model(std::string_view text) {
  constexpr std::string_view kKey = "\"jani-version\"";
  const std::size_t at = trimmed(text).starts_with('{') ? text.find(kKey) : std::string_view::npos;
  return at != std::string_view::npos && trimmed(text.substr(at + kKey.size())).starts_with(':');
}

/// The separator that both of the first lines have, or a blank.
char separator_of(const OpeningLines& lines) {
  for (const char separator : {';', '\t', ','}) {
    const auto has_it = [&](std::string_view line) { return line.find(separator) != std::string_view::npos; };
    if (std::ranges::all_of(lines, has_it)) {
      return separator;
    }
  }
  return ' ';
}

bool is_table(const OpeningLines& lines) {
  if (lines.size() < 2 || lines[0].find_first_of("={[@*") != std::string_view::npos) {
    return false;
  }
  if (const char separator = separator_of(lines); separator == ',' || separator == ';') {
    return true;
  }
  // The rows of a matrix are equally long, and a .tra has a shorter first line.
  const std::size_t width = words_of(lines[0]).size();
  const auto is_numeric = [](std::string_view line) {
    return line.find_first_not_of("0123456789+-.eE \t") == std::string_view::npos;
  };
  const bool has_counts = width <= 3 && lines[0].find_first_of("-.") == std::string_view::npos && lines[0][0] != '0';
  return width > 1 && width == words_of(lines[1]).size() && is_numeric(lines[1]) && !has_counts;
}

struct KnownFormat {
  std::string_view name;
  /// The bytes that it starts with.
  std::vector<std::string_view> marks;
  std::string_view endings;
  /// {0} is the file's name, and {1} the arguments that numpy.loadtxt needs.
  std::string_view advice;
  bool (*fits)(const OpeningLines&) = nullptr;
};

const std::vector<KnownFormat>& known_formats() {
  static const std::vector<KnownFormat> kFormats{
      {"a single NumPy array (.npy)",
       {"\x93NUMPY"},
       ".npy",
       R"(if it holds the rates, convert it with `python3 -c 'import numpy, sys; )"
       R"(numpy.savez("model.npz", rates=numpy.load(sys.argv[1]))' {0}`, and add rewards= for the rewards)"},
      {"a MATLAB 7.3 file", {"MATLAB 7.3 MAT-file"}, "", "save it again with `save -v7`, which SciPy can convert"},
      {"a MATLAB file",
       {"MATLAB 5.0 MAT-file"},
       ".mat",
       R"(name its variables like a case's keys, with rates as [state][action][next], and convert it with )"
       R"(`python3 -c 'import numpy, scipy.io, sys; numpy.savez("model.npz", **{{k: v for k, v in )"
       R"(scipy.io.loadmat(sys.argv[1], squeeze_me=True).items() if k[0] != "_"}})' {0}`)"},
      {"a Python pickle",
       {"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05", "(dp0\n"},
       ".pkl .pickle",
       R"(if you trust it and it holds a dictionary of arrays, convert it with `python3 -c 'import numpy, pickle, )"
       R"(sys; numpy.savez("model.npz", **pickle.load(open(sys.argv[1], "rb")))' {0}`)"},
      {"a Matrix Market file",
       {"%%MatrixMarket"},
       ".mtx",
       R"(convert it with `python3 -c 'import scipy.io, scipy.sparse, sys; )"
       R"(scipy.sparse.save_npz("model.npz", scipy.sparse.csr_matrix(scipy.io.mmread(sys.argv[1])))' {0}`)"},
      {"an HDF5 file", {"\x89HDF"}, ".h5 .hdf5", "load its arrays with h5py, and save them with numpy.savez"},
      {"a Parquet or Arrow table",
       {"PAR1\x15", "ARROW1\0"sv},
       ".parquet .feather .arrow",
       "load it with pandas, and save its arrays with numpy.savez"},
      {"an R data file", {"RDX2\n", "RDX3\n", "X\n\0\0\0"sv}, ".rds .rdata .rda", "write a case file with jsonlite"},
      {"a spreadsheet",
       {"\xd0\xcf\x11\xe0"},
       ".xls .xlsx .ods",
       "load it with pandas.read_excel, and save its arrays with numpy.savez"},
      {"a 7-Zip archive", {"7z\xbc\xaf\x27\x1c"}, ".7z", "unpack it with `7z x {0}`"},
      {"a JANI model", {}, ".jani", "export it with `storm --jani {0} --buildfull --exportbuild model.drn`"},
      {"a model in the PRISM language",
       {},
       ".prism .sm .pm .nm",
       "export it with `prism {0} -exportmodel model.all`, and name model.tra, with --rewards for each reward file",
       is_prism_language},
      {"a transition file of MRMC",
       {"STATES "},
       "",
       "write it as a .tra, with the two counts on one line and the states numbered from 0"},
      {"XML", {"<?xml"}, ".xml .pnml", "export the model as .drn or .tra, or write a case file"},
      {"a Graphviz drawing", {"digraph "}, ".dot", "export the model itself as .drn or .tra"},
      {"YAML",
       {},
       ".yaml .yml",
       R"(if it has the keys of a case, convert it with `python3 -c 'import json, sys, yaml; )"
       R"(json.dump(yaml.safe_load(open(sys.argv[1], "rb")), open("model.json", "x"))' {0}`)",
       is_yaml},
      {"a table of numbers, such as CSV",
       {},
       ".csv .tsv",
       R"(if it is the matrix of rates, convert it with `python3 -c 'import numpy, sys; numpy.savez("model.npz", )"
       R"(rates=numpy.loadtxt(sys.argv[1], {1}))' {0}`; for rows of state, action, next state and rate, write )"
       R"(transitions= in place of rates=)",
       is_table}};
  return kFormats;
}

/// The name as a command takes it.
std::string shell_name(const InputFile& file) {
  return file.name == kStandardInput ? "FILE" : shell_quoted((file.name.starts_with('-') ? "./" : "") + file.name);
}

std::optional<ForeignFormat> foreign_compression(const InputFile& file) {
  struct Compression {
    std::string_view tool;
    std::string_view mark;
    std::string_view ending;
  };
  constexpr std::array kCompressions{Compression{"xz", "\xfd\x37zXZ\0"sv, ".xz"}, Compression{"bzip2", "BZh", ".bz2"},
                                     Compression{"zstd", "\x28\xb5\x2f\xfd", ".zst"},
                                     Compression{"lz4", "\x04\x22\x4d\x18", ".lz4"}};
  for (const auto& [tool, mark, ending] : kCompressions) {
    if (file.bytes.starts_with(mark)) {
      const std::string command = file.name.ends_with(ending)
                                      ? fmt::format("{} -dk {}", tool, shell_name(file))
                                      : fmt::format("{} -dc < {} > unpacked", tool, shell_name(file));
      return ForeignFormat{fmt::format("a file compressed with {}", tool),
                           fmt::format("unpack it with `{}`, or compress it with gzip", command), true};
    }
  }
  return std::nullopt;
}

std::string loadtxt_arguments(const OpeningLines& lines) {
  std::string arguments = R"(ndmin=2, encoding="utf-8-sig")";
  if (const char separator = lines.empty() ? ' ' : separator_of(lines); separator == ',' || separator == ';') {
    arguments += fmt::format(R"(, delimiter="{}")", separator);
  }
  if (!lines.empty() && lines[0].find_first_not_of("0123456789+-.eE \t,;") != std::string_view::npos) {
    arguments += ", skiprows=1";
  }
  return arguments;
}

/// The start of the file as text; nothing if it is none.
std::string opening_text(std::string_view bytes) {
  constexpr std::size_t kMostBytes = 1 << 20;
  constexpr std::size_t kLongestCharacter = 4;
  // The cut may fall within a character.
  for (std::size_t less = 0; less < kLongestCharacter; ++less) {
    try {
      return decoded_text(bytes.substr(0, kMostBytes - less));
    } catch (const InputError&) {
      continue;
    }
  }
  return {};
}

/// Whether the first line is that of JSON, DRN, TOML or a .tra. A misleading ending is then ignored.
bool starts_like_ours(const OpeningLines& lines) {
  return !lines.empty() && (lines[0].find_first_of("={[@") != std::string_view::npos || lines[0].starts_with("/*") ||
                            (lines.size() > 1 && words_of(lines[0]).size() < words_of(lines[1]).size() &&
                             starts_with_digit(lines[1]) && separator_of(lines) == ' '));
}

}  // namespace

std::optional<ForeignFormat> foreign_format(const InputFile& file) {
  if (auto compression = foreign_compression(file)) {
    return compression;
  }
  const std::string text = opening_text(file.bytes);
  const OpeningLines lines = opening_lines(text, 2);
  const bool is_jani = is_jani_model(text) || is_jani_model(file.bytes);
  const std::string ending = is_jani ? ".jani" : ending_of(file.name);
  const auto has_contents = [&](const KnownFormat& format) {
    return std::ranges::any_of(format.marks, [&](std::string_view mark) { return file.bytes.starts_with(mark); }) ||
           (format.fits != nullptr && !lines.empty() && format.fits(lines));
  };
  const auto& formats = known_formats();
  auto found = std::ranges::find_if(formats, has_contents);
  if (found == formats.end() && (is_jani || !starts_like_ours(lines))) {
    found = std::ranges::find_if(formats, [&](const KnownFormat& format) { return is_among(ending, format.endings); });
  }
  if (found == formats.end()) {
    return std::nullopt;
  }
  return ForeignFormat{std::string(found->name),
                       fmt::format(fmt::runtime(found->advice), shell_name(file), loadtxt_arguments(lines))};
}

std::string companion_text(const InputFile& file, std::string_view needed) {
  const std::optional<InputFile> inner = unpacked(file);
  const InputFile& plain = inner ? *inner : file;
  if (plain.bytes.starts_with("PK\x03\x04")) {
    refuse("this is an .npz or another zip archive; {}", needed);
  }
  // Storm's rewards are rows of numbers between blanks, just like a table.
  const std::string opening = opening_text(plain.bytes);
  const OpeningLines lines = opening_lines(opening, 1);
  const bool starts_with_index =
      !lines.empty() && words_of(lines[0]).front().find_first_not_of("0123456789") == std::string_view::npos;
  if (const auto foreign = foreign_format(plain); foreign && !starts_with_index) {
    refuse("this looks like {}; {}", foreign->name, foreign->is_wrapping ? foreign->advice : needed);
  }
  return decoded_text(plain.bytes);
}

}  // namespace certmdp
