#include "src/base/standard_streams.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace snapsweep {

void occupy_closed_streams() {
  int descriptor = 0;
  do {
    descriptor = ::open("/", O_PATH);  // NOLINT(android-cloexec-open): a child has the same need
  } while (descriptor >= 0 && descriptor <= STDERR_FILENO);
  if (descriptor >= 0) {
    ::close(descriptor);
  }
}

}  // namespace snapsweep
