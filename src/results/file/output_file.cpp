#include "src/results/file/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "src/base/origin.hpp"

namespace snapsweep {

namespace fs = std::filesystem;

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
  lock_.emplace(path_, shown_as_);
  existed_ = fs::exists(path_, error);
  if (existed_ && ::access(path_.c_str(), W_OK) != 0) {
    refuse_to_write(shown_as_, errno);
  }
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (has_draft_) {
    fs::remove(draft_, ignored);
  }
}

std::unique_ptr<ResultFile> OutputFile::create(const Blueprint& blueprint) {
  const int draft = ::open(draft_.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_TRUNC | O_NOFOLLOW, 0666);
  if (draft < 0) {
    refuse_to_write(shown_as_, errno);
  }
  ::close(draft);
  has_draft_ = true;
  std::error_code error;
  const fs::space_info space = fs::space(draft_, error);
  // Some file systems do not know their size, and report none.
  if (const auto free = static_cast<double>(space.available);
      !error && space.capacity > 0 && blueprint.bytes() > free) {
    Origin::of(shown_as_.string())
        .refuse("", fmt::format("the result takes {}, and the disk has {} free. Store fewer points or cases, or "
                                "choose another disk",
                                in_bytes(blueprint.bytes()), in_bytes(free)));
  }
  // If HDF5 truncated it, ext4 would write all of it out as it is closed.
  fs::remove(draft_, error);
  return ResultFile::create(draft_, blueprint, shown_as_);
}

void OutputFile::publish() {
  std::error_code error;
  fs::rename(draft_, path_, error);
  if (error) {
    throw MachineError(fmt::format("{}: cannot be written: {}", shown_as_.string(), error.message()));
  }
  has_draft_ = false;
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
