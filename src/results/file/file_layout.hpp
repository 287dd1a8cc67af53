// The groups, datasets and attributes of a result file. See docs/results.md.
#pragma once

#include "src/results/file/hdf5.hpp"
#include "src/results/file/result_file.hpp"

namespace snapsweep {

void lay_out(hid_t file, const Blueprint& blueprint);
Sources read_sources(hid_t file);
/// Whether it is a scale of the root, which `group` only has a link to.
bool is_linked_scale(hid_t dataset, const std::string& group);

Variable describe_dataset(hid_t dataset, const std::string& group, const std::string& name);

}  // namespace snapsweep
