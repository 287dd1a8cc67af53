// The groups, datasets and attributes of a result file. See docs/results.md.
#pragma once

#include "src/results/hdf5.hpp"
#include "src/results/result_file.hpp"

namespace snapsweep {

/// A root attribute of fixed size, so that changing it moves nothing in the file.
inline constexpr const char* later_processors = "also_run_on";
inline constexpr std::size_t later_processors_size = 256;

/// A word that has no value.
inline constexpr double no_word = -1;

void lay_out(hid_t file, const Blueprint& blueprint);
Sources read_sources(hid_t file);
Variable describe_dataset(hid_t dataset, const std::string& group, const std::string& name);

}  // namespace snapsweep
