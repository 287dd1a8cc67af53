#include "src/results/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernels/path/outcome.hpp"
#include "src/base/words.hpp"
#include "src/results/statistics.hpp"
#include "src/results/tables/export.hpp"
#include "src/results/tables/row_namer.hpp"
#include "src/results/text_table.hpp"

namespace snapsweep {

namespace {

std::string listing(const ResultFile& file, const std::vector<Variable>& columns,
                    const std::vector<std::int64_t>& rows) {
  std::vector<TextRow> table(rows.size() + 1);
  for (const Variable& column : columns) {
    table[0].push_back(column.name);
    for (std::size_t index = 0; index < rows.size(); ++index) {
      table[index + 1].push_back(brief(file, column, rows[index]));
    }
  }
  if (RowNamer namer(file, columns); namer.has_names()) {
    table[0].insert(table[0].begin(), "name");
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const bool of_cases = columns.front().path() == case_variable().path();
      const std::string shown = in_quotes(namer.name_of(
          of_cases ? static_cast<std::int64_t>(file.value_at(columns.front(), rows[index])) : rows[index]));
      table[index + 1].insert(table[index + 1].begin(), shown);
    }
  }
  return aligned(table);
}

std::string heading(const ResultFile& file) {
  const StatusCounts counts = count_statuses(file);
  std::vector<std::string> parts;
  for (std::size_t status = 0; status < counts.size(); ++status) {
    if (counts.at(status) > 0) {
      parts.push_back(fmt::format("{} {}", counts.at(status), status_words()[status]));
    }
  }
  const std::int64_t rows = file.rows(case_variable());
  std::string text = fmt::format("{}: {} {} {} on {}: {}\n", file.name(), rows, file.attribute("model"),
                                 rows == 1 ? "case" : "cases", listed(file.processors(), "and"), listed(parts, "and"));
  if (file.processors().size() > 1) {
    text += "Its cases ran on different kinds of processor, whose last digits may differ.\n";
  }
  if (const std::string earlier = file.attribute("earlier_version"); !earlier.empty()) {
    text += fmt::format("The cases that snapsweep {} ran keep its answers, and have no value for newer results.\n",
                        earlier);
  }
  return text;
}

std::string reasons(const ResultFile& file) {
  const StatusCounts counts = count_statuses(file);
  std::string text;
  for (std::size_t number = 1; number < counts.size(); ++number) {
    if (const auto status = static_cast<Status>(number); counts.at(number) > 0) {
      const std::string first = file.reason(status);
      text +=
          fmt::format("  {}: {}.{}\n", status_words()[number], meaning_of(status), first.empty() ? "" : " " + first);
    }
  }
  return text;
}

/// Those of the attribute `headline` come first. A file without it shows all.
std::vector<Variable> results_to_show(const ResultFile& file, bool all) {
  std::vector<std::string> headline = split(file.attribute("headline"), ' ');
  all = all || headline.size() < 2;
  headline.insert(headline.begin(), ranking_result(file).name);
  const auto place_of = [&](const Variable& result) {
    return std::ranges::find(headline, folded(result.name), folded);
  };
  std::vector<Variable> results = file.variables("results");
  std::ranges::stable_sort(results, {}, place_of);
  std::erase_if(results, [&](const Variable& result) { return !all && place_of(result) == headline.end(); });
  return results;
}

std::string ranges(const ResultFile& file, bool all) {
  const bool sampled = !file.attribute("samples").empty();
  std::vector<TextRow> table{{"result", "values", "least", "most"}};
  if (sampled) {
    table[0].insert(table[0].end(), {"mean", "std", "5%", "median", "95%"});
  }
  for (const Variable& variable : results_to_show(file, all)) {
    const Statistics sum = variable.words.empty() ? statistics_of(file, variable) : Statistics();
    if (sum.count == 0) {
      continue;
    }
    table.push_back({variable.name, std::to_string(sum.count), brief(sum.least), brief(sum.most)});
    if (sampled) {
      table.back().insert(table.back().end(), {brief(sum.mean), brief(sum.deviation)});
      for (const double value :
           order_statistics(file, variable, {sum.count / 20, sum.count / 2, sum.count * 19 / 20})) {
        table.back().push_back(brief(value));
      }
    }
  }
  return table.size() > 1 ? "\n" + aligned(table) : "";
}

std::string weakest(const ResultFile& file) {
  constexpr std::size_t shown = 5;
  const Variable measure = ranking_result(file);
  const auto [rows, fallen] = weakest_rows(file, shown);
  std::vector<Variable> columns{case_variable(), measure};
  columns.insert(columns.begin() + 1, fallen > 0 ? 1 : 0, status_variable());
  const std::string cause = measure.name.substr(0, measure.name.find('_')) + "_cause";
  std::ranges::copy_if(file.variables("results"), std::back_inserter(columns),
                       [&cause](const Variable& result) { return result.name == cause; });
  std::ranges::copy_if(file.variables("cases"), std::back_inserter(columns),
                       [implied = split(file.attribute("implied"), '\n')](const Variable& key) {
                         return std::ranges::count(implied, key.name) == 0;
                       });
  if (rows.empty()) {
    return "";
  }
  return (rows.size() > 1 ? "\nWeakest cases:\n" : "\n") + listing(file, columns, rows);
}

/// Of the cases that are ok.
std::string missed_states(const ResultFile& file) {
  std::string text;
  for (const std::string group : {"snapshots", "fields"}) {
    const std::vector<Variable> stored = file.variables(group);
    const auto load = std::ranges::find(stored, "load", &Variable::name);
    // A case of an earlier release has fields without their load.
    if (load == stored.end() || (group == "fields" && !file.attribute("earlier_version").empty())) {
      continue;
    }
    std::vector<std::size_t> missed(load->row_size());
    for_each_stretch(file.rows(*load), load->row_bytes(), [&](Stretch rows) {
      const Values loads = file.read(*load, rows);
      const std::vector<double> statuses = file.read(status_variable(), rows).real;
      for (std::size_t index = 0; index < statuses.size() * missed.size(); ++index) {
        missed[index % missed.size()] += statuses[index / missed.size()] == 0 && !has_value(loads, index) ? 1 : 0;
      }
    });
    for (std::size_t state = 0; state < missed.size(); ++state) {
      const std::string which =
          group == "fields" ? "The state of output.fields" : fmt::format("Entry {} of output.snapshots", state + 1);
      text += missed[state] == 0 ? ""
                                 : fmt::format("\n{} was never reached in {}, and is empty there.\n", which,
                                               counted(missed[state], "case"));
    }
  }
  return text;
}

std::string warnings(const ResultFile& file) {
  const auto most_of = [&file](const char* name) {
    const Variable result = result_variable(name, "");
    return file.has(result) ? statistics_of(file, result).most : 0;
  };
  constexpr double ductility_of_steel = 0.2;
  std::string text;
  if (const double strain = most_of("ultimate_strain"); strain > ductility_of_steel) {
    text += fmt::format(
        "\nSome ultimate loads take a strain of up to {:.2g}, which few materials reach, and the analysis takes as "
        "small. Set limits.strain to what yours allows.\n",
        strain);
  } else if (const double largest = most_of("max_strain");
             largest > 1 && !file.has(result_variable("first_crack_load", ""))) {  // which a crack's opening may be
    text += fmt::format(
        "\nPast the ultimate load, max_strain reaches {:.2g}. A real material would have torn by then, so that part of "
        "the path is only theory.\n",
        largest);
  }
  if (const std::int64_t count = count_above(file, result_variable("path_error", ""), kernels::trusted_error);
      count > 0) {
    text += fmt::format(
        "\n{} a doubtful tail: beyond trusted_deflection, the load may be off by over {:g}% of the largest. The "
        "ultimate loads stand.\n",
        count == 1 ? "1 path has" : fmt::format("{} paths have", count), 100 * kernels::trusted_error);
  }
  if (const std::string remark = file.reason(Status::ok); !remark.empty()) {
    text += fmt::format("\n{}\n", remark);
  }
  text += missed_states(file);
  if (const double ratio = most_of("euler_ratio"); ratio > 1) {
    text += fmt::format(
        "\nWhere euler_ratio is above 1, a bar buckles between its nodes, which the other results do not allow for. It "
        "reaches {:.3g}.\n",
        ratio);
  }
  return text;
}

std::string estimate_table(const ResultFile& file, const std::string& group, std::string_view title) {
  constexpr std::int64_t most_shown = 40;
  std::vector<Variable> columns = file.variables(group);
  if (columns.empty()) {
    return "";
  }
  const std::int64_t count = file.rows(columns.at(0));
  const auto is_empty = [&](const Variable& column) {
    return std::ranges::all_of(file.read(column, {0, std::min(count, most_shown)}).real,
                               [](double value) { return std::isnan(value); });
  };
  std::erase_if(columns, [&is_empty](const Variable& column) {
    return column.name.starts_with("design_point.") || column.name.starts_with("importance.") ||
           column.name.starts_with("correlation.") || (column.name == "reason" && is_empty(column));
  });
  std::vector<std::int64_t> rows(static_cast<std::size_t>(std::min(count, most_shown)));
  std::iota(rows.begin(), rows.end(), 0);
  return fmt::format(
      "\n{}:\n{}{}", title, listing(file, columns, rows),
      count > most_shown ? fmt::format("  and {} more rows: export --table {}\n", count - most_shown, group) : "");
}

}  // namespace

std::string warnings_of(const ResultFile& file) { return reasons(file) + warnings(file); }

std::string summarise(const ResultFile& file, bool all) {
  return heading(file) + reasons(file) + weakest(file) + ranges(file, all) + warnings(file) +
         estimate_table(file, "target", fmt::format("Target (the value is that of {})", file.attribute("sought"))) +
         estimate_table(file, "optimum", "Optimum") + estimate_table(file, "fit", "Fit") +
         estimate_table(file, "reliability", "Reliability (lower and upper bound the probability, at 95%)") +
         estimate_table(file, "sensitivity", "Sobol indices (with 95% intervals)");
}

}  // namespace snapsweep
