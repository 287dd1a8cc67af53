#include "src/results/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "src/study/origin.hpp"

namespace snapsweep {

namespace fs = std::filesystem;

namespace {

/// False if another process holds the file, or has just renamed it. A file system without locks
/// cannot say, and is not refused for that.
bool try_lock(int descriptor, const fs::path& path) {
  struct flock whole_file{};
  whole_file.l_type = F_WRLCK;
  whole_file.l_whence = SEEK_SET;
  if (::fcntl(descriptor, F_OFD_SETLK, &whole_file) != 0 && (errno == EAGAIN || errno == EACCES)) {
    return false;
  }
  struct stat opened{};
  struct stat named{};
  return ::fstat(descriptor, &opened) == 0 && ::stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

}  // namespace

FileLock::FileLock(const fs::path& path, bool create, const fs::path& shown_as)
    : descriptor_(::open(path.c_str(), O_RDWR | O_CLOEXEC | (create ? O_CREAT | O_NOFOLLOW : 0), 0666)) {
  const Origin origin = Origin::of(shown_as.string());
  if (descriptor_ < 0) {
    const int cause = errno;
    const std::string message = origin.say("", "cannot be written: " + std::generic_category().message(cause));
    if (cause == ENOSPC || cause == EDQUOT || cause == EIO) {
      throw MachineError(message);
    }
    throw InputError(message);
  }
  if (!try_lock(descriptor_, path)) {
    ::close(descriptor_);
    origin.refuse("", "another run is writing this file");
  }
}

FileLock::~FileLock() { ::close(descriptor_); }

OutputFile::OutputFile(const fs::path& path, const std::vector<fs::path>& inputs) : shown_as_(path) {
  const Origin origin = Origin::of(path.string());
  std::error_code error;
  path_ = fs::weakly_canonical(path, error);
  if (error) {
    origin.refuse("", "cannot be written: " + error.message());
  }
  draft_ = path_.string() + ".part";
  for (const fs::path& input : inputs) {
    if (fs::equivalent(input, path_, error) || fs::equivalent(input, draft_, error)) {
      origin.refuse("", "is an input of this command. Choose another name for the result");
    }
  }
  if (fs::exists(path_, error) && !fs::is_regular_file(path_, error)) {
    origin.refuse("", "is not a regular file. Give the name of the result file");
  }
  if (fs::exists(path_, error)) {
    old_lock_.emplace(path_, false, shown_as_);
  }
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (draft_lock_ && !published_) {
    fs::remove(draft_, ignored);
  }
}

ResultFile OutputFile::create(const Blueprint& blueprint) {
  const Origin origin = Origin::of(shown_as_.string());
  draft_lock_.emplace(draft_, true, shown_as_);
  if (!exists() && fs::exists(path_)) {
    origin.refuse("", "another run is writing this file");
  }
  fs::resize_file(draft_, 0);
  std::error_code error;
  const auto free = static_cast<double>(fs::space(draft_, error).available);
  if (!error && blueprint.bytes() > free) {
    origin.refuse("", fmt::format("the result takes {}, and the disk has {} free. Store fewer points or cases, or "
                                  "choose another disk",
                                  in_bytes(blueprint.bytes()), in_bytes(free)));
  }
  return {draft_, blueprint, shown_as_};
}

void OutputFile::publish() {
  std::error_code error;
  fs::rename(draft_, path_, error);
  if (error) {
    throw MachineError(fmt::format("{}: cannot be written: {}", shown_as_.string(), error.message()));
  }
  published_ = true;
}

std::string in_bytes(double bytes) {
  constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) {
    bytes /= 1000;
  }
  return fmt::format("{:.3g} {}", bytes, units.at(unit));
}

}  // namespace snapsweep
