#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/cases/suite_outline.hpp"
#include "certmdp/core/theory/quantities.hpp"
#include "certmdp/formats/results/saved_interval.hpp"
#include "certmdp/support/named.hpp"

namespace certmdp {

/// A case, with its right answers.
struct TestVector {
  /// Both lists are in the order of `Entries`.
  struct Expected {
    const Quantity* quantity = nullptr;
    /// Nothing for an undefined entry.
    std::vector<std::optional<SavedInterval>> enclosures;
    /// Infinite where nothing can be asked.
    std::vector<double> tolerances;
  };

  Request request;
  std::shared_ptr<const Layout> layout;
  std::vector<Expected> quantities;
  /// With the reasons.
  std::vector<Named<std::string>> skipped;
};

struct TestVectors {
  SuiteOutline suite;
  /// Of the enclosures.
  long digits = 0;
  std::vector<Named<BugFamilyOutline>> families;
  std::vector<TestVector> vectors;
};

TestVectors make_vectors(const Suite& suite, const std::vector<Request>& requests);

/// In the format "certmdp-vectors/1", which the program writes and never reads.
std::string vectors_text(TestVectors all);

}  // namespace certmdp
