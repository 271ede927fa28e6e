#pragma once

namespace certmdp {

/// Has GMP, MPFR, FLINT and Arb call `handler` when memory runs out, where they would print and abort. It must end
/// the process, since C code cannot be unwound. This holds for the whole process: call it before any thread starts.
void on_numeric_memory_failure(void (*handler)());

}  // namespace certmdp
