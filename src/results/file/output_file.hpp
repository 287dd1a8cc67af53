// The claim of one run on its result file.
#pragma once

#include <filesystem>
#include <optional>

#include "src/base/immovable.hpp"
#include "src/results/file/result_file.hpp"
#include "src/system/file_lock.hpp"

namespace snapsweep {

/// A new file grows under another name and takes its own once it is whole, so no failure on the
/// way costs the file that it replaces.
class OutputFile : Immovable {
public:
  OutputFile(const std::filesystem::path& path, const std::vector<std::filesystem::path>& inputs);
  ~OutputFile();

  bool exists() const { return existed_; }

  std::unique_ptr<ResultFile> create(const Blueprint& blueprint);
  void publish();

private:
  std::filesystem::path shown_as_;
  std::filesystem::path path_;
  std::filesystem::path draft_;
  std::optional<FileLock> lock_;
  bool existed_ = false;
  bool has_draft_ = false;
};

/// "1.5 GB"
std::string in_bytes(double bytes);

}  // namespace snapsweep
