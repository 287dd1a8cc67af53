// The HDF5 C API with ownership and exceptions.
#pragma once

#include <hdf5.h>

#include <cstdint>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace snapsweep::hdf5 {

/// The library's own reason, or the system's if a call to it failed.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// HDF5 is not thread-safe: every use of it holds this.
std::unique_lock<std::recursive_mutex> lock();

[[noreturn]] void throw_last_error();

template <class Result>
Result check(Result result) {
  if (result < 0) {
    throw_last_error();
  }
  return result;
}

class Handle {
public:
  Handle() = default;
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle();

  operator hid_t() const { return id_; }  // NOLINT(google-explicit-constructor): stands in for the id

private:
  hid_t id_ = H5I_INVALID_HID;
};

Handle make_space(const std::vector<hsize_t>& sizes);
std::vector<hsize_t> sizes_of(hid_t dataset);
std::string label_of(hid_t dataset, unsigned dimension);
Handle text_type(std::size_t size = H5T_VARIABLE);
bool has_link(hid_t group, const std::string& name);

/// Keeps its members in the order of their creation, and no times.
Handle create_group(hid_t parent, const std::string& name);
Handle create_dataset(hid_t group, const std::string& name, hid_t type, hid_t space, const double* fill);
std::vector<std::string> members_of(hid_t group);

void write_attribute(hid_t object, const char* name, const std::string& text);
void write_attribute(hid_t object, const char* name, hid_t type, const std::vector<std::int64_t>& values);
std::optional<std::string> text_attribute(hid_t object, const char* name);
std::optional<std::int64_t> number_attribute(hid_t object, const char* name);

Handle write_text(hid_t group, const std::string& name, const std::string& text);
std::string read_text(hid_t dataset);

/// The spaces in memory and in the file of some rows of a dataset.
struct Rows {
  Rows(hid_t dataset, std::int64_t first, std::int64_t count);

  Handle in_memory;
  Handle in_file;
};

/// In a list of texts.
std::string read_text_at(hid_t dataset, std::int64_t index);

}  // namespace snapsweep::hdf5
