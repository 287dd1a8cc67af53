// The claim of one run on its result file.
#pragma once

#include <filesystem>
#include <optional>

#include "src/results/result_file.hpp"

namespace snapsweep {

/// An exclusive lock that ends with its process, however that ends.
class FileLock {
public:
  /// Messages name `shown_as`.
  FileLock(const std::filesystem::path& path, bool create, const std::filesystem::path& shown_as);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  FileLock(FileLock&&) = delete;
  FileLock& operator=(FileLock&&) = delete;
  ~FileLock();

private:
  int descriptor_;
};

/// A new file grows under another name and takes its own once it is whole, so no failure on the
/// way costs the file that it replaces.
class OutputFile {
public:
  OutputFile(const std::filesystem::path& path, const std::vector<std::filesystem::path>& inputs);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  OutputFile(OutputFile&&) = delete;
  OutputFile& operator=(OutputFile&&) = delete;
  ~OutputFile();

  bool exists() const { return old_lock_.has_value(); }

  ResultFile create(const Blueprint& blueprint);
  void publish();

private:
  std::filesystem::path shown_as_;
  std::filesystem::path path_;
  std::filesystem::path draft_;
  std::optional<FileLock> draft_lock_;
  std::optional<FileLock> old_lock_;
  bool published_ = false;
};

/// "1.5 GB"
std::string in_bytes(double bytes);

}  // namespace snapsweep
