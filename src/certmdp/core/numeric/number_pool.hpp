#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "certmdp/core/numeric/operation.hpp"

namespace certmdp {

using NumberId = std::uint32_t;

/// The numbers of a model, each stored once: rationals, and formulas over earlier numbers that can be
/// enclosed at any precision. Equal ids mean equal values, and ids stay valid as the pool grows or is copied.
class NumberPool {
 public:
  static constexpr NumberId kZero = 0;
  static constexpr NumberId kOne = 1;

  /// A leaf has the index of its rational on the left, and a variable its own number on the right.
  struct Node {
    Operation operation = Operation::constant;
    NumberId left = 0;
    NumberId right = 0;

    bool operator==(const Node&) const = default;
  };

  NumberPool();

  NumberId constant(Rational value);
  /// A number that is `value` here but is never folded, so that a sweep can put other values in its place.
  NumberId variable(const Rational& value);
  /// Folds rationals and refuses what is undefined, such as a division by zero.
  NumberId apply(Operation operation, NumberId left, NumberId right = kZero);
  /// The sum as a balanced tree.
  NumberId sum(std::span<const NumberId> terms);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const Node& node(NumberId id) const { return nodes_[id]; }
  [[nodiscard]] bool is_constant(NumberId id) const { return nodes_[id].operation == Operation::constant; }
  /// The value of a constant or of a variable.
  [[nodiscard]] const Rational& rational(NumberId id) const { return rationals_[nodes_[id].left]; }
  [[nodiscard]] bool depends_on_variable(NumberId id) const { return varies_[id]; }
  /// The size of the longest rational, as a guide to the precision that may be needed.
  [[nodiscard]] std::size_t longest_bits() const { return longest_bits_; }

  /// −1, 0 or 1, with certainty. Refuses a formula that cannot be told from zero.
  [[nodiscard]] int sign(NumberId id) const;
  /// An enclosure with about 30 digits, at no cost.
  [[nodiscard]] Ball rough(NumberId id) const;
  /// `variables`, if given, replace the variables' own values, in the order of their ids.
  [[nodiscard]] Ball enclose(NumberId id, Precision precision, std::span<const Rational> variables = {}) const;
  /// Every number, by id. `balls` may hold the first of them, from a pool that this one has grown from.
  [[nodiscard]] Balls enclose_all(Precision precision, Balls balls = {}) const;

 private:
  struct NodeHash {
    std::size_t operator()(const Node& node) const;
  };

  struct ConstantSlot {
    static constexpr NumberId kFree = UINT32_MAX;

    std::uint32_t hash = 0;
    NumberId id = kFree;
  };

  void grow_constant_slots();
  NumberId add_leaf(Operation operation, Rational value);
  std::optional<NumberId> simplified(Operation operation, NumberId left, NumberId right);
  NumberId power_of_nonpositive(NumberId base, NumberId exponent);
  bool has(NumberId id, Trait trait);
  void require_defined(Operation operation, NumberId left, NumberId right);

  std::vector<Node> nodes_;
  std::vector<bool> varies_;
  std::vector<Rational> rationals_;
  std::unordered_map<NumberId, Ball> rough_formulas_;
  /// Open addressing, at most half full. A node for each constant would cost a dense model a third of its time.
  std::vector<ConstantSlot> constant_slots_;
  std::size_t constant_count_ = 0;
  std::unordered_map<Node, NumberId, NodeHash> formulas_;
  std::size_t longest_bits_ = 0;
  NumberId variable_count_ = 0;
};

}  // namespace certmdp
