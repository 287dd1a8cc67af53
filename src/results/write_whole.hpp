// A table or a page takes the place of an older one only once it is whole.
#pragma once

#include <functional>
#include <iosfwd>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// `write` gets the path of a draft. A result file, or a file that the study of `source` read, is never replaced.
void write_whole(const std::filesystem::path& path, const ResultFile& source,
                 const std::function<void(const std::filesystem::path&)>& write);
void write_whole_text(const std::filesystem::path& path, const ResultFile& source,
                      const std::function<void(std::ostream&)>& write);

}  // namespace snapsweep
