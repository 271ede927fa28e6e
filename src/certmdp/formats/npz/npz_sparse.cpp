#include "certmdp/formats/npz/npz_sparse.hpp"

#include <utility>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

class SparseMatrix {
 public:
  explicit SparseMatrix(const std::map<std::string, NpyArray>& arrays) : arrays_(arrays) {}

  SparseRates read() {
    const NpyArray& shape = array("shape", {2});
    if (shape.text_at({0}) != shape.text_at({1})) {
      refuse("the sparse matrix is {} by {}, but rates must be square; for several actions, save \"transitions\"",
             excerpt(shape.text_at({0})), excerpt(shape.text_at({1})));
    }
    states_ = at_place("the number of states, which has a limit",
                       [&] { return parse_whole(shape.text_at({0}), 1, limits::kStates); });
    const std::string format = array("format", {}).text_at({});
    if (format == "csr" || format == "csc") {
      read_compressed(format == "csr");
    } else if (format == "bsr") {
      read_blocks();
    } else if (format == "coo") {
      read_coordinates();
    } else if (format == "dia") {
      read_diagonals();
    } else {
      refuse("a sparse matrix of format {} cannot be read; save matrix.tocsr()", excerpt(format));
    }
    add_up_negative_repeats();
    return {static_cast<std::size_t>(states_), std::move(transitions_)};
  }

 private:
  [[nodiscard]] const NpyArray& array(const std::string& name, const std::vector<std::size_t>& shape) const {
    const auto found = arrays_.find(name);
    if (found == arrays_.end() || found->second.shape() != shape) {
      refuse("the sparse matrix is damaged: its array \"{}\" is missing or has the wrong shape", name);
    }
    return found->second;
  }

  [[nodiscard]] std::size_t entry_count() const {
    const auto& shape = arrays_.at("data").shape();
    return shape.empty() ? 0 : shape.back();
  }

  static long index(const std::string& text, long least, long most) {
    return at_place("an index of the sparse matrix", [&] { return parse_whole(text, least, most); });
  }

  void add(long state, long target, std::string rate) {
    JsonNode entry{JsonNode::Kind::array, false, {}, {}};
    entry.items.reserve(4);
    for (std::string field : {std::to_string(state), std::string("0"), std::to_string(target), std::move(rate)}) {
      entry.items.push_back({JsonNode::Kind::number, false, std::move(field), {}});
    }
    transitions_.items.push_back(std::move(entry));
  }

  /// An entry is the sum of its repeats, and only that sum need be a rate. Other repeats add up as any transitions do.
  void add_up_negative_repeats() {
    const auto place_of = [](const JsonNode& entry) {
      return std::pair<std::string_view, std::string_view>(entry.items[0].text, entry.items[2].text);
    };
    std::map<std::pair<std::string_view, std::string_view>, JsonNode*> first_negative;
    for (JsonNode& entry : transitions_.items) {
      if (entry.items[3].text.starts_with('-')) {
        first_negative.emplace(place_of(entry), &entry);
      }
    }
    for (JsonNode& entry : transitions_.items) {
      if (const auto found = first_negative.find(place_of(entry));
          found != first_negative.end() && found->second != &entry) {
        std::string& sum = found->second->items[3].text;
        const std::string repeat = std::exchange(entry.items[3].text, std::string("0"));
        sum = at_place("data", [&] { return to_string(parse_rational(sum) + parse_rational(repeat)); });
      }
    }
  }

  /// Calls `visit(line, other, at)` for each of `count` stored items, whose lines are compressed into "indptr".
  template <typename Visit>
  void for_each_compressed(long lines, long others_count, std::size_t count, Visit visit) const {
    const NpyArray& others = array("indices", {count});
    const NpyArray& starts = array("indptr", {static_cast<std::size_t>(lines) + 1});
    long entry = index(starts.text_at({0}), 0, 0);
    for (long line = 0; line < lines; ++line) {
      const long end = index(starts.text_at({static_cast<std::size_t>(line) + 1}), entry, static_cast<long>(count));
      for (; entry < end; ++entry) {
        const auto at = static_cast<std::size_t>(entry);
        visit(line, index(others.text_at({at}), 0, others_count - 1), at);
      }
    }
  }

  void read_compressed(bool by_row) {
    const NpyArray& data = array("data", {entry_count()});
    for_each_compressed(states_, states_, entry_count(), [&](long line, long other, std::size_t at) {
      add(by_row ? line : other, by_row ? other : line, data.text_at({at}));
    });
  }

  /// Like CSR, with a dense block for each item.
  void read_blocks() {
    const NpyArray& data = arrays_.at("data");
    const std::vector<std::size_t>& shape = data.shape();
    const auto tiles = [&](std::size_t side) { return side > 0 && static_cast<std::size_t>(states_) % side == 0; };
    if (shape.size() != 3 || !tiles(shape[1]) || !tiles(shape[2])) {
      refuse("the sparse matrix is damaged: blocks of the shape {} do not tile it", data.shape_text());
    }
    const auto height = static_cast<long>(shape[1]);
    const auto width = static_cast<long>(shape[2]);
    for_each_compressed(states_ / height, states_ / width, shape[0], [&](long line, long other, std::size_t at) {
      for (const std::size_t row : indices(shape[1])) {
        for (const std::size_t column : indices(shape[2])) {
          add(line * height + static_cast<long>(row), other * width + static_cast<long>(column),
              data.text_at({at, row, column}));
        }
      }
    });
  }

  void read_coordinates() {
    const NpyArray& data = array("data", {entry_count()});
    const NpyArray& rows = array("row", {entry_count()});
    const NpyArray& columns = array("col", {entry_count()});
    for (const std::size_t at : indices(entry_count())) {
      add(index(rows.text_at({at}), 0, states_ - 1), index(columns.text_at({at}), 0, states_ - 1), data.text_at({at}));
    }
  }

  /// data[k][j] lies in column j and row j − offsets[k]; what falls outside the matrix is padding.
  void read_diagonals() {
    constexpr long kFarthest = 1L << 31;
    const auto& shape = arrays_.at("data").shape();
    const std::size_t count = shape.empty() ? 0 : shape.front();
    const NpyArray& data = array("data", {count, entry_count()});
    const NpyArray& offsets = array("offsets", {count});
    const long columns = std::min(states_, static_cast<long>(entry_count()));
    for (const std::size_t diagonal : indices(count)) {
      const long offset = index(offsets.text_at({diagonal}), -kFarthest, kFarthest);
      for (long column = std::max(offset, 0L); column < std::min(columns, states_ + offset); ++column) {
        add(column - offset, column, data.text_at({diagonal, static_cast<std::size_t>(column)}));
      }
    }
  }

  const std::map<std::string, NpyArray>& arrays_;
  long states_ = 0;
  JsonNode transitions_{JsonNode::Kind::array, false, {}, {}};
};

}  // namespace

std::optional<SparseRates> take_sparse_rates(std::map<std::string, NpyArray>& arrays) {
  if (!arrays.contains("format") || !arrays.contains("shape") || !arrays.contains("data")) {
    return std::nullopt;
  }
  // Each becomes a row of four values, and the limit is that of an array of such rows.
  if (constexpr std::size_t kMostEntries = limits::kJsonValues / 4; arrays.at("data").size() > kMostEntries) {
    refuse("the sparse matrix has more entries than the limit of {}", kMostEntries);
  }
  SparseRates rates = SparseMatrix(arrays).read();
  for (const char* name : {"format", "shape", "data", "indices", "indptr", "row", "col", "offsets", "_is_array"}) {
    arrays.erase(name);
  }
  return rates;
}

}  // namespace certmdp
