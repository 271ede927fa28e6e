#include "certmdp/formats/npz/npy_array.hpp"

#include <algorithm>
#include <bit>
#include <boost/locale/encoding_utf.hpp>
#include <charconv>
#include <cmath>
#include <numeric>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/formats/npz/zip_archive.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// The header is a Python dictionary. This gives what follows a key, between two marks.
std::string_view header_value(std::string_view header, std::string_view key, std::string_view openers,
                              std::string_view closers) {
  const std::size_t named = header.find(key);
  const std::size_t open = header.find_first_of(openers, header.find(':', named));
  const std::size_t close = open == std::string_view::npos ? open : header.find_first_of(closers, open + 1);
  if (close == std::string_view::npos) {
    refuse("the array's header has no {}", key);
  }
  return trimmed(header.substr(open + 1, close - open - 1));
}

/// The shortest decimal that rounds to this float16, for which C++20 has no type.
std::string float16_text(std::uint64_t bits) {
  const std::string sign = (bits & 0x8000U) != 0 ? "-" : "";
  const auto exponent = static_cast<int>((bits >> 10U) & 0x1fU);
  const std::uint64_t fraction = bits & 0x3ffU;
  if (exponent == 0x1f) {
    return fraction == 0 ? sign + "inf" : "nan";
  }
  const double gap_above = std::ldexp(1, std::max(exponent, 1) - 25);
  const double gap_below = fraction == 0 && exponent > 1 ? gap_above / 2 : gap_above;
  const double value = static_cast<double>(exponent > 0 ? fraction + 0x400U : fraction) * gap_above;
  const double least = value - gap_below / 2;
  const double most = value + gap_above / 2;
  for (int places = 0;; ++places) {
    // At a power of 2, the nearest decimal may be too low while the next one fits.
    for (const double aim : {value, (least + most) / 2}) {
      const std::string text = fmt::format("{:.{}e}", aim, places);
      double decimal = 0;
      std::from_chars(text.data(), text.data() + text.size(), decimal);
      if (fraction % 2 == 0 ? least <= decimal && decimal <= most : least < decimal && decimal < most) {
        return fmt::format("{}{}", sign, decimal);
      }
    }
  }
}

}  // namespace

NpyArray::NpyArray(std::string_view bytes) {
  if (!bytes.starts_with("\x93NUMPY")) {
    refuse("this is not a NumPy array");
  }
  const std::size_t start = little_endian(bytes, 6, 1) == 1 ? 10 : 12;
  const std::size_t length = little_endian(bytes, 8, start - 8);
  read_header(bytes.substr(start, length));
  data_ = bytes.substr(std::min(start + length, bytes.size()));
  std::size_t count = 1;
  for (const std::size_t extent : shape_) {
    if (extent > limits::kJsonValues || (count *= extent) > limits::kJsonValues) {
      refuse("an array may have up to {} entries, the limit; a large model needs the sparse \"transitions\"",
             limits::kJsonValues);
    }
  }
  if (count == 0 && shape_.front() != 0) {
    refuse("the rows of the array are empty");
  }
  if (data_.size() != count * item_size_) {
    refuse("the array's data does not have the size of its shape {}", shape_text());
  }
}

