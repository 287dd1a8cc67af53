#pragma once

#include <filesystem>

#include "src/base/immovable.hpp"

namespace snapsweep {

/// The claim of one writer on a file, which ends with its process, however that ends.
///
/// The lock is on a companion, FILE.lock. Every HDF5 reader locks the file itself, and on NFS that would collide with
/// a lock of ours.
class FileLock : Immovable {
public:
  /// Messages name `shown_as`.
  FileLock(const std::filesystem::path& path, const std::filesystem::path& shown_as);
  ~FileLock();

private:
  std::filesystem::path companion_;  ///< empty where the folder has no room for one
  int descriptor_ = -1;
};

/// Throws the MachineError or the InputError that suits this errno.
[[noreturn]] void refuse_to_write(const std::filesystem::path& shown_as, int cause);

}  // namespace snapsweep
