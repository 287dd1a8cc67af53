#include "src/driver/carry_over.hpp"

#include <algorithm>

namespace snapsweep {

namespace {

void copy_rows(const ResultFile& from, const Sheet& sheet, Stretch rows, std::int64_t first_row, ResultFile& to) {
  for (const Variable& variable : sheet.variables) {
    for_each_stretch(from.has(variable) ? rows.count : 0, variable.row_size() * sizeof(double), [&](Stretch part) {
      to.write(variable, first_row + part.first, from.read(variable, {rows.first + part.first, part.count}));
    });
  }
}

}  // namespace

Backend backend_of(const ResultFile& file) {
  return {file.attribute("backend"), file.attribute("instruction_set"), {}};
}

bool is_up_to_date(const ResultFile& file, const Blueprint& blueprint) {
  return file.format() == format_version && std::ranges::all_of(blueprint.sheets, [&file](const Sheet& sheet) {
           return std::ranges::all_of(sheet.variables,
                                      [&file](const Variable& variable) { return file.has(variable); });
         });
}

/// Cases are ranked by a result that all of them have.
void allow_for(const ResultFile& source, Blueprint& blueprint) {
  const std::string earlier =
      source.attribute(is_up_to_date(source, blueprint) ? "earlier_version" : "program_version");
  if (!earlier.empty()) {
    blueprint.attributes["earlier_version"] = earlier;
    blueprint.attributes["ranked_by"] = source.attribute("ranked_by");
  }
}

void carry_over_cases(const ResultFile& from, Stretch rows, const Blueprint& blueprint, std::int64_t first_row,
                      ResultFile& to) {
  copy_rows(from, blueprint.sheets.front(), rows, first_row, to);
  for (const std::string& processor : from.processors()) {
    to.add_processor(processor);
  }
  for (std::size_t status = 0; status < status_count; ++status) {
    to.offer_reason(static_cast<Status>(status), from.reason(static_cast<Status>(status)));
  }
}

void carry_over_estimates(const ResultFile& from, const Blueprint& blueprint, ResultFile& to) {
  for (const Sheet& estimates : std::span(blueprint.sheets).subspan(1)) {
    copy_rows(from, estimates, {0, estimates.rows.size}, 0, to);
  }
}

}  // namespace snapsweep
