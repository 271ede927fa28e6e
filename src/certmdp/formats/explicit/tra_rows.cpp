#include "certmdp/formats/explicit/tra_rows.hpp"

#include <utility>

#include "certmdp/formats/explicit/explicit_model.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {

bool allows_bare_states(std::string_view text) {
  bool has_counts = false;
  while (!text.empty()) {
    const std::vector<std::string_view> words = row_words(take_line(text));
    if (words.size() > 1 && !words.front().starts_with('#') && std::exchange(has_counts, true)) {
      return is_row_form(words);
    }
  }
  return has_counts;
}

void RowCount::promise(std::string_view count) {
  promised_ = parse_index(count, limits::kTransitions + 1, "the number of rows, which has a limit");
}

void RowCount::add_row() {
  if (rows_++ == promised_) {
    refuse("the first line promises {} rows, but the file has more", rows_ - 1);
  }
}

void RowCount::require_kept() const {
  if (promised_ && *promised_ != rows_) {
    refuse("the first line promises {} rows, but the file has {}", *promised_, rows_);
  }
}

}  // namespace certmdp
