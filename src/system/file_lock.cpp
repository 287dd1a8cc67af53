#include "src/system/file_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "src/base/origin.hpp"
#include "src/base/standard_streams.hpp"

namespace snapsweep {

namespace {

struct flock whole_file(short type) {
  struct flock lock{};
  lock.l_type = type;
  lock.l_whence = SEEK_SET;
  return lock;
}

/// False if another process holds the file, or has just removed it. A file system without locks
/// cannot say, and is not refused for that.
bool try_lock(int descriptor, const std::filesystem::path& path) {
  struct flock lock = whole_file(F_WRLCK);
  if (::fcntl(descriptor, F_OFD_SETLK, &lock) != 0 && (errno == EAGAIN || errno == EACCES)) {
    return false;
  }
  struct stat opened{};
  struct stat named{};
  return ::fstat(descriptor, &opened) == 0 && ::stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

/// Release 0.1.0 locks the file itself.
bool has_own_write_lock(const std::filesystem::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    return false;
  }
  struct flock lock = whole_file(F_RDLCK);
  const bool is_held = ::fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type == F_WRLCK;
  ::close(descriptor);
  return is_held;
}

}  // namespace

void refuse_to_write(const std::filesystem::path& shown_as, int cause) {
  const std::string message =
      Origin::of(shown_as.string()).say("", "cannot be written: " + std::generic_category().message(cause));
  if (cause == ENOSPC || cause == EDQUOT || cause == EIO) {
    throw MachineError(message);
  }
  throw InputError(message);
}

FileLock::FileLock(const std::filesystem::path& path, const std::filesystem::path& shown_as)
    : companion_(path.string() + ".lock") {
  occupy_closed_streams();
  const auto refuse = [&shown_as] { Origin::of(shown_as.string()).refuse("", "another run is writing this file"); };
  if (has_own_write_lock(path)) {
    refuse();
  }
  descriptor_ = ::open(companion_.c_str(), O_RDWR | O_CLOEXEC | O_CREAT | O_NOFOLLOW, 0666);
  if (const int cause = errno; descriptor_ < 0) {
    companion_.clear();
    descriptor_ = ::open(path.c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor_ < 0) {
      refuse_to_write(shown_as, cause);
    }
  }
  if (!try_lock(descriptor_, companion_.empty() ? path : companion_)) {
    ::close(descriptor_);
    refuse();
  }
}

FileLock::~FileLock() {
  // One with something in it is the user's own.
  if (struct stat held{}; !companion_.empty() && ::fstat(descriptor_, &held) == 0 && held.st_size == 0) {
    ::unlink(companion_.c_str());
  }
  ::close(descriptor_);
}

}  // namespace snapsweep
