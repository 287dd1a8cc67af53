// A result that is never written to a disk. It has the datasets and attributes that its file would have.
#pragma once

#include "src/results/file/result_file.hpp"

namespace snapsweep {

class MemoryResult final : public ResultFile {
public:
  struct Dataset {
    Variable variable;
    Dimension rows;
    Values values;
  };

  explicit MemoryResult(const Blueprint& blueprint);

  /// In the order of their creation. Those with no group are the scales of the dimensions.
  const std::vector<Dataset>& datasets() const { return datasets_; }
  const std::map<std::string, std::string>& attributes() const { return attributes_; }
  const std::vector<std::string>& row_names() const { return row_names_; }

  std::string name() const override { return "result"; }
  std::int64_t format() const override { return format_version; }
  std::string attribute(const std::string& name) const override;
  void overwrite(const ReservedText& attribute, const std::string& text) override {
    attributes_[attribute.name] = text;
  }
  Sources sources() const override { return sources_; }
  std::string row_name(std::int64_t row) const override { return row_names_.at(static_cast<std::size_t>(row)); }

  std::vector<Variable> variables(const std::string& group) const override;
  bool has(const Variable& variable) const override;
  std::int64_t rows(const Variable& variable) const override { return datasets_[place_of(variable)].rows.size; }
  std::string row_dimension(const Variable& variable) const override { return datasets_[place_of(variable)].rows.name; }
  Values read(const Variable& variable, Stretch rows) const override;
  void write(const Variable& variable, std::int64_t first_row, const Values& values) override;

private:
  void add(const Variable& variable, const Dimension& rows);
  void add_with_scales(const Variable& variable, const Dimension& rows);
  void add_scale(const Dimension& dimension);
  std::size_t place_of(const Variable& variable) const;

  std::map<std::string, std::string> attributes_;
  Sources sources_;
  std::vector<std::string> row_names_;
  std::vector<Dataset> datasets_;
  std::map<std::string, std::size_t> places_;  ///< of those, by their paths
};

}  // namespace snapsweep
