#include <algorithm>
#include <numeric>

#include "src/base/origin.hpp"
#include "src/results/tables/export.hpp"
#include "src/results/tables/row_namer.hpp"

namespace snapsweep {

namespace {

/// A variable that repeats along the dimensions which it lacks.
class Column {
public:
  Column(const ResultFile& file, Variable variable, const std::vector<Dimension>& lines)
      : variable_(std::move(variable)), own_(variable_.dimensions), strides_(lines.size()) {
    if (const std::string rows = file.row_dimension(variable_); rows != case_variable().name) {
      own_.insert(own_.begin(), {rows, "", file.rows(variable_)});
      values_ = file.read(variable_, {0, own_.front().size});
    }
    std::size_t stride = 1;
    for (std::size_t index = own_.size(); index-- > 0;) {
      const Dimension& dimension = own_[index];
      const auto shared = std::ranges::find(lines, dimension.name, &Dimension::name);
      fits_ = fits_ && shared != lines.end() && shared->size == dimension.size;
      if (fits_) {
        strides_[static_cast<std::size_t>(shared - lines.begin())] = stride;
      }
      stride *= static_cast<std::size_t>(dimension.size);
    }
  }

  bool fits() const { return fits_; }
  const std::string& name() const { return variable_.name; }

  void turn_to(const ResultFile& file, std::int64_t row) {
    if (own_.size() == variable_.dimensions.size()) {
      values_ = file.read(variable_, {row, 1});
    }
  }

  bool has_value_at(const std::vector<std::size_t>& place) const { return has_value(values_, index_of(place)); }
  void write(TableWriter& out, const std::vector<std::size_t>& place) const {
    out.cell(variable_, values_, index_of(place));
  }

private:
  std::size_t index_of(const std::vector<std::size_t>& place) const {
    return std::inner_product(place.begin(), place.end(), strides_.begin(), std::size_t{0});
  }

  Variable variable_;
  std::vector<Dimension> own_;
  std::vector<std::size_t> strides_;
  Values values_;
  bool fits_ = true;
};

std::vector<std::size_t> place_of(std::size_t line, const std::vector<Dimension>& dimensions) {
  std::vector<std::size_t> place(dimensions.size());
  for (std::size_t axis = place.size(); axis-- > 0;) {
    place[axis] = line % static_cast<std::size_t>(dimensions[axis].size);
    line /= static_cast<std::size_t>(dimensions[axis].size);
  }
  return place;
}

}  // namespace

void export_arrays(const ResultFile& file, const std::vector<Variable>& arrays, TableWriter& out) {
  const Variable& finest =
      *std::ranges::max_element(arrays, {}, [](const Variable& each) { return each.dimensions.size(); });
  std::vector<Column> columns;
  for (const Dimension& dimension : finest.dimensions) {
    columns.emplace_back(file, Variable{"", dimension.name, "", Storage::index}, finest.dimensions);
  }
  for (const Variable& variable : arrays) {
    columns.emplace_back(file, variable, finest.dimensions);
  }
  std::erase_if(columns, [](const Column& column) { return !column.fits(); });
  const auto leading = std::ranges::find(columns, finest.name, &Column::name);
  if (leading == columns.end()) {
    Origin::of(file.name()).refuse("", fmt::format("the result file is damaged: its {} differ in shape", finest.group));
  }

  RowNamer namer(file, {case_variable()});
  out.text("case");
  std::ranges::for_each(columns, [&out](const Column& column) { out.text(column.name()); });
  namer.end_header(out);
  for (std::int64_t row = 0; row < file.rows(case_variable()); ++row) {
    if (file.is_pending(row)) {
      continue;
    }
    const double number = file.value_at(case_variable(), row);
    for (Column& column : columns) {
      column.turn_to(file, row);
    }
    for (std::size_t line = 0; line < finest.row_size(); ++line) {
      if (const std::vector<std::size_t> place = place_of(line, finest.dimensions); leading->has_value_at(place)) {
        out.number(number);
        std::ranges::for_each(columns, [&](const Column& column) { column.write(out, place); });
        namer.end_row(out, static_cast<std::int64_t>(number));
      }
    }
  }
}

}  // namespace snapsweep
