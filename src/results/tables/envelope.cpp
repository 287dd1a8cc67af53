#include "src/results/tables/envelope.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/results/tables/export.hpp"
#include "src/results/tables/row_namer.hpp"

namespace snapsweep {

namespace {

std::int64_t count_in(const ResultFile& file, const char* attribute) {
  return static_cast<std::int64_t>(std::clamp(parse_number(file.attribute(attribute)).value_or(1), 1.0, 1e9));
}

/// A case that lacks a result which it should have may be the worst, so its group gets no extreme but that case.
void see(double value, double number, bool is_missing, FileEnvelope::Extremes& extremes) {
  const bool was_missing = std::isnan(extremes.most) && !std::isnan(extremes.most_case);
  if (was_missing || (std::isnan(value) && !is_missing)) {
    return;
  }
  if (!(value >= extremes.least)) {
    extremes.least = value;
    extremes.least_case = number;
  }
  if (!(value <= extremes.most)) {
    extremes.most = value;
    extremes.most_case = number;
  }
}

}  // namespace

FileEnvelope::FileEnvelope(const ResultFile& file)
    : file_(file), keys_(split(file.attribute("envelope"), '\n')), axes_{{count_in(file, "samples"), true}} {
  for (const Variable& axis : file.variables("axes")) {
    axes_.insert(axes_.begin() + 1,
                 {std::max<std::int64_t>(file.rows(axis), 1), std::ranges::count(keys_, axis.name) > 0});
  }
  axes_.push_back({count_in(file, "table_rows"), false});
  for (const auto& [count, is_enveloped] : axes_) {
    if (static_cast<double>(members_ * groups_) * static_cast<double>(count) > 1e10) {
      Origin::of(file.name()).refuse("", "the result file is damaged: its axes are too long");
    }
    (is_enveloped ? members_ : groups_) *= count;
  }
}

std::int64_t FileEnvelope::group_of(std::int64_t number) const {
  std::int64_t group = 0;
  for (std::int64_t stride = 1; const auto& [count, is_enveloped] : axes_) {
    group += is_enveloped ? 0 : stride * (number % count);
    stride *= is_enveloped ? 1 : count;
    number /= count;
  }
  return group;
}

void FileEnvelope::gather(std::span<const Variable> variables, Stretch rows, std::int64_t first,
                          std::span<Group> groups) const {
  const std::vector<double> numbers = file_.read(case_variable(), rows).real;
  std::vector<std::pair<std::size_t, Group*>> members;
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (const std::int64_t place = group_of(static_cast<std::int64_t>(numbers[row])) - first;
        place >= 0 && place < std::ssize(groups)) {
      members.emplace_back(row, &groups[static_cast<std::size_t>(place)]);
    }
  }
  const std::vector<double> statuses =
      members.empty() ? std::vector<double>() : file_.read(status_variable(), rows).real;
  for (const auto& [row, group] : members) {
    group->first_case = group->cases++ == 0 ? static_cast<std::int64_t>(numbers[row]) : group->first_case;
    group->status = group->status == Status::ok ? static_cast<Status>(statuses[row]) : group->status;
    group->extremes.resize(variables.size());
  }
  for (std::size_t index = 0; index < variables.size() && !members.empty(); ++index) {
    const Variable& variable = variables[index];
    const std::vector<double> values = file_.read(variable, rows).real;
    const bool is_at_a_load = file_.has(result_variable("place." + variable.name, ""));
    for (const auto& [row, group] : members) {
      const auto status = static_cast<Status>(statuses[row]);
      // A check that is not for this combination is the one result that any case may lack.
      const bool must_have =
          variable.name.starts_with("utilisation") ? status == Status::pending : is_at_a_load || !has_results(status);
      see(values.at(row), numbers[row], must_have, group->extremes[index]);
    }
  }
}

void FileEnvelope::for_each(std::span<const Variable> variables, const std::function<void(const Group&)>& use) const {
  const auto at_once = static_cast<std::int64_t>(1 + ((std::size_t{1} << 21) / (variables.size() + 2)));
  for (std::int64_t first = 0; first < groups_; first += at_once) {
    std::vector<Group> groups(static_cast<std::size_t>(std::min(at_once, groups_ - first)));
    for_each_stretch(file_.rows(case_variable()), sizeof(double),
                     [&](Stretch rows) { gather(variables, rows, first, groups); });
    for (Group& group : groups) {
      group.status = group.status == Status::ok && group.cases < members_ ? Status::pending : group.status;
      group.cases > 0 ? use(group) : void();
    }
  }
}

void export_envelope(const ResultFile& file, TableWriter& out) {
  const FileEnvelope envelope(file);
  std::vector<Variable> variables = file.variables("cases");
  std::erase_if(variables, [&envelope](const Variable& key) {
    return std::ranges::count(envelope.axes(), key.name) > 0 ||
           (key.name.starts_with("loads.") && key.name.ends_with(".factor") &&
            std::ranges::count(envelope.axes(), "combination") > 0);
  });
  const std::size_t keys = variables.size();
  std::ranges::copy_if(file.variables("results"), std::back_inserter(variables), [](const Variable& result) {
    return result.words.empty() && !result.name.starts_with("place.");
  });
  std::ranges::for_each(std::span(variables).first(keys), [&out](const Variable& key) { out.text(key.name); });
  out.text("status");
  for (const Variable& result : std::span(variables).subspan(keys)) {
    for (const char* prefix : {"least.", "least_case.", "most.", "most_case."}) {
      out.text(prefix + result.name);
    }
  }
  RowNamer namer(file, {case_variable()});
  namer.end_header(out);
  envelope.for_each(variables, [&](const FileEnvelope::Group& group) {
    for (std::size_t key = 0; key < keys; ++key) {
      const FileEnvelope::Extremes& values = group.extremes[key];
      out.cell(variables[key], values.least == values.most ? values.least : not_given);
    }
    out.text(status_words().at(static_cast<std::size_t>(group.status)));
    for (const auto& [least, most, least_case, most_case] : std::span(group.extremes).subspan(keys)) {
      for (const double value : {least, least_case, most, most_case}) {
        out.number(value);
      }
    }
    namer.end_row(out, group.first_case);
  });
}

}  // namespace snapsweep
