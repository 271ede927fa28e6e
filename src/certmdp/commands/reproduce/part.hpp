#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/render/document.hpp"

namespace certmdp {

struct ReproduceSettings {
  /// The paper's own sizes, which take more than a few minutes.
  bool full = false;
  std::uint64_t seed = 1;
  /// Where long parts keep their finished pieces, so that an interrupted run can resume.
  std::optional<std::filesystem::path> checkpoints;
};

enum class Agreement { reproduced, differs, not_determined };

/// How what comes out here stands to what is published, in size and shape, within rounding and sampling error.
enum class Match { agrees, disagrees, open };

inline Match match_if(bool agrees) { return agrees ? Match::agrees : Match::disagrees; }

/// A figure or a statement of the paper.
struct Published {
  /// The figures and tables that hold it, such as "Table 3", or else its section.
  std::vector<std::string> sources;
  std::string what;
  std::string text;
};

/// A published figure or statement, beside what comes out here.
struct Comparison {
  std::string what;
  std::string paper;
  std::string ours;
  Agreement agreement = Agreement::not_determined;
  /// Release 1.0 saved neither.
  std::vector<std::string> sources = {};
  /// Why it is not determined.
  std::string reason = {};
};

/// The one rule of all parts. `doubt` says why the run is not on the paper's own model with a learner that has
/// converged, or why the match is open. Only without a doubt can a figure differ.
inline Comparison compared(Published published, std::string ours, Match match, const std::string& doubt = {}) {
  Comparison comparison{std::move(published.what), std::move(published.text), std::move(ours),
                        Agreement::not_determined, std::move(published.sources)};
  if (match == Match::agrees) {
    comparison.agreement = Agreement::reproduced;
  } else if (match == Match::disagrees && doubt.empty()) {
    comparison.agreement = Agreement::differs;
  } else {
    comparison.reason = doubt.empty() ? "the seeds are too few to say" : doubt;
  }
  return comparison;
}

struct PartResult {
  /// The outcome in a sentence or two, for the first screen.
  std::string summary;
  std::vector<Comparison> comparisons;
  /// Settings, assumptions, tables and figures. Its headings are of level 3.
  Document body;
  /// False if a rigorous check inside the part failed or stayed undecided. A figure that differs is no failure.
  bool is_sound = true;
  /// Whether it only holds the printed numbers against each other, and runs no model.
  bool is_audit = false;
};

/// What `reproduce --only NAME` picks.
struct Part {
  std::string name;
  std::string title;
  std::function<PartResult(const ReproduceSettings&)> run;
};

}  // namespace certmdp
