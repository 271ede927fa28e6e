#pragma once

// The installed interface. Every other header but input_error.hpp is internal and may change.

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certmdp/input_error.hpp"

#pragma GCC visibility push(default)
namespace certmdp {

/// Decimal ends that contain the true value. A known zero is "0" at both ends, and infinity "inf".
struct Enclosure {
  std::string lo;
  std::string hi;
  /// Whether hi − lo is within the digits that were asked for. If not, the ends still contain the value.
  bool accurate = false;
};

enum class Inside { yes, no, undecided };

/// The command's model options without their dashes, such as {"tau", "1/10"} or {"perturb", "alpha=-0.9"}; also
/// "horizon" and "steps". The flag "as-rates" takes an empty value.
using Overrides = std::vector<std::pair<std::string, std::string>>;

/// A baseline model, a perturbed one, a policy and the settings. It never changes, and threads may share it.
/// Every function throws `InputError` for bad input, which includes a quantity whose inputs are missing.
class Problem {
 public:
  /// From a file in any format that the command reads.
  static Problem load(const std::string& path, const Overrides& overrides = {});
  /// From the contents of such a file.
  static Problem parse(const std::string& contents, const Overrides& overrides = {});

  [[nodiscard]] const std::vector<std::string>& states() const;
  [[nodiscard]] const std::vector<std::string>& actions() const;

  /// A quantity that is one number, such as "local_constraint".
  [[nodiscard]] Enclosure scalar(const std::string& quantity, int digits = 20) const;
  /// A quantity by state, or by state and action at state × actions().size() + action. An undefined entry is empty.
  [[nodiscard]] std::vector<std::optional<Enclosure>> table(const std::string& quantity, int digits = 20) const;

  /// Whether the perturbed model is in the "reward", "global", "local" or "uniform" set.
  [[nodiscard]] Inside is_in(const std::string& set) const;
  /// What `certmdp check --json` prints.
  [[nodiscard]] std::string check(int digits = 20) const;

 private:
  struct Loaded;
  explicit Problem(std::shared_ptr<const Loaded> loaded);

  std::shared_ptr<const Loaded> loaded_;
};

}  // namespace certmdp
#pragma GCC visibility pop
