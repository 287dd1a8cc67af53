#include "src/results/row_namer.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/results/export.hpp"

namespace snapsweep {

RowNamer::RowNamer(const ResultFile& file, const std::vector<Variable>& columns) : file_(file) {
  if (!file.has_row_names() || std::ranges::count(columns, "name", &Variable::name) > 0) {
    return;
  }
  if (columns.front().path() != case_variable().path()) {
    run_ = file.rows(columns.front()) / std::max<std::int64_t>(file.rows({"rows", "name"}), 1);
    return;
  }
  run_ = static_cast<std::int64_t>(parse_number(file.attribute("samples")).value_or(1));
  for (const Variable& axis : file.variables("axes")) {
    run_ *= file.rows(axis);
  }
}

const std::string& RowNamer::name_of(std::int64_t number) {
  if (number / run_ != last_row_) {
    last_row_ = number / run_;
    last_name_ = file_.row_name(last_row_);
  }
  return last_name_;
}

void RowNamer::end_line(std::string& line, std::int64_t number) {
  if (has_names()) {
    append_text(line += ',', name_of(number));
  }
  line += '\n';
}

}  // namespace snapsweep
