#pragma once

#include <exception>

namespace certmdp {

/// Call first of all. From then on a lack of memory or of threads ends the program with exit code 2 and its cause,
/// in whichever thread or library it strikes; and no file or pipe can take the place of a closed standard stream.
void set_up_process();

/// Ends the program in that way if this is a library's word for such a lack.
void exit_if_exhausted(const std::exception& error);

/// Flushes the output and exits. It runs no static destructors: oneTBB's workers may still be starting, and would
/// then abort the program.
[[noreturn]] void end_process(int code);

}  // namespace certmdp
