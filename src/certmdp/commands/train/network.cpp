#include <cmath>

#include "certmdp/commands/train/approximator.hpp"

namespace certmdp {
namespace {

constexpr Eigen::Index kHiddenUnits = 64;

/// Where a layer's weights lie among the parameters. Its last column is the bias.
struct Layer {
  Eigen::Index first;
  Eigen::Index outputs;
  Eigen::Index inputs;

  [[nodiscard]] Eigen::Index end() const { return first + outputs * (inputs + 1); }

  template <typename Vector>
  [[nodiscard]] auto of(Vector& parameters) const {
    return Eigen::MatrixXd::Map(parameters.data() + first, outputs, inputs + 1);
  }

  [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& parameters, const Eigen::VectorXd& input) const {
    return of(parameters).leftCols(inputs) * input + of(parameters).col(inputs);
  }

  /// Sets this layer's part of the gradient, and returns the slopes by its inputs before their tanh.
  Eigen::MatrixXd propagate(const Eigen::VectorXd& parameters, const Eigen::MatrixXd& input,
                            const Eigen::MatrixXd& slopes, Eigen::VectorXd& gradient) const {
    of(gradient).leftCols(inputs).noalias() = slopes * input.transpose();
    of(gradient).col(inputs) = slopes.rowwise().sum();
    Eigen::MatrixXd earlier = of(parameters).leftCols(inputs).transpose() * slopes;
    earlier.array() *= 1 - input.array().square();
    return earlier;
  }
};

struct Layers {
  Layers(const Layout& layout, std::size_t width)
      : input{0, kHiddenUnits,
              static_cast<Eigen::Index>(layout.variables.empty() ? layout.state_count() : layout.variables.size())},
        middle{input.end(), kHiddenUnits, kHiddenUnits},
        output{middle.end(), static_cast<Eigen::Index>(width), kHiddenUnits} {}

  Layer input;
  Layer middle;
  Layer output;
};

/// Uniform weights that keep a signal's size from layer to layer, and an output layer of zeros.
Eigen::VectorXd first_weights(const Layout& layout, const Layers& layers, Chance& chance) {
  Eigen::VectorXd weights = Eigen::VectorXd::Zero(layers.output.end());
  const auto active_inputs = static_cast<double>(std::max<std::size_t>(layout.variables.size(), 1) + 1);
  for (Eigen::Index index = 0; index < layers.middle.end(); ++index) {
    weights[index] =
        (2 * chance.uniform() - 1) * std::sqrt(3 / (index < layers.input.end() ? active_inputs : kHiddenUnits));
  }
  return weights;
}

/// tanh through exp, which Eigen vectorizes for doubles.
Eigen::VectorXd squashed(const Eigen::VectorXd& sums) { return 1 - 2 / ((2 * sums.array()).exp() + 1); }

class Network final : public Approximator {
 public:
  Network(const Layout& layout, std::size_t width, Chance& chance)
      : Approximator(layout.state_count(), width, first_weights(layout, {layout, width}, chance)),
        layout_(layout),
        layers_(layout, width) {
    for (const Layout::Variable& variable : layout.variables) {
      origin_.push_back(std::clamp(0L, variable.lowest, variable.lowest + static_cast<long>(variable.count) - 1));
    }
  }

 private:
  /// Calls `visit(column, value)` for the inputs that a state sets, and for the bias. A variable enters as the asinh
  /// of its distance from its value nearest to 0, so that neighbours stay apart whatever its range is.
  template <typename Visit>
  void for_each_input(std::size_t state, Visit visit) const {
    const std::vector<long> coordinates = layout_.coordinates(state);
    for (const std::size_t axis : indices(coordinates.size())) {
      visit(static_cast<Eigen::Index>(axis), std::asinh(static_cast<double>(coordinates[axis] - origin_[axis])));
    }
    if (coordinates.empty()) {
      visit(static_cast<Eigen::Index>(state), 1.0);
    }
    visit(layers_.input.inputs, 1.0);
  }

  void evaluate(std::size_t state, Eigen::Ref<Eigen::VectorXd> outputs) override {
    Eigen::VectorXd sums = Eigen::VectorXd::Zero(kHiddenUnits);
    for_each_input(
        state, [&](Eigen::Index column, double value) { sums += value * layers_.input.of(parameters()).col(column); });
    const Eigen::VectorXd first = squashed(sums);
    const Eigen::VectorXd second = squashed(layers_.middle.apply(parameters(), first));
    outputs = layers_.output.apply(parameters(), second);

    const auto slot = static_cast<Eigen::Index>(states().size()) - 1;
    if (slot == activations_.cols()) {
      activations_.conservativeResize(2 * kHiddenUnits, 2 * slot + 1);
    }
    activations_.col(slot) << first, second;
  }

  void propagate(const Eigen::MatrixXd& slopes, Eigen::VectorXd& gradient) const override {
    const Eigen::MatrixXd second = layers_.output.propagate(
        parameters(), activations_.bottomLeftCorner(kHiddenUnits, slopes.cols()), slopes, gradient);
    const Eigen::MatrixXd first = layers_.middle.propagate(
        parameters(), activations_.topLeftCorner(kHiddenUnits, slopes.cols()), second, gradient);
    for (Eigen::Index slot = 0; slot < first.cols(); ++slot) {
      for_each_input(states()[static_cast<std::size_t>(slot)], [&](Eigen::Index column, double value) {
        layers_.input.of(gradient).col(column) += value * first.col(slot);
      });
    }
  }

  const Layout& layout_;
  Layers layers_;
  std::vector<long> origin_;
  /// Both hidden layers, with a column for each evaluated state.
  Eigen::MatrixXd activations_;
};

}  // namespace

std::unique_ptr<Approximator> make_network(const Layout& layout, std::size_t width, Chance& chance) {
  return std::make_unique<Network>(layout, width, chance);
}

}  // namespace certmdp
