#pragma once

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// Of a study file, or of the study that a result file holds.
inline Sources sources_of(const std::filesystem::path& path) {
  return ResultFile::is_hdf5(path) ? ResultFile::open(path)->sources() : Sources::from_file(path);
}

}  // namespace snapsweep
