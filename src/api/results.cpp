#include <algorithm>

#include "snapsweep/snapsweep.hpp"
#include "src/base/words.hpp"
#include "src/pages/pages.hpp"
#include "src/results/statistics.hpp"
#include "src/results/summary.hpp"
#include "src/results/tables/export.hpp"
#include "src/results/text_table.hpp"
#include "src/results/write_whole.hpp"

namespace snapsweep {

namespace {

Variable find_dataset(const ResultFile& file, std::string_view path) {
  path.remove_prefix(path.starts_with('/') ? 1 : 0);
  if (path == case_variable().name) {
    return case_variable();
  }
  const std::string group(path.substr(0, path.find('/')));
  for (const Variable& variable : group.empty() || group == "study" ? std::vector<Variable>() : file.variables(group)) {
    if (variable.path() == path) {
      return variable;
    }
  }
  Origin::of(file.name())
      .refuse("", fmt::format("has no dataset {}. Give a path such as results/status", in_quotes(path)));
}

}  // namespace

Results::Results(const std::filesystem::path& path) : file_(ResultFile::open(path)) {}

std::int64_t Results::case_count() const { return file_->rows(case_variable()); }

bool Results::complete() const {
  const StatusCounts counts = count_statuses(*file_);
  for (std::size_t status = 0; status < counts.size(); ++status) {
    if (counts.at(status) > 0 && !is_finished(static_cast<Status>(status))) {
      return false;
    }
  }
  return std::ranges::none_of(caveats_of(*file_), &Caveat::lacks_answer);
}

std::string Results::summary(bool all) const {
  std::string text = summarise(*file_, all);
  for (const Caveat& caveat : caveats_of(*file_)) {
    text += "\n" + caveat.text + "\n";
  }
  const Verdicts verdicts = verdicts_of(*file_, std::nullopt);
  return verdicts.table.empty() ? text : text + "\nChecks:\n" + aligned(verdicts.table) + verdicts.conclusion + "\n";
}

std::vector<double> Results::values(const std::string& dataset) const {
  const Variable variable = find_dataset(*file_, dataset);
  Values values = file_->read_all(variable);
  std::ranges::copy(values.single, std::back_inserter(values.real));
  return std::move(values.real);
}

std::vector<std::string> Results::words(const std::string& dataset) const {
  return find_dataset(*file_, dataset).words;
}

void Results::export_csv(const std::string& table, std::ostream& out) const {
  write_csv([&](TableWriter& writer) { export_table(*file_, folded(table), writer); }, out);
}

void Results::explore(const std::filesystem::path& page) const {
  write_whole_text(page, *file_, [this](std::ostream& out) { pages::write_explorer(*file_, out); });
}

void Results::report(const std::filesystem::path& page, std::optional<std::int64_t> number) const {
  write_whole_text(page, *file_, [&](std::ostream& out) { pages::write_report(*file_, number, out); });
}

void Results::export_file(const std::filesystem::path& path, const std::string& table) const {
  if (folded(path.extension().string()) != ".xlsx") {
    write_whole_text(path, *file_, [&](std::ostream& out) { export_csv(table.empty() ? "cases" : table, out); });
    return;
  }
  std::vector<NamedTable> tables;
  for (const std::string& name : table.empty() ? tables_in(*file_) : std::vector{folded(table)}) {
    tables.push_back({name, [this, name](TableWriter& writer) { export_table(*file_, name, writer); }});
  }
  write_whole(path, *file_, [&tables](const std::filesystem::path& draft) { write_workbook(tables, draft); });
}

}  // namespace snapsweep
