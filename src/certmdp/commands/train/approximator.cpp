#include "certmdp/commands/train/approximator.hpp"

namespace certmdp {
namespace {

class LookupTable final : public Approximator {
 public:
  LookupTable(std::size_t states, std::size_t width)
      : Approximator(states, width, Eigen::VectorXd::Zero(static_cast<Eigen::Index>(states * width))) {}

 private:
  void evaluate(std::size_t state, Eigen::Ref<Eigen::VectorXd> outputs) override {
    outputs = parameters().segment(static_cast<Eigen::Index>(state) * outputs.size(), outputs.size());
  }

  void propagate(const Eigen::MatrixXd& slopes, Eigen::VectorXd& gradient) const override {
    Eigen::Index slot = 0;
    for (const std::size_t state : states()) {
      gradient.segment(static_cast<Eigen::Index>(state) * slopes.rows(), slopes.rows()) = slopes.col(slot++);
    }
  }
};

}  // namespace

std::size_t Approximator::add_slot(std::size_t state) {
  const std::size_t slot = slots_[state] = states_.size();
  states_.push_back(state);
  outputs_.resize(outputs_.size() + width_);
  slopes_.resize(outputs_.size());
  evaluate(state, Eigen::VectorXd::Map(&outputs_[slot * width_], static_cast<Eigen::Index>(width_)));
  return slot;
}

Eigen::VectorXd Approximator::gradient() const {
  Eigen::VectorXd gradient = Eigen::VectorXd::Zero(parameters_.size());
  propagate(Eigen::MatrixXd::Map(slopes_.data(), static_cast<Eigen::Index>(width_),
                                 static_cast<Eigen::Index>(states_.size())),
            gradient);
  return gradient;
}

void Approximator::move(const Eigen::VectorXd& change) {
  parameters_ += change;
  forget();
}

void Approximator::forget() {
  for (const std::size_t state : states_) {
    slots_[state] = kNoSlot;
  }
  states_.clear();
  outputs_.clear();
  slopes_.clear();
}

std::unique_ptr<Approximator> make_table(const Layout& layout, std::size_t width) {
  return std::make_unique<LookupTable>(layout.state_count(), width);
}

}  // namespace certmdp
