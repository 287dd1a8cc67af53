#include "src/results/file/memory_result.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace snapsweep {

namespace {

std::size_t count_of(const Values& values) { return values.real.size() + values.single.size(); }

/// Either side may be in single precision.
void copy_values(const Values& from, std::size_t first, std::size_t count, Values& to, std::size_t place) {
  if (first + count > count_of(from) || place + count > count_of(to)) {
    throw std::out_of_range("a result has too few rows");
  }
  const auto copy_from = [&](const auto* source) {
    to.single.empty() ? static_cast<void>(std::copy_n(source, count, to.real.data() + place))
                      : static_cast<void>(std::copy_n(source, count, to.single.data() + place));
  };
  from.single.empty() ? copy_from(from.real.data() + first) : copy_from(from.single.data() + first);
}

}  // namespace

MemoryResult::MemoryResult(const Blueprint& blueprint)
    : attributes_(blueprint.attributes), sources_(*blueprint.sources) {
  for (const ReservedText& reserved : reserved_texts()) {
    attributes_[reserved.name] = "";
  }
  if (blueprint.row_names != nullptr) {
    blueprint.row_names->for_each([this](std::string name) { row_names_.push_back(std::move(name)); });
  }
  for (const Sheet& axis : blueprint.axes) {
    add(axis.variables.front(), axis.rows);
  }
  for (const Sheet& sheet : blueprint.sheets) {
    for (const Variable& variable : sheet.variables) {
      add_with_scales(variable, sheet.rows);
    }
  }
  for (Variable variable : blueprint.constants) {
    const Dimension rows = variable.dimensions.front();
    variable.dimensions.erase(variable.dimensions.begin());
    add_with_scales(variable, rows);
    Values constant;
    constant.real = variable.constant;
    MemoryResult::write(variable, 0, constant);
  }
}

void MemoryResult::add(const Variable& variable, const Dimension& rows) {
  places_[variable.path()] = datasets_.size();
  datasets_.push_back({variable, rows, Values(variable, static_cast<std::size_t>(rows.size))});
  if (variable.storage == Storage::index || variable.path() == status_variable().path()) {
    std::vector<double>& values = datasets_.back().values.real;
    values.assign(values.size(), fill_value(variable));
  }
}

void MemoryResult::add_with_scales(const Variable& variable, const Dimension& rows) {
  add_scale(rows);
  for (const Dimension& dimension : variable.dimensions) {
    add_scale(dimension);
  }
  add(variable, rows);
}

void MemoryResult::add_scale(const Dimension& dimension) {
  if (!places_.contains(dimension.name)) {
    add(dimension.scale(), dimension);
    datasets_.back().values.real = dimension.coordinates();
  }
}

std::size_t MemoryResult::place_of(const Variable& variable) const { return places_.at(variable.path()); }

std::string MemoryResult::attribute(const std::string& name) const {
  return attributes_.contains(name) ? attributes_.at(name) : "";
}

std::vector<Variable> MemoryResult::variables(const std::string& group) const {
  std::vector<Variable> found;
  for (const Dataset& dataset : datasets_) {
    if (dataset.variable.group == group) {
      found.push_back(dataset.variable);
    }
  }
  return found;
}

bool MemoryResult::has(const Variable& variable) const {
  return variable.group == "rows" ? !row_names_.empty() : places_.contains(variable.path());
}

Values MemoryResult::read(const Variable& variable, Stretch rows) const {
  Values values(variable, static_cast<std::size_t>(rows.count));
  copy_values(datasets_[place_of(variable)].values, static_cast<std::size_t>(rows.first) * variable.row_size(),
              count_of(values), values, 0);
  return values;
}

void MemoryResult::write(const Variable& variable, std::int64_t first_row, const Values& values) {
  Values& kept = datasets_[place_of(variable)].values;
  const std::size_t first = static_cast<std::size_t>(first_row) * variable.row_size();
  copy_values(values, 0, count_of(values), kept, first);
  for (std::size_t index = first; variable.storage == Storage::index && index < first + count_of(values); ++index) {
    kept.real[index] = std::isnan(kept.real[index]) ? no_word : kept.real[index];
  }
}

}  // namespace snapsweep
