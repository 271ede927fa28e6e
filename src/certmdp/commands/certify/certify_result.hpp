#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"

namespace certmdp {

/// Each parameter with its exact value.
using SavedPoint = std::vector<Named<std::string>>;

/// One of the paper's sets, made just large enough to hold the whole box.
struct BoxCertificate {
  /// Encloses the largest constraint in the box.
  SavedInterval least_epsilon;
  /// At the upper end of that, and empty if it is infinite: the best bound that is known, and the paper's own.
  std::optional<SavedInterval> guaranteed_value;
  std::optional<SavedInterval> paper_bound;
  /// Whether the guarantee is certainly below the least reward over r.
  bool is_useless = false;
};

/// The baseline's policy at one τ, over the box. Every value is in the file's own units.
struct PolicyCertificate {
  std::string tau;
  /// The baseline's.
  SavedInterval value;
  /// Every model of the box has at least the lower end, and that at `worst_at` has at most the upper one.
  SavedInterval worst_value;
  SavedPoint worst_at;
  /// Whether the two ends are within the gap that was asked for.
  bool meets_gap = false;
  /// Whether no model falls below the threshold, if there is one.
  std::optional<Verdict> at_least;
  std::size_t pieces = 0;
  /// The command that evaluates the model at `worst_at`.
  std::string replay;
  std::vector<Named<BoxCertificate>> sets;

  /// False if the run ended before a model was evaluated. `worst_at` is then any point.
  [[nodiscard]] bool has_witness() const { return worst_value.upper().is_finite(); }
  /// From the saved ends, since those are what the promise is about.
  [[nodiscard]] bool is_within_gap(const Rational& gap) const;
};

/// How the policies of several τ compare with that of the least one, in the worst case.
enum class EntropyEffect { helps, does_not_help, undecided };

/// Values in doubles around one policy's worst point, for plots. They are no enclosures.
struct ValueSketch {
  std::string tau;
  /// For each range: the value against that parameter, with the others at the worst point.
  std::vector<Named<std::vector<std::pair<double, double>>>> profiles;
  /// For two ranges: the value on an even grid of `map_side` points a side, with the second changing fastest.
  std::size_t map_side = 0;
  std::vector<double> map;
};

/// The policy that guarantees most, for a reader.
struct PolicyOutline {
  enum class Source { optimal, uniform, family, file };
  /// Actions with their probabilities.
  using Choices = std::vector<Named<double>>;

  Source source = Source::uniform;
  /// Under the family's [policies], or of the file.
  std::string name;
  /// By state, for some of the states.
  std::vector<Named<Choices>> choices;
};

/// What the certificate beside a result claims. docs/certificates.md has the meaning.
struct CertificateRecord {
  std::string tau;
  std::string at_least;
  std::vector<Named<std::string>> set = {};
  std::vector<Named<std::string>> perturb = {};
  /// Of the model's file and the policy's.
  std::vector<Named<std::string>> sha256 = {};
};

struct CertifyResult {
  struct Range {
    std::string from;
    std::string to;
    std::string baseline;
  };

  ModelHead head;
  /// The flags that `head` lacks and a rerun needs, beside the gap or the threshold.
  std::vector<std::string> flags;
  std::string description;
  /// The first few of the states that the start has, with their probabilities, and how many there are.
  std::vector<Named<std::string>> start;
  std::size_t start_count = 0;
  std::optional<PolicyOutline> policy;
  std::optional<CertificateRecord> certificate;
  std::vector<Named<Range>> ranges;
  /// The other parameters that every model of the box has changed from the baseline.
  std::vector<Named<std::string>> perturbed;
  /// Those whose formula in --set, --perturb or [perturbed] uses a changing parameter, but was evaluated once.
  std::vector<Named<std::string>> frozen;
  /// Of r and the start, those that depend on a ranged parameter but stay the baseline's.
  std::vector<std::string> held;
  std::string gap;
  std::optional<std::string> threshold;
  bool policy_follows_tau = false;
  /// Near this point the family could be shown neither valid nor invalid. The bounds hold wherever it is valid.
  std::optional<SavedPoint> validity_open_near;
  /// Whether the budget or an interruption ended a search for the least value.
  bool was_cut_short = false;
  bool was_interrupted = false;
  std::vector<PolicyCertificate> policies;
  /// Both are empty unless several policies were compared. A τ is best only if its enclosure is above all the others.
  std::optional<std::string> best_tau;
  std::optional<EntropyEffect> entropy;
  /// Encloses the most that any policy can guarantee.
  SavedInterval best_possible;
  std::optional<ValueSketch> sketch;

  [[nodiscard]] bool has_model_below_threshold() const;
  /// Whether the question that was asked is not fully answered.
  [[nodiscard]] bool is_open() const;
  /// The first of those that guarantee most.
  [[nodiscard]] std::size_t leading_policy() const;
  /// What the worst values give for `best_tau` and `entropy`.
  [[nodiscard]] std::optional<std::string> proven_best_tau() const;
  [[nodiscard]] EntropyEffect proven_entropy_effect() const;
  /// The policy of the least τ.
  [[nodiscard]] const PolicyCertificate& coldest_policy() const;
};

void map_json(const JsonSlot& json, CertifyResult& result);

}  // namespace certmdp
