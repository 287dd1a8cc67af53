#include <algorithm>

#include "src/base/origin.hpp"
#include "src/results/tables/export.hpp"
#include "src/results/tables/row_namer.hpp"

namespace snapsweep {

namespace {

/// A quantity along the members, with up to three parts.
struct Along {
  Variable variable;
  std::vector<std::string> headings;
  bool is_of_nodes;
  Values values;
};

std::vector<Along> columns_along(const std::vector<Variable>& stored, bool is_frame) {
  const auto named = [&stored](std::string_view name) {
    const auto variable = std::ranges::find(stored, name, &Variable::name);
    return variable == stored.end() ? Variable() : *variable;
  };
  std::vector<Along> columns{{named(is_frame ? "member_position" : "position"), {"x", "y", "z"}, !is_frame},
                             {named(is_frame ? "member_displacement" : "displacement"),
                              {"displacement_x", "displacement_y", "displacement_z"},
                              !is_frame},
                             {named(is_frame ? "axial_force" : "force"), {"force"}, false},
                             {named("shear"), {"shear", "side_shear"}, false},
                             {named("moment"), {"moment", "side_moment"}, false}};
  std::erase_if(columns, [](const Along& column) { return column.variable.dimensions.empty(); });
  for (Along& column : columns) {
    const auto parts = static_cast<std::size_t>(column.variable.dimensions.back().size);
    column.headings.resize(std::min(column.headings.size(), column.headings.size() > 1 ? parts : 1));
  }
  return columns;
}

/// For each member, the places of its two nodes.
std::vector<std::array<std::size_t, 2>> ends_of_members(const ResultFile& file) {
  std::map<double, std::size_t> places;
  for (const double id : file.read_all({"", "node", "", Storage::index}).real) {
    places.emplace(id, places.size());
  }
  std::vector<std::array<std::size_t, 2>> ends;
  const std::vector<double> to = file.read_all({"fields", "to_node", "", Storage::index}).real;
  for (const double from : file.read_all({"fields", "from_node", "", Storage::index}).real) {
    ends.push_back({places.at(from), places.at(to.at(ends.size()))});
  }
  return ends;
}

}  // namespace

void export_member_forces(const ResultFile& file, TableWriter& out) {
  const std::vector<Variable> stored = file.variables("fields");
  const auto along = std::ranges::find(stored, "axial_force", &Variable::name);
  const bool is_frame = along != stored.end() && along->dimensions.size() == 2;
  const std::size_t stations = is_frame ? static_cast<std::size_t>(along->dimensions[1].size) : 2;
  const std::vector<std::array<std::size_t, 2>> ends = ends_of_members(file);
  std::vector<Along> columns = columns_along(stored, is_frame);
  for (const char* heading : {"case", "load", "member", "station"}) {
    out.text(heading);
  }
  for (const Along& column : columns) {
    std::ranges::for_each(column.headings, [&out](const std::string& heading) { out.text(heading); });
    const std::size_t places = column.is_of_nodes ? static_cast<std::size_t>(file.rows({"", "node"}))
                                                  : ends.size() * (is_frame ? stations : 1);
    if (column.variable.row_size() != places * column.headings.size()) {
      Origin::of(file.name()).refuse("", "the result file is damaged: its fields differ in shape");
    }
  }
  RowNamer namer(file, {case_variable()});
  namer.end_header(out);
  for_each_state(file, [&](std::int64_t row, double number, double load) {
    std::ranges::for_each(columns, [&](Along& column) { column.values = file.read(column.variable, {row, 1}); });
    for (std::size_t line = 0; line < ends.size() * stations; ++line) {
      const std::size_t member = line / stations;
      const double station = static_cast<double>(line % stations) / static_cast<double>(stations - 1);
      for (const double value : {number, load, static_cast<double>(member), station}) {
        out.number(value);
      }
      for (const auto& [variable, headings, is_of_nodes, values] : columns) {
        const std::size_t place = is_of_nodes ? ends[member].at(line % stations) : line / (is_frame ? 1 : stations);
        for (std::size_t part = 0; part < headings.size(); ++part) {
          out.cell(variable, values, (place * headings.size()) + part);
        }
      }
      namer.end_row(out, static_cast<std::int64_t>(number));
    }
  });
}

}  // namespace snapsweep
