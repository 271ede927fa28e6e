#pragma once

#include <Eigen/Core>
#include <cmath>

namespace certmdp {

/// Adam (Kingma and Ba, 2015), climbing. Its guard against 0/0 is tiny, so that the gradient's units do not matter.
class Adam {
 public:
  /// `memory` is β₂.
  Adam(Eigen::Index size, double memory)
      : memory_(memory), mean_(Eigen::ArrayXd::Zero(size)), square_(Eigen::ArrayXd::Zero(size)) {}

  /// The change of the parameters at a learning rate of 1.
  Eigen::VectorXd step(const Eigen::VectorXd& gradient) {
    constexpr double kMomentum = 0.9;
    constexpr double kGuard = 1e-30;
    ++steps_;
    mean_ = kMomentum * mean_ + (1 - kMomentum) * gradient.array();
    square_ = memory_ * square_ + (1 - memory_) * gradient.array().square();
    return mean_ / (1 - std::pow(kMomentum, steps_)) / ((square_ / (1 - std::pow(memory_, steps_))).sqrt() + kGuard);
  }

 private:
  double memory_;
  double steps_ = 0;
  Eigen::ArrayXd mean_;
  Eigen::ArrayXd square_;
};

}  // namespace certmdp
