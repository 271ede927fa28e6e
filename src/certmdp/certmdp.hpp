#pragma once

// The installed interface. Every other header but input_error.hpp and testing.hpp is internal and may change.

#include <cstddef>
#include <map>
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

  /// The ends as doubles, rounded outward.
  [[nodiscard]] double lower() const;
  [[nodiscard]] double upper() const;
};

enum class Inside { yes, no, undecided };

/// A model as flat tables. A double means the shortest decimal that gives it back, so 0.1 is 1/10.
struct Arrays {
  std::size_t states = 0;
  std::size_t actions = 0;
  double discount_rate = 0;
  double tau = 0;
  double epsilon = 0;
  /// At (state × actions + action) × states + next state.
  std::vector<double> rates = {};
  /// At state × actions + action, like the policy and the reference. −∞ marks an unavailable action.
  std::vector<double> rewards = {};
  /// Each of these two may be empty until a quantity needs it.
  std::vector<double> initial = {};
  std::vector<double> policy = {};
  /// Uniform if it is empty.
  std::vector<double> reference = {};
  /// The baseline's if they are empty.
  std::vector<double> perturbed_rates = {};
  std::vector<double> perturbed_rewards = {};
};

/// `overlap_only` is an equality whose sides agree to many digits, which is no proof.
enum class ClaimVerdict { holds, overlap_only, fails, undecided, not_applicable };

/// What `certmdp check` finds. Values are in the model's own units, without any reward shift.
struct CheckSummary {
  struct Set {
    Inside inside = Inside::undecided;
    /// Also the least ε that admits the perturbed model.
    Enclosure constraint;
    /// The value that the theorem bounds. For the reward set, that is on the baseline's rates.
    Enclosure true_value;
    /// For the perturbed model, by the paper's theorem, and by the sharp bound of the global set. Empty unless the
    /// model is inside; for the reward set, also if rates change.
    std::optional<Enclosure> guaranteed_value;
    std::optional<Enclosure> sharp_guaranteed_value;
    /// With the policy held fixed. Empty if no τ admits the model, or that is undecided.
    std::optional<Enclosure> least_tau;
  };

  /// By "reward", "global", "local" and "uniform". `skipped` has the others, with the reason.
  std::map<std::string, Set> sets;
  std::map<std::string, std::string> skipped;
  /// By id.
  std::map<std::string, ClaimVerdict> claims;
  std::vector<std::string> notices;
};

/// The command's model options without their dashes, such as {"tau", "1/10"} or {"perturb", "alpha=-0.9"}; also
/// "horizon", "steps" and the precision cap "max-bits". The flag "as-rates" takes an empty value.
using Overrides = std::vector<std::pair<std::string, std::string>>;

/// A baseline model, a perturbed one, a policy and the settings. It never changes, and threads may share it.
/// Every function throws `InputError` for bad input, which includes a quantity whose inputs are missing.
class Problem {
 public:
  /// From a file in any format that the command reads.
  static Problem load(const std::string& path, const Overrides& overrides = {});
  /// From the contents of such a file.
  static Problem parse(const std::string& contents, const Overrides& overrides = {});
  static Problem from_arrays(const Arrays& arrays, const Overrides& overrides = {});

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
  /// The same as a struct.
  [[nodiscard]] CheckSummary assess(int digits = 20) const;

 private:
  struct Loaded;
  explicit Problem(std::shared_ptr<const Loaded> loaded);

  std::shared_ptr<const Loaded> loaded_;
};

}  // namespace certmdp
#pragma GCC visibility pop
