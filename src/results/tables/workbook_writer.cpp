#include <fmt/format.h>
#include <xlsxwriter.h>

#include <cmath>
#include <memory>

#include "snapsweep/errors.hpp"
#include "src/base/words.hpp"
#include "src/results/tables/table_writer.hpp"

namespace snapsweep {

namespace {

void require_written(lxw_error error) {
  if (error != LXW_NO_ERROR) {
    throw MachineError(std::string("the workbook could not be written: ") + lxw_strerror(error));
  }
}

class WorksheetWriter final : public TableWriter {
public:
  WorksheetWriter(lxw_workbook* book, std::string name)
      : book_(book), name_(std::move(name)), bold_(workbook_add_format(book)) {
    format_set_bold(bold_);
  }

  void text(std::string_view text) override {
    if (sheet_ == nullptr) {
      header_.emplace_back(text);
    } else {
      require_written(worksheet_write_string(sheet_, row_, next_column(), std::string(text).c_str(), nullptr));
    }
  }

  void number(double value) override {
    if (std::isinf(value)) {
      text(value > 0 ? "inf" : "-inf");
    } else if (const lxw_col_t column = next_column(); !std::isnan(value)) {
      require_written(worksheet_write_number(sheet_, row_, column, value, nullptr));
    }
  }

  /// By its shortest digits, so that 0.1 does not show as 0.100000001.
  void single(float value) override {
    number(std::isfinite(value) ? parse_number(fmt::format("{}", value)).value_or(value) : value);
  }

  void end_row() override {
    column_ = 0;
    if (sheet_ == nullptr || ++row_ == LXW_ROW_MAX) {
      start_sheet();
    }
  }

private:
  lxw_col_t next_column() { return column_++; }

  void start_sheet() {
    constexpr double least_width = 11;
    sheet_ = workbook_add_worksheet(book_, (++sheets_ > 1 ? fmt::format("{} {}", name_, sheets_) : name_).c_str());
    require_written(sheet_ == nullptr ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR);
    worksheet_freeze_panes(sheet_, 1, 0);
    for (lxw_col_t column = 0; const std::string& heading : header_) {
      worksheet_set_column(sheet_, column, column, std::max(least_width, 2.0 + static_cast<double>(heading.size())),
                           nullptr);
      require_written(worksheet_write_string(sheet_, 0, column++, heading.c_str(), bold_));
    }
    row_ = 1;
  }

  lxw_workbook* book_;
  std::string name_;
  lxw_format* bold_;
  std::vector<std::string> header_;
  lxw_worksheet* sheet_ = nullptr;
  int sheets_ = 0;
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
};

}  // namespace

void write_workbook(const std::vector<NamedTable>& tables, const std::filesystem::path& path) {
  lxw_workbook_options options{};
  options.constant_memory = LXW_TRUE;
  std::unique_ptr<lxw_workbook, lxw_error (*)(lxw_workbook*)> book(workbook_new_opt(path.c_str(), &options),
                                                                   workbook_close);
  require_written(book ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
  for (const auto& [name, write] : tables) {
    WorksheetWriter sheet(book.get(), name);
    write(sheet);
  }
  require_written(workbook_close(book.release()));
}

}  // namespace snapsweep
