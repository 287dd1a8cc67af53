#include "src/results/tables/row_namer.hpp"

#include <algorithm>

#include "src/base/words.hpp"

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

void RowNamer::end_header(TableWriter& out) const {
  has_names() ? out.text("name") : void();
  out.end_row();
}

void RowNamer::end_row(TableWriter& out, std::int64_t number) {
  has_names() ? out.text(name_of(number)) : void();
  out.end_row();
}

}  // namespace snapsweep
