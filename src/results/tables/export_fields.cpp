#include <algorithm>

#include "src/base/words.hpp"
#include "src/results/tables/export.hpp"
#include "src/results/tables/row_namer.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

struct Field {
  Variable variable;
  bool is_constant;
  std::size_t width;  ///< values for each node or member
  Values values;      ///< of a constant, or of the case in hand
};

/// The first is the id or the number of the node or member.
std::vector<Field> fields_of(const ResultFile& file, bool of_nodes, bool of_supports) {
  const Origin origin = Origin::of(file.name());
  const std::vector<Variable> stored = file.variables("fields");
  const Variable numbers{"", of_nodes ? "node" : "member", "", Storage::index};
  const std::int64_t count = file.rows(numbers);
  std::vector<Field> fields{{numbers, true, 1, file.read(numbers, {0, count})}};
  const std::string_view at_nodes =
      of_supports ? "position reaction reaction_moment" : "position displacement reaction";
  for (const std::string& name : split(of_nodes ? at_nodes : "from_node to_node force strain state", ' ')) {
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

void write_header(const std::vector<Field>& fields, TableWriter& out) {
  out.text("case");
  for (const Field& field : fields) {
    const std::string& name = field.variable.name;
    const std::string prefix = name == "position" ? "" : name + "_";
    for (std::size_t axis = 0; axis < field.width; ++axis) {
      out.text(field.width == 1 ? name : prefix + "xyz"[axis]);
    }
  }
}

}  // namespace

void for_each_state(const ResultFile& file, const std::function<void(std::int64_t, double, double)>& use) {
  const Variable load_of_fields{"fields", "load"};
  const bool has_loads = file.has(load_of_fields);
  const Variable forces{"fields", "force", "", Storage::real, {}, {{"member", "", file.rows({"", "member"})}}};
  for (std::int64_t row = 0; row < file.rows(case_variable()); ++row) {
    if (!file.is_pending(row) && !std::isnan(file.value_at(forces, row))) {
      use(row, file.value_at(case_variable(), row), has_loads ? file.value_at(load_of_fields, row) : not_given);
    }
  }
}

/// A file of an earlier release has no load, and does not say which nodes are supports.
void export_fields(const ResultFile& file, bool of_nodes, bool of_supports, TableWriter& out) {
  std::vector<Field> fields = fields_of(file, of_nodes, of_supports);
  const std::size_t count = fields.front().values.real.size();
  const Variable supports{"fields", "is_support", "", Storage::word, {"false", "true"}};
  const std::vector<double> is_shown = of_supports && file.has(supports)
                                           ? file.read(supports, {0, static_cast<std::int64_t>(count)}).real
                                           : std::vector<double>(count, 1);
  const bool has_loads = file.has({"fields", "load"});
  RowNamer namer(file, {case_variable()});
  write_header(fields, out);
  has_loads ? out.text("load") : void();
  namer.end_header(out);
  for_each_state(file, [&](std::int64_t row, double number, double load) {
    for (Field& field : fields) {
      if (!field.is_constant) {
        field.values = file.read(field.variable, {row, 1});
      }
    }
    for (std::size_t index = 0; index < count; ++index) {
      if (is_shown.at(index) == 0) {
        continue;
      }
      out.number(number);
      for (const Field& field : fields) {
        for (std::size_t axis = 0; axis < field.width; ++axis) {
          out.cell(field.variable, field.values, (index * field.width) + axis);
        }
      }
      has_loads ? out.number(load) : void();
      namer.end_row(out, static_cast<std::int64_t>(number));
    }
  });
}

}  // namespace snapsweep
