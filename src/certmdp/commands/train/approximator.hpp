#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <vector>

#include "certmdp/commands/simulate/paths.hpp"

namespace certmdp {

/// A function from states to vectors, with parameters. Between two moves of the parameters it is evaluated once for
/// each distinct state, however often that state is asked for. It starts as the zero function.
class Approximator {
 public:
  Approximator(const Approximator&) = delete;
  Approximator& operator=(const Approximator&) = delete;
  virtual ~Approximator() = default;

  /// Valid until the next state is evaluated.
  std::span<const double> outputs(std::size_t state) {
    const std::size_t slot = slots_[state] == kNoSlot ? add_slot(state) : slots_[state];
    return std::span(outputs_).subspan(slot * width_, width_);
  }
  /// Where the caller adds up an objective's derivatives by the outputs of a state that has been evaluated.
  std::span<double> slopes(std::size_t state) { return std::span(slopes_).subspan(slots_[state] * width_, width_); }
  /// That objective's gradient by the parameters.
  [[nodiscard]] Eigen::VectorXd gradient() const;

  /// The distinct states since the last move, in the order of their evaluation.
  [[nodiscard]] const std::vector<std::size_t>& states() const { return states_; }
  [[nodiscard]] bool has(std::size_t state) const { return slots_[state] != kNoSlot; }
  [[nodiscard]] const Eigen::VectorXd& parameters() const { return parameters_; }

  /// Adds to the parameters, and forgets the outputs and the slopes.
  void move(const Eigen::VectorXd& change);
  void forget();

 protected:
  Approximator(std::size_t states, std::size_t width, Eigen::VectorXd parameters)
      : width_(width), parameters_(std::move(parameters)), slots_(states, kNoSlot) {}

  /// Called for each of `states()` in turn, when it is the last of them.
  virtual void evaluate(std::size_t state, Eigen::Ref<Eigen::VectorXd> outputs) = 0;
  /// `slopes` has a column for each of `states()`, and `gradient` starts at zero.
  virtual void propagate(const Eigen::MatrixXd& slopes, Eigen::VectorXd& gradient) const = 0;

 private:
  static constexpr std::size_t kNoSlot = std::numeric_limits<std::size_t>::max();
  std::size_t add_slot(std::size_t state);

  std::size_t width_;
  Eigen::VectorXd parameters_;
  std::vector<std::size_t> slots_;
  std::vector<std::size_t> states_;
  std::vector<double> outputs_;
  std::vector<double> slopes_;
};

/// One parameter for each state and output.
std::unique_ptr<Approximator> make_table(const Layout& layout, std::size_t width);

/// Two hidden layers of 64 tanh units. The inputs are a family's state variables, or else the state, one-hot.
/// The layout must outlive it.
std::unique_ptr<Approximator> make_network(const Layout& layout, std::size_t width, Chance& chance);

}  // namespace certmdp
