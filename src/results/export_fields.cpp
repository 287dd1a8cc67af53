#include <algorithm>

#include "src/base/words.hpp"
#include "src/results/export.hpp"
#include "src/results/row_namer.hpp"

namespace snapsweep {

namespace {

struct Field {
  Variable variable;
  bool is_constant;
  std::size_t width;  ///< values for each node or member
  Values values;      ///< of a constant, or of the case in hand
};

/// The first is the id or the number of the node or member.
std::vector<Field> fields_of(const ResultFile& file, bool of_nodes) {
  const Origin origin = Origin::of(file.name());
  const std::vector<Variable> stored = file.variables("fields");
  if (stored.empty()) {
    origin.refuse(
        "", "has no table of nodes or members. They come from a net, a truss or a frame with output.fields = true");
  }
  const Variable numbers{"", of_nodes ? "node" : "member", "", Storage::index};
  const std::int64_t count = file.rows(numbers);
  std::vector<Field> fields{{numbers, true, 1, file.read(numbers, {0, count})}};
  for (const std::string& name :
       split(of_nodes ? "position displacement reaction" : "from_node to_node force strain state", ' ')) {
    const auto variable = std::ranges::find(stored, name, &Variable::name);
    if (variable == stored.end()) {
      continue;
    }
    const bool is_constant = variable->dimensions.empty();
    const auto width = static_cast<std::size_t>(variable->dimensions.size() > 1 ? variable->dimensions[1].size : 1);
    if (!is_constant && (variable->row_size() != static_cast<std::size_t>(count) * width || width > 3)) {
      origin.refuse("", "the result file is damaged: its fields differ in shape");
    }
    fields.push_back({*variable, is_constant, width, is_constant ? file.read(*variable, {0, count}) : Values()});
  }
  return fields;
}

std::string header_of(const std::vector<Field>& fields) {
  std::string text = "case";
  for (const Field& field : fields) {
    const std::string& name = field.variable.name;
    const std::string prefix = name == "position" ? "" : name + "_";
    for (std::size_t axis = 0; axis < field.width; ++axis) {
      text += "," + (field.width == 1 ? name : prefix + "xyz"[axis]);
    }
  }
  return text;
}

}  // namespace

void export_fields(const ResultFile& file, bool of_nodes, std::ostream& out) {
  std::vector<Field> fields = fields_of(file, of_nodes);
  RowNamer namer(file, {case_variable()});
  std::string text = header_of(fields) + (namer.has_names() ? ",name\n" : "\n");
  for (std::int64_t row = 0; row < file.rows(case_variable()); ++row) {
    if (!has_results(static_cast<Status>(file.read(status_variable(), {row, 1}).real.at(0)))) {
      continue;
    }
    const Values number = file.read(case_variable(), {row, 1});
    for (Field& field : fields) {
      if (!field.is_constant) {
        field.values = file.read(field.variable, {row, 1});
      }
    }
    for (std::size_t index = 0; index < fields.front().values.real.size(); ++index) {
      append_cell(text, case_variable(), number, 0);
      for (const Field& field : fields) {
        for (std::size_t axis = 0; axis < field.width; ++axis) {
          append_cell(text += ',', field.variable, field.values, (index * field.width) + axis);
        }
      }
      namer.end_line(text, static_cast<std::int64_t>(number.real[0]));
    }
    flush_text(text, out);
  }
  flush_text(text, out);
}

}  // namespace snapsweep
