#include "certmdp/formats/json/json_input.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Blanks out comments and trailing commas, and swaps each number for a 0 of the same width. The JSON library
/// would round numbers and reject 1e999; this way it sees strict JSON with every position unchanged.
class Scrubber {
 public:
  explicit Scrubber(std::string_view text) : text_(text), strict_(text) {
    while (at_ < text_.size()) {
      step();
    }
  }

  [[nodiscard]] const std::string& strict() const { return strict_; }
  [[nodiscard]] const std::vector<std::string_view>& numbers() const { return numbers_; }

 private:
  void step() {
    const std::string_view rest = text_.substr(at_);
    if (rest.starts_with("//") || rest.starts_with('#')) {
      blank_until(text_.find('\n', at_));
    } else if (rest.starts_with("/*")) {
      const std::size_t end = text_.find("*/", at_ + 2);
      if (end == std::string_view::npos) {
        refuse("{}: this comment is never closed", position_in(text_, at_));
      }
      blank_until(end + 2);
    } else if (std::isspace(static_cast<unsigned char>(rest.front())) != 0) {
      ++at_;
    } else {
      token();
    }
  }

  void token() {
    const std::size_t start = at_;
    const char letter = text_[at_++];
    if ((letter == ']' || letter == '}') && trailing_comma_ != std::string_view::npos) {
      strict_[trailing_comma_] = ' ';
    }
    trailing_comma_ = letter == ',' && after_value_ ? start : std::string_view::npos;
    after_value_ = std::string_view("[{,:").find(letter) == std::string_view::npos;
    if (letter == '"') {
      for (; at_ < text_.size() && text_[at_] != '"' && text_[at_] != '\n'; ++at_) {
        at_ += static_cast<std::size_t>(text_[at_] == '\\');
      }
      ++at_;
    } else if (after_value_ && letter != ']' && letter != '}') {
      word(start);
    }
    if ((letter == ',' || letter == '[') && ++values_ > limits::kJsonValues) {
      refuse("the file has more than the limit of {} values; use \"transitions\", a family file or .npz",
             limits::kJsonValues);
    }
  }

  void word(std::size_t start) {
    while (at_ < text_.size() && (is_digit(text_[at_]) || text_[at_] == '.')) {
      ++at_;
    }
    at_ = std::min(text_.find_first_of(", \t\n:[]{}\"#", at_), text_.size());
    const std::string_view whole = text_.substr(start, at_ - start);
    const std::string_view spelled = whole.substr(0, std::min(whole.find("//"), whole.find("/*")));
    at_ = start + spelled.size();
    const bool is_number = is_digit(spelled.front()) ||
                           std::string_view("+-.").find(spelled.front()) != std::string_view::npos ||
                           spelled == "NaN" || spelled == "nan" || spelled == "Infinity" || spelled == "inf";
    if (is_number) {
      numbers_.push_back(spelled);
      strict_.replace(start, spelled.size(), spelled.size(), ' ');
      strict_[start] = '0';
    }
  }

  void blank_until(std::size_t end) {
    for (end = std::min(end, text_.size()); at_ < end; ++at_) {
      strict_[at_] = text_[at_] == '\n' ? '\n' : ' ';
    }
  }

  std::string_view text_;
  std::string strict_;
  std::vector<std::string_view> numbers_;
  std::size_t at_ = 0;
  std::size_t values_ = 0;
  std::size_t trailing_comma_ = std::string_view::npos;
  bool after_value_ = false;
};

class TreeBuilder final : public nlohmann::json_sax<Json> {
 public:
  TreeBuilder(std::string_view text, const std::vector<std::string_view>& numbers) : text_(text), numbers_(numbers) {}

  JsonNode take() { return std::move(open_.front().items.front()); }

