#include "certmdp/formats/npz/npz_sparse.hpp"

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
    } else if (format == "coo") {
      read_coordinates();
    } else if (format == "dia") {
      read_diagonals();
    } else {
      refuse("a sparse matrix of format {} cannot be read; save matrix.tocsr()", excerpt(format));
    }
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

  void read_compressed(bool by_row) {
    const NpyArray& data = array("data", {entry_count()});
    const NpyArray& others = array("indices", {entry_count()});
    const NpyArray& starts = array("indptr", {static_cast<std::size_t>(states_) + 1});
    const auto count = static_cast<long>(entry_count());
    long entry = index(starts.text_at({0}), 0, 0);
    for (long line = 0; line < states_; ++line) {
      const long end = index(starts.text_at({static_cast<std::size_t>(line) + 1}), entry, count);
      for (; entry < end; ++entry) {
        const auto at = static_cast<std::size_t>(entry);
        const long other = index(others.text_at({at}), 0, states_ - 1);
        add(by_row ? line : other, by_row ? other : line, data.text_at({at}));
      }
    }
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
    const auto& shape = arrays_.at("data").shape();
    const std::size_t count = shape.empty() ? 0 : shape.front();
    const NpyArray& data = array("data", {count, entry_count()});
    const NpyArray& offsets = array("offsets", {count});
    const long columns = std::min(states_, static_cast<long>(entry_count()));
    for (const std::size_t diagonal : indices(count)) {
      const long offset = index(offsets.text_at({diagonal}), -states_, states_);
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
