#pragma once

#include <toml++/toml.h>

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// A parsed TOML text that still knows how its numbers were written and in which order its keys came.
class TomlSource {
 public:
  struct Item {
    std::string key;
    const toml::node* node;

    /// "line 12 (rate)"
    [[nodiscard]] std::string place() const;
    [[noreturn]] void reject(std::string_view rule) const;

    [[nodiscard]] std::string string() const;
    /// An array's items, under this key.
    [[nodiscard]] std::vector<Item> items() const;
    /// A table's entries in the order of the file.
    [[nodiscard]] std::vector<Item> entries() const;
    /// Refuses any other key in a table.
    void require_keys_among(const std::vector<std::string>& known) const;
    [[nodiscard]] std::optional<Item> find(const std::string& name) const;
    [[nodiscard]] Item at(const std::string& name) const;
  };

  /// It refers to `text`, which must outlive it.
  explicit TomlSource(std::string_view text);

  [[nodiscard]] Item root() const { return {"the top level", &table_}; }

  /// A string, or the exact value of a number.
  [[nodiscard]] std::string text(const Item& item) const;
  /// From a string, a boolean, or a number as it was written.
  [[nodiscard]] Formula formula(const Item& item) const;

 private:
  /// The rest of the line from a position, if that line may hold a number.
  [[nodiscard]] std::string_view text_at(toml::source_position position) const;

  std::unordered_map<std::size_t, std::string_view> lines_;
  toml::table table_;
};

}  // namespace certmdp