void NpyArray::read_header(std::string_view header) {
  if (header.find('[') != std::string_view::npos) {
    refuse("an array with named fields cannot be read; save a plain array of numbers");
  }
  const std::string_view type = header_value(header, "descr", "'\"", "'\"");
  kind_ = type.size() > 2 ? type[1] : 'O';
  const std::string_view width = type.substr(std::min<std::size_t>(type.size(), 2));
  const bool is_word = width == "4" || width == "8";
  const bool is_whole = (kind_ == 'i' || kind_ == 'u' || kind_ == 'b') && (is_word || width == "1" || width == "2");
  if (!is_whole && !(kind_ == 'f' && (is_word || width == "2")) && kind_ != 'U' && kind_ != 'S') {
    refuse("the type {} cannot be read; save numbers as float64, float32 or integers, and not as Python objects",
           excerpt(type));
  }
  is_big_endian_ = type.front() == '>';
  item_size_ = static_cast<std::size_t>(parse_whole(width, 1, 100'000)) * (kind_ == 'U' ? 4 : 1);
  for (const std::string& extent : split(header_value(header, "shape", "(", ")"), ',')) {
    if (!extent.empty()) {
      shape_.push_back(static_cast<std::size_t>(parse_whole(extent, 0, 1L << 32)));
    }
  }
  if (shape_.size() > 3) {
    refuse("the shape {} has more than three axes", shape_text());
  }
  const bool is_fortran = header_value(header, "fortran_order", ":", ",}") == "True";
  strides_.resize(shape_.size());
  std::size_t stride = 1;
  for (const std::size_t step : indices(shape_.size())) {
    const std::size_t axis = is_fortran ? step : shape_.size() - 1 - step;
    strides_[axis] = std::exchange(stride, stride * shape_[axis]);
  }
}

std::string NpyArray::shape_text() const {
  std::vector<std::string> extents;
  std::ranges::transform(shape_, std::back_inserter(extents),
                         [](std::size_t extent) { return std::to_string(extent); });
  return "(" + excerpt(joined(extents, ", ")) + ")";
}

std::string NpyArray::text_at(std::initializer_list<std::size_t> position) const {
  return element(std::inner_product(position.begin(), position.end(), strides_.begin(), std::size_t{0})).text;
}

void NpyArray::swap_first_axes() {
  std::swap(shape_.at(0), shape_.at(1));
  std::swap(strides_.at(0), strides_.at(1));
}

void NpyArray::add_second_axis() {
  shape_.insert(shape_.begin() + 1, 1);
  strides_.insert(strides_.begin() + 1, 0);
}

JsonNode NpyArray::nested(std::size_t axis, std::size_t index) const {
  if (axis == shape_.size()) {
    return element(index);
  }
  JsonNode array{JsonNode::Kind::array, false, {}, {}};
  array.items.reserve(shape_[axis]);
  for (const std::size_t position : indices(shape_[axis])) {
    array.items.push_back(nested(axis + 1, index + position * strides_[axis]));
  }
  return array;
}

JsonNode NpyArray::element(std::size_t index) const {
  const auto word = [&](std::size_t offset, std::size_t size) {
    const std::uint64_t bits = little_endian(data_, index * item_size_ + offset, size);
    return is_big_endian_ ? __builtin_bswap64(bits) >> (64 - 8 * size) : bits;
  };
  if (kind_ == 'S') {
    const std::string_view padded = data_.substr(index * item_size_, item_size_);
    const std::string_view name = padded.substr(0, padded.find('\0'));
    if (first_invalid_utf8(name) != std::string_view::npos) {
      refuse("the bytes {} are not UTF-8 text", excerpt(name));
    }
    return {JsonNode::Kind::string, false, std::string(name), {}};
  }
  if (kind_ == 'U') {
    std::u32string name;
    for (std::size_t offset = 0; offset < item_size_ && word(offset, 4) != 0; offset += 4) {
      name += static_cast<char32_t>(word(offset, 4));
    }
    return {JsonNode::Kind::string, false, boost::locale::conv::utf_to_utf<char>(name), {}};
  }
  const std::uint64_t bits = word(0, item_size_);
  const std::size_t unused = 64 - 8 * item_size_;
  std::string text;
  if (kind_ == 'f' && item_size_ == 2) {
    text = float16_text(bits);
  } else if (kind_ == 'f') {
    text = item_size_ == 8 ? fmt::format("{}", std::bit_cast<double>(bits))
                           : fmt::format("{}", std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
  } else {
    text = kind_ == 'i' ? std::to_string(static_cast<std::int64_t>(bits << unused) >> unused) : std::to_string(bits);
  }
  return {JsonNode::Kind::number, false, std::move(text), {}};
}

}  // namespace certmdp
