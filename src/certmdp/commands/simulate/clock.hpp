#pragma once

namespace certmdp {

/// When the policy draws an action.
struct Clock {
  enum class Kind {
    /// At each event of a Poisson clock whose rate does not depend on the action. This is the CTMDP (Appendix B.1).
    event,
    /// At each jump.
    hold,
    /// At each multiple of `step`, and on entering a state that lacks the action being held.
    grid,
  };

  Kind kind = Kind::event;
  double step = 0;
};

}  // namespace certmdp