  bool null() override { return add(JsonNode::Kind::null, "null"); }
  bool boolean(bool value) override { return add(JsonNode::Kind::boolean, value ? "true" : "false"); }
  bool string(std::string& value) override { return add(JsonNode::Kind::string, std::move(value)); }
  bool number_unsigned(std::uint64_t /*placeholder*/) override {
    if (next_number_ >= numbers_.size()) {
      return false;
    }
    const std::string_view number = numbers_[next_number_++];
    add(JsonNode::Kind::number, std::string(number));
    open_.back().items.back().follows_bare_comma =
        is_after_bare_comma(static_cast<std::size_t>(number.data() - text_.data()));
    return true;
  }
  // The scrubbed text has no number but 0.
  bool number_integer(std::int64_t /*value*/) override { return false; }
  bool number_float(double /*value*/, const std::string& /*text*/) override { return false; }
  bool binary(Json::binary_t& /*value*/) override { return false; }

  bool start_array(std::size_t /*size*/) override { return open(JsonNode::Kind::array); }
  bool end_array() override { return close(); }
  bool start_object(std::size_t /*size*/) override { return open(JsonNode::Kind::object); }
  bool end_object() override { return close(); }
  bool key(std::string& name) override {
    if (!keys_.back().insert(name).second) {
      refuse("{}: the key \"{}\" appears twice; remove one of them", path(), excerpt(name));
    }
    return add(JsonNode::Kind::string, std::move(name));
  }

  bool parse_error(std::size_t end, const std::string& /*token*/, const Json::exception& error) override {
    const std::size_t offset = std::min(end == 0 ? 0 : end - 1, text_.size());
    std::string cause = error.what();
    cause = cause.substr(cause.find(" - ") == std::string::npos ? 0 : cause.find(" - ") + 3);
    cause = cause.substr(0, cause.find("; last read"));
    if (offset < text_.size() && is_after_bare_comma(offset)) {
      cause = "this looks like a decimal comma; write a decimal point";
    } else if (cause == "invalid literal") {
      cause = "JSON needs straight double quotes around text and keys, and has only null, true and false as words";
    }
    refuse("{}: not valid JSON: {}", position_in(text_, offset), printable(cause));
  }

 private:
  [[nodiscard]] bool is_after_bare_comma(std::size_t offset) const {
    return offset >= 2 && is_digit(text_[offset]) && text_[offset - 1] == ',' && is_digit(text_[offset - 2]);
  }

  [[nodiscard]] std::string path() const {
    std::string path = "$";
    for (std::size_t depth = 1; depth + 1 < open_.size(); ++depth) {
      const JsonNode& node = open_[depth];
      path += node.kind == JsonNode::Kind::array ? fmt::format("[{}]", node.items.size())
                                                 : "." + excerpt(node.items.back().text);
    }
    return path;
  }

  bool add(JsonNode::Kind kind, std::string text) {
    open_.back().items.push_back({kind, false, std::move(text), {}});
    return true;
  }

  bool open(JsonNode::Kind kind) {
    if (open_.size() > limits::kNesting) {
      refuse("the JSON is nested deeper than the limit of {} levels", limits::kNesting);
    }
    // The rows of a table are alike, and growing each by doubling would move its nodes twice over.
    const std::size_t length_before = open_.back().items.empty() ? 0 : open_.back().items.back().items.size();
    open_.push_back({kind, false, {}, {}});
    open_.back().items.reserve(length_before);
    keys_.emplace_back();
    return true;
  }

  bool close() {
    JsonNode finished = std::move(open_.back());
    open_.pop_back();
    keys_.pop_back();
    open_.back().items.push_back(std::move(finished));
    return true;
  }

  std::string_view text_;
  const std::vector<std::string_view>& numbers_;
  std::size_t next_number_ = 0;
  std::vector<JsonNode> open_{1};
  std::vector<std::set<std::string>> keys_;
};

}  // namespace

JsonNode parse_json_text(std::string_view text) {
  if (trimmed(text).empty()) {
    refuse("the file is empty");
  }
  const Scrubber scrubbed(text);
  TreeBuilder builder(text, scrubbed.numbers());
  if (!Json::sax_parse(scrubbed.strict(), &builder)) {
    refuse("not valid JSON: a number runs into other text");
  }
  return builder.take();
}

}  // namespace certmdp
