// The groups, datasets and attributes of a result file. See docs/results.md.
#pragma once

#include "src/results/file/hdf5.hpp"
#include "src/results/file/result_file.hpp"

namespace snapsweep {

// Root attributes of fixed size, so that changing them moves nothing in the file.
inline constexpr const char* later_processors = "also_run_on";
inline constexpr std::size_t later_processors_size = 256;
inline std::string reason_attribute(Status status) {
  return "first_" + status_words()[static_cast<std::size_t>(status)];
}
inline constexpr std::size_t reason_size = 512;
inline constexpr std::array statuses_with_reasons{Status::ok,        Status::not_converged, Status::invalid,
                                                  Status::collapsed, Status::mechanism,     Status::snapped,
                                                  Status::uncertain};

/// A word that has no value.
inline constexpr double no_word = -1;

void lay_out(hid_t file, const Blueprint& blueprint);
Sources read_sources(hid_t file);
/// Whether it is a scale of the root, which `group` only has a link to.
bool is_linked_scale(hid_t dataset, const std::string& group);

Variable describe_dataset(hid_t dataset, const std::string& group, const std::string& name);

}  // namespace snapsweep
