#include "src/results/file/file_layout.hpp"

#include <hdf5_hl.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "src/base/words.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

using hdf5::check;
using hdf5::Handle;

hid_t stored_type(const Variable& variable) {
  if (variable.storage == Storage::word) {
    return variable.row_bytes() == variable.row_size() ? H5T_STD_I8LE : H5T_STD_I16LE;
  }
  if (variable.storage == Storage::index) {
    return H5T_STD_I64LE;
  }
  return variable.storage == Storage::single ? H5T_IEEE_F32LE : H5T_IEEE_F64LE;
}

void write_all(hid_t dataset, const std::vector<double>& values) {
  check(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
}

void name_words(hid_t dataset, const Variable& variable) {
  std::vector<std::int64_t> numbers(variable.words.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  // The CF conventions allow no space in a meaning.
  std::vector<std::string> meanings = variable.words;
  std::ranges::for_each(meanings, [](std::string& word) { std::ranges::replace(word, ' ', '_'); });
  hdf5::write_attribute(dataset, "flag_values", stored_type(variable), numbers);
  hdf5::write_attribute(dataset, "flag_meanings", joined_by(" ", meanings));
  if (meanings != variable.words) {
    hdf5::write_attribute(dataset, "flag_names", joined_by("\n", variable.words));
  }
}

void reserve_text(hid_t file, const std::string& attribute, std::size_t size) {
  const Handle type = hdf5::text_type(size);
  const Handle text(H5Acreate2(file, attribute.c_str(), type, hdf5::make_space({}), H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(text, type, std::string(size, '\0').data()));
}

class Builder {
public:
  explicit Builder(hid_t file) : file_(file) {}

  void add_scale(const Variable& variable, std::int64_t size) const {
    check(H5DSset_scale(create(variable, {static_cast<hsize_t>(size)}), variable.name.c_str()));
  }

  /// xarray takes a group's coordinates from that group alone, so each gets a link to the scales that it uses.
  void link_scales() const {
    for (const auto& [group, scale] : scales_used_) {
      if (const std::string path = fmt::format("{}/{}", group, scale); !hdf5::has_link(file_, path)) {
        check(H5Lcreate_hard(file_, scale.c_str(), file_, path.c_str(), H5P_DEFAULT, H5P_DEFAULT));
      }
    }
  }

  void add(const Variable& variable, const Dimension* rows) {
    std::vector<Dimension> dimensions = variable.dimensions;
    if (rows != nullptr) {
      dimensions.insert(dimensions.begin(), *rows);
    }
    const std::vector<hsize_t> sizes =
        mapped(dimensions, [](const Dimension& dimension) { return static_cast<hsize_t>(dimension.size); });
    const Handle dataset = create(variable, sizes);
    for (unsigned index = 0; index < dimensions.size(); ++index) {
      check(H5DSattach_scale(dataset, scale_of(dimensions[index]), index));
      check(H5DSset_label(dataset, index, dimensions[index].name.c_str()));
      scales_used_.emplace(variable.group, dimensions[index].name);
    }
    if (rows == nullptr) {
      write_all(dataset, variable.constant);
    }
  }

private:
  Handle create(const Variable& variable, const std::vector<hsize_t>& sizes) const {
    if (!variable.group.empty() && !hdf5::has_link(file_, variable.group)) {
      hdf5::create_group(file_, variable.group);
    }
    const double fill = fill_value(variable);
    Handle dataset =
        hdf5::create_dataset(file_, variable.path(), stored_type(variable), hdf5::make_space(sizes), &fill);
    hdf5::write_attribute(dataset, "long_name", variable.long_name);
    if (variable.storage == Storage::word) {
      name_words(dataset, variable);
    }
    return dataset;
  }

  /// Scales stand in the root, where netCDF finds them for every group.
  Handle scale_of(const Dimension& dimension) const {
    const bool known = hdf5::has_link(file_, dimension.name);
    if (!known) {
      add_scale(dimension.scale(), dimension.size);
    }
    Handle scale(H5Dopen2(file_, dimension.name.c_str(), H5P_DEFAULT));
    if (!known && dimension.name != case_variable().name) {
      write_all(scale, dimension.coordinates());
    }
    return scale;
  }

  hid_t file_;
  std::set<std::pair<std::string, std::string>> scales_used_;  ///< by each group
};

/// HDF5 holds a text whole in memory, so the table of cases is stored in pieces.
std::string piece_of_cases(int index) { return index == 0 ? "cases" : fmt::format("cases_{}", index); }

void write_sources(hid_t file, const Sources& sources) {
  const Handle group = hdf5::create_group(file, "study");
  const auto write = [&group](const std::string& name, const std::string& long_name, const std::string& source,
                              const std::string& text) {
    const Handle dataset = hdf5::write_text(group, name, text);
    hdf5::write_attribute(dataset, "long_name", long_name);
    hdf5::write_attribute(dataset, "file", source);
  };
  write("text", "The study", sources.study.name, sources.study.text.whole());
  if (sources.cases) {
    SpoolReader reader(sources.cases->text);
    for (int index = 0; !reader.done(); ++index) {
      write(piece_of_cases(index), "The table of cases", sources.cases->name, reader.take_lines());
    }
  }
  if (!sources.columns.empty()) {
    write("columns", "The keys of that table's columns", "--columns", sources.columns);
  }
  for (std::size_t index = 0; index < sources.overrides.size(); ++index) {
    write(fmt::format("set_{}", index), "An override of the study", "--set", sources.overrides[index]);
  }
  for (std::size_t index = 0; index < sources.tables.size(); ++index) {
    const NamedText& table = sources.tables[index];
    write(fmt::format("table_{}", index), "A table that the study names", table.name, table.text.whole());
  }
}

void write_row_names(hid_t file, const RowNames& names) {
  constexpr std::size_t at_once = 4096;
  const Handle space = hdf5::make_space({static_cast<hsize_t>(names.count())});
  const Handle type = hdf5::text_type();
  const Handle dataset = hdf5::create_dataset(hdf5::create_group(file, "rows"), "name", type, space, nullptr);
  hdf5::write_attribute(dataset, "long_name", "Name of each row of the table of cases");
  const Handle scale = hdf5::create_dataset(file, "rows/row", H5T_STD_I64LE, space, nullptr);
  hdf5::write_attribute(scale, "long_name", "Row of the table of cases, from 0");
  check(H5DSset_scale(scale, "row"));
  check(H5DSattach_scale(dataset, scale, 0));
  check(H5DSset_label(dataset, 0, "row"));
  std::vector<std::string> some;
  std::int64_t done = 0;
  names.for_each([&](std::string name) {
    some.push_back(std::move(name));
    if (some.size() == at_once || done + std::ssize(some) == names.count()) {
      const std::vector<const char*> letters = mapped(some, [](const std::string& text) { return text.c_str(); });
      std::vector<std::int64_t> places(some.size());
      std::iota(places.begin(), places.end(), done);
      const auto [in_memory, in_file] = hdf5::Rows(dataset, done, std::ssize(some));
      check(H5Dwrite(dataset, type, in_memory, in_file, H5P_DEFAULT, static_cast<const void*>(letters.data())));
      check(H5Dwrite(scale, H5T_NATIVE_INT64, in_memory, in_file, H5P_DEFAULT, places.data()));
      done += std::ssize(some);
      some.clear();
    }
  });
}

}  // namespace

void lay_out(hid_t file, const Blueprint& blueprint) {
  hdf5::write_attribute(file, "format_version", H5T_STD_I32LE, {format_version});
  for (const auto& [name, text] : blueprint.attributes) {
    hdf5::write_attribute(file, name.c_str(), text);
  }
  for (const auto& [name, size] : reserved_texts()) {
    reserve_text(file, name, size);
  }
  write_sources(file, *blueprint.sources);
  if (blueprint.row_names != nullptr && blueprint.row_names->count() > 0) {
    write_row_names(file, *blueprint.row_names);
  }

  Builder builder(file);
  hdf5::create_group(file, "axes");
  hdf5::create_group(file, "cases");
  for (const Sheet& axis : blueprint.axes) {
    builder.add_scale(axis.variables.front(), axis.rows.size);
  }
  for (const Sheet& sheet : blueprint.sheets) {
    for (const Variable& variable : sheet.variables) {
      builder.add(variable, &sheet.rows);
    }
  }
  for (const Variable& variable : blueprint.constants) {
    builder.add(variable, nullptr);
  }
  builder.link_scales();
}

Sources read_sources(hid_t file) {
  const Handle group(H5Gopen2(file, "study", H5P_DEFAULT));
  const auto read = [&group](const std::string& name) -> NamedText {
    const Handle dataset(H5Dopen2(group, name.c_str(), H5P_DEFAULT));
    return {hdf5::text_attribute(dataset, "file").value_or(name), Spool(hdf5::read_text(dataset))};
  };
  Sources sources;
  sources.study = read("text");
  if (hdf5::has_link(group, piece_of_cases(0))) {
    NamedText& cases = sources.cases.emplace(read(piece_of_cases(0)));
    for (int index = 1; hdf5::has_link(group, piece_of_cases(index)); ++index) {
      cases.text.append(read(piece_of_cases(index)).text.whole());
    }
  }
  sources.columns = hdf5::has_link(group, "columns") ? read("columns").text.whole() : "";
  for (int index = 0; hdf5::has_link(group, fmt::format("set_{}", index)); ++index) {
    sources.overrides.push_back(read(fmt::format("set_{}", index)).text.whole());
  }
  for (int index = 0; hdf5::has_link(group, fmt::format("table_{}", index)); ++index) {
    sources.tables.push_back(read(fmt::format("table_{}", index)));
  }
  return sources;
}

bool is_linked_scale(hid_t dataset, const std::string& group) {
  return group != "axes" && check(H5DSis_scale(dataset)) > 0;
}

Variable describe_dataset(hid_t dataset, const std::string& group, const std::string& name) {
  Variable variable{group, name, hdf5::text_attribute(dataset, "long_name").value_or(""), Storage::real, {}, {}, {}};
  const std::optional<std::string> names = hdf5::text_attribute(dataset, "flag_names");
  variable.words =
      names ? split(*names, '\n') : split(hdf5::text_attribute(dataset, "flag_meanings").value_or(""), ' ');
  const Handle type(H5Dget_type(dataset));
  if (H5Tget_class(type) == H5T_INTEGER) {
    variable.storage = variable.words.empty() ? Storage::index : Storage::word;
  } else if (H5Tget_size(type) == sizeof(float)) {
    variable.storage = Storage::single;
  }
  const std::vector<hsize_t> sizes = hdf5::sizes_of(dataset);
  for (std::size_t index = 1; index < sizes.size(); ++index) {
    variable.dimensions.push_back(
        {hdf5::label_of(dataset, static_cast<unsigned>(index)), "", static_cast<std::int64_t>(sizes[index]), {}});
  }
  return variable;
}

}  // namespace snapsweep
