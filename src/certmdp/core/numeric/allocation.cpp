#include "certmdp/core/numeric/allocation.hpp"

#include <mpfr.h>

#include <cstdlib>

#include "certmdp/core/numeric/arb_access.hpp"

namespace certmdp {
namespace {

void (*memory_failure_handler)() = std::abort;

void* granted(void* block, std::size_t size) {
  if (block == nullptr && size > 0) {
    memory_failure_handler();
  }
  return block;
}

void* checked_malloc(std::size_t size) { return granted(std::malloc(size), size); }

void* checked_calloc(std::size_t count, std::size_t size) { return granted(std::calloc(count, size), count * size); }

void* checked_realloc(void* block, std::size_t size) { return granted(std::realloc(block, size), size); }

}  // namespace

void on_numeric_memory_failure(void (*handler)()) {
  memory_failure_handler = handler;
  // The libraries' defaults use malloc too, so blocks from before stay valid. MPFR allocates through GMP.
  mpfr_mp_memory_cleanup();
  mp_set_memory_functions(
      checked_malloc, [](void* block, std::size_t /*old*/, std::size_t size) { return checked_realloc(block, size); },
      nullptr);
  __flint_set_memory_functions(checked_malloc, checked_calloc, checked_realloc, std::free);
}

}  // namespace certmdp
