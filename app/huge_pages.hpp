#pragma once

namespace certmdp {

/// Asks the system to back the main thread's heap with huge pages. Otherwise a large model spends up to half of its
/// time in page faults on a virtual machine. It is only advice: no result depends on it.
void prefer_huge_pages();

}  // namespace certmdp
