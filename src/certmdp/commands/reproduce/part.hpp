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

enum class Agreement {
  /// Within the figure's rounding and sampling error.
  reproduced,
  differs,
  /// The paper's text lacks what is needed; `ours` says what.
  not_determined,
};

inline Agreement agreement_if(bool agrees) { return agrees ? Agreement::reproduced : Agreement::differs; }

/// A published figure or statement, beside what comes out here.
struct Comparison {
  std::string what;
  std::string paper;
  std::string ours;
  Agreement agreement = Agreement::not_determined;
};

struct PartResult {
  /// The outcome in a sentence or two, for the first screen.
  std::string summary;
  std::vector<Comparison> comparisons;
  /// Settings, assumptions, tables and figures. Its headings are of level 3.
  Document body;
  /// False if a rigorous check inside the part failed or stayed undecided. A figure that differs is no failure.
  bool is_sound = true;
};

/// What `reproduce --only NAME` picks.
struct Part {
  std::string name;
  std::string title;
  std::function<PartResult(const ReproduceSettings&)> run;
};

}  // namespace certmdp
