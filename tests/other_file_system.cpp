// Loaded before the C library, this makes every file system look like NFS in its locks, and like some FUSE mounts in
// its size.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/statvfs.h>

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's own names are reserved
extern "C" {

/// NFS has only locks on ranges of bytes.
int flock(int descriptor, int operation) noexcept {
  struct flock range{};
  range.l_type = (operation & LOCK_SH) != 0 ? F_RDLCK : F_WRLCK;
  range.l_type = (operation & LOCK_UN) != 0 ? short{F_UNLCK} : range.l_type;
  return fcntl(descriptor, F_OFD_SETLK, &range);
}

int statvfs(const char* /*path*/, struct statvfs* sizes) noexcept {
  *sizes = {.f_bsize = 512, .f_frsize = 512};
  return 0;
}

int statvfs64(const char* /*path*/, struct statvfs64* sizes) noexcept {
  *sizes = {.f_bsize = 512, .f_frsize = 512};
  return 0;
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
