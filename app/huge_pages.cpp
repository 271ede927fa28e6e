#include "app/huge_pages.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstddef>
#include <cstdlib>
#include <memory>

namespace certmdp {

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

namespace {

bool is_unlimited(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

}  // namespace

void prefer_huge_pages() {
  // The reserve takes addresses and no memory, but these two limits count addresses.
  if (!is_unlimited(RLIMIT_AS) || !is_unlimited(RLIMIT_DATA)) {
    return;
  }
  constexpr std::size_t kReserve = std::size_t{1} << 30U;
  // Large blocks come from the heap too, and the heap keeps the reserve, with its advice, once that is freed.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  void* const reserve = std::malloc(kReserve);
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* start = reserve;
  std::size_t size = kReserve;
  if (reserve != nullptr && std::align(page, page, start, size) != nullptr) {
    madvise(start, size, MADV_HUGEPAGE);
  }
  std::free(reserve);
}

#else

void prefer_huge_pages() {}

#endif

}  // namespace certmdp
