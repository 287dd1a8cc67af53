// Where a ResultFile keeps its contents: on a disk, or in memory. Calls that ResultFile has too mean the same.
#pragma once

#include <filesystem>
#include <memory>

#include "src/base/immovable.hpp"
#include "src/results/file/blueprint.hpp"

namespace snapsweep {

class Store : public Interface {
public:
  virtual std::int64_t format() const = 0;
  virtual std::string attribute(const std::string& name) const = 0;
  /// One of the reserved attributes, with a text that is shorter than its size.
  virtual void overwrite(const ReservedText& attribute, const std::string& text) = 0;
  virtual Sources sources() const = 0;
  virtual std::string row_name(std::int64_t row) const = 0;

  virtual std::vector<Variable> variables(const std::string& group) const = 0;
  virtual bool has(const Variable& variable) const = 0;
  virtual std::int64_t rows(const Variable& variable) const = 0;
  virtual std::string row_dimension(const Variable& variable) const = 0;
  virtual Values read(const Variable& variable, Stretch rows) const = 0;
  virtual void write(const Variable& variable, std::int64_t first_row, const Values& values) = 0;
};

std::unique_ptr<Store> open_hdf5_store(const std::filesystem::path& path, bool for_writing);
std::unique_ptr<Store> create_hdf5_store(const std::filesystem::path& path, const Blueprint& blueprint,
                                         const std::filesystem::path& shown_as);

}  // namespace snapsweep
