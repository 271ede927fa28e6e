#pragma once

// For source files of numeric/ only.

#include <memory>
#include <new>

#include "certmdp/core/numeric/ball.hpp"
#include "certmdp/support/interruption.hpp"

#if __has_include(<flint/arb.h>)
#include <flint/arb.h>
#else
#include <arb.h>
#endif
#include <flint/fmpq.h>
#include <flint/fmpz.h>

namespace certmdp {

/// Arb and FLINT keep constants and limbs for each thread, and free them only when asked.
inline void free_caches_at_thread_exit() {
  struct ThreadCaches {
    ThreadCaches() = default;
    ThreadCaches(const ThreadCaches&) = delete;
    ThreadCaches& operator=(const ThreadCaches&) = delete;
    ~ThreadCaches() { flint_cleanup(); }
  };
  thread_local const ThreadCaches caches;
}

struct ArbAccess {
  static arb_ptr raw(Ball& ball) { return std::launder(reinterpret_cast<arb_ptr>(ball.storage_.data())); }
  static arb_srcptr raw(const Ball& ball) { return std::launder(reinterpret_cast<arb_srcptr>(ball.storage_.data())); }
  static const std::shared_ptr<const ExactForm>& form(const Ball& ball) { return ball.form_; }
  static void set_form(Ball& ball, std::shared_ptr<const ExactForm> form) { ball.form_ = std::move(form); }
  /// Nearly every result starts here, so no long computation on balls is deaf to an interruption.
  static Ball zero(long bits) {
    allow_interruption();
    free_caches_at_thread_exit();
    Ball ball;
    ball.bits_ = bits;
    return ball;
  }
};

inline arb_ptr raw(Ball& ball) { return ArbAccess::raw(ball); }
inline arb_srcptr raw(const Ball& ball) { return ArbAccess::raw(ball); }

/// Neither finite nor exactly ±∞. Arb reads some of these as "any real", for which x·0 is 0 and x^0 is 1.
inline bool is_undefined(const Ball& ball) {
  return mag_is_inf(arb_radref(raw(ball))) != 0 || arf_is_nan(arb_midref(raw(ball))) != 0;
}

class FlintInteger {
 public:
  FlintInteger() = default;
  explicit FlintInteger(mpz_srcptr value) { fmpz_set_mpz(&value_, value); }
  FlintInteger(const FlintInteger&) = delete;
  FlintInteger& operator=(const FlintInteger&) = delete;
  ~FlintInteger() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }
  [[nodiscard]] Integer integer() const {
    Integer result;
    fmpz_get_mpz(result.backend().data(), &value_);
    return result;
  }

 private:
  fmpz value_ = 0;
};

}  // namespace certmdp
