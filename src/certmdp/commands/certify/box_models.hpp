#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/core/ranges/ranged_model.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/search/box_search.hpp"

namespace certmdp {

struct ParameterRange {
  std::string name;
  Side side;
  /// For messages.
  std::string place = {};
};

/// From each --range name=from:to. No two have the same name.
std::vector<ParameterRange> read_ranges(const Arguments& typed);

/// The ranged parameters, in the order of the axes.
struct ParameterBox {
  std::vector<std::string> names;
  Piece sides;

  /// The family's own ranges, and then the `given` ones, which replace those of the same name.
  static ParameterBox of(const LoadedCase& loaded, const std::vector<ParameterRange>& given);

  [[nodiscard]] SavedPoint saved(const Point& point) const;
};

/// The models of a box around one loaded baseline, whose rewards are not shifted. Threads may share it.
class BoxModels {
 public:
  BoxModels(LoadedCase loaded, ParameterBox box);

  [[nodiscard]] const LoadedCase& loaded() const { return loaded_; }
  [[nodiscard]] const ParameterBox& box() const { return box_; }
  [[nodiscard]] const RangedModel& ranged() const { return ranged_; }
  [[nodiscard]] const FormBox& forms() const { return forms_; }

  /// The baseline, with the model at `point` as its perturbed one. It is built from the family with all its checks, and
  /// a refusal names the point.
  [[nodiscard]] Case at(const Point& point) const;

 private:
  LoadedCase loaded_;
  ParameterBox box_;
  RangedModel ranged_;
  FormBox forms_;
};

/// "arrival=4, service=0.9"
std::string point_text(const SavedPoint& point);

/// How much a search may do.
struct SearchBudget {
  /// By default, as many as the objective's cost allows.
  std::optional<std::size_t> most_pieces;
  /// Whether the user has asked to stop.
  std::function<bool()> is_interrupted = [] { return false; };

  /// For a search that may take about `operations`.
  [[nodiscard]] std::size_t pieces_for(const Objective& objective, double operations) const;
};

}  // namespace certmdp
