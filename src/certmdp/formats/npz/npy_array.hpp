#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// An array in NumPy's .npy format. It refers to `bytes`, which must outlive it.
class NpyArray {
 public:
  explicit NpyArray(std::string_view bytes);

  [[nodiscard]] const std::vector<std::size_t>& shape() const { return shape_; }
  /// "(3, 2, 3)"
  [[nodiscard]] std::string shape_text() const;

  [[nodiscard]] std::size_t size() const { return data_.size() / item_size_; }
  /// The entry at one position on each axis.
  [[nodiscard]] std::string text_at(std::initializer_list<std::size_t> position) const;

  void swap_first_axes();
  /// Adds an axis of length 1 after the first.
  void add_second_axis();

  /// As nested arrays. A float becomes the shortest decimal that gives it back, so 0.1 stays 0.1 at any width.
  [[nodiscard]] JsonNode to_json() const { return nested(0, 0); }

 private:
  void read_header(std::string_view header);
  [[nodiscard]] JsonNode nested(std::size_t axis, std::size_t index) const;
  [[nodiscard]] JsonNode element(std::size_t index) const;

  std::string_view data_;
  char kind_ = 0;
  std::size_t item_size_ = 0;
  bool is_big_endian_ = false;
  std::vector<std::size_t> shape_;
  std::vector<std::size_t> strides_;
};

}  // namespace certmdp
