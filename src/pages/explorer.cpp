// Which cases the explorer holds, so that it stays quick however many the file has.
#include <algorithm>
#include <numbers>
#include <numeric>
#include <page_sources.hpp>
#include <set>

#include "src/base/words.hpp"
#include "src/pages/page_data.hpp"
#include "src/pages/pages.hpp"
#include "src/results/statistics.hpp"
#include "src/results/tables/row_namer.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep::pages {

namespace {

constexpr std::int64_t most_cases = 50'000;
constexpr std::int64_t most_numbers = 1'500'000;
constexpr std::size_t path_bytes = 5'000'000;
constexpr std::size_t shape_bytes = 4'000'000;

/// Those with the least and the most of each column, the weakest, and some that are not ok.
std::vector<std::int64_t> extreme_rows(const ResultFile& file, const std::vector<Variable>& columns) {
  constexpr std::size_t weakest = 100;
  constexpr std::int64_t of_each_status = 500;
  std::vector<std::int64_t> rows = weakest_rows(file, weakest).rows;
  std::vector<std::int64_t> not_ok;
  StatusCounts taken{};
  for (const Variable& column : columns) {
    std::pair<double, std::int64_t> least{infinity, 0};
    std::pair<double, std::int64_t> most{-infinity, 0};
    const bool is_status = column.path() == status_variable().path();
    for_each_stretch(file.rows(case_variable()), sizeof(double), [&](Stretch some) {
      for (std::int64_t row = some.first; const double value : file.read(column, some).real) {
        least = value < least.first ? std::pair(value, row) : least;
        most = value > most.first ? std::pair(value, row) : most;
        if (is_status && value > 0 && ++taken.at(static_cast<std::size_t>(value)) <= of_each_status) {
          not_ok.push_back(row);
        }
        ++row;
      }
    });
    rows.insert(rows.end(), {least.second, most.second});
  }
  rows.insert(rows.end(), not_ok.begin(), not_ok.end());
  return rows;
}

/// The extreme ones, and then others that are spread evenly by steps of the golden ratio.
std::vector<std::int64_t> rows_by_interest(const ResultFile& file, const std::vector<Variable>& columns) {
  const std::int64_t all = file.rows(case_variable());
  const std::int64_t count = std::min({all, most_cases, most_numbers / std::ssize(columns)});
  std::vector<std::int64_t> rows;
  std::set<std::int64_t> seen;
  const auto add = [&](std::int64_t row) {
    rows.insert(rows.end(), std::ssize(rows) < count && seen.insert(row).second ? 1 : 0, row);
  };
  std::ranges::for_each(extreme_rows(file, columns), add);
  auto stride = static_cast<std::int64_t>(static_cast<double>(all) / std::numbers::phi);
  while (std::gcd(stride, all) > 1) {
    ++stride;
  }
  for (std::int64_t row = 0; std::ssize(rows) < count; row = (row + stride) % all) {
    add(row);
  }
  return rows;
}

/// `rows` are in order.
std::vector<double> values_at(const ResultFile& file, const Variable& column, const std::vector<std::int64_t>& rows) {
  std::vector<double> picked;
  for_each_stretch(file.rows(case_variable()), sizeof(double), [&](Stretch some) {
    const std::vector<double> values = file.read(column, some).real;
    while (picked.size() < rows.size() && rows[picked.size()] < some.end()) {
      picked.push_back(values.at(static_cast<std::size_t>(rows[picked.size()] - some.first)));
    }
  });
  return picked;
}

/// Whether a table for --cases can give this key, where the file has all of `keys`.
bool may_be_given(const ResultFile& file, const std::string& key, const std::vector<Variable>& keys) {
  const std::vector<std::string> computed = split(file.attribute("computed") + "\n" + file.attribute("sought"), '\n');
  const auto has = [&keys](std::string_view name) { return std::ranges::count(keys, name, &Variable::name) > 0; };
  const bool is_sampled = !file.attribute("samples").empty();
  const std::vector<Variable> estimated = file.variables("reliability");
  const bool is_median = !is_sampled && !estimated.empty() && std::ranges::count(estimated, key, &Variable::name) == 0;
  return std::ranges::count(computed, key) == 0 && key != "combination" && key != "optimise.point" && !is_median &&
         !(is_sampled && has(key.substr(0, key.rfind('.'))));
}

/// What `make` gives for each of the first `rows` that fit, under its place among the sorted ones.
template <class Make>
toml::table for_as_many_as_fit(const ResultFile& file, const std::vector<std::int64_t>& rows,
                               const std::vector<std::int64_t>& sorted, std::size_t count, const Make& make) {
  toml::table all;
  for (const std::int64_t row : std::span(rows).first(std::min(count, rows.size()))) {
    const ReadRow read = [&file, row](const Variable& variable) { return file.read(variable, {row, 1}); };
    if (!file.is_pending(row)) {
      all.insert(std::to_string(std::ranges::lower_bound(sorted, row) - sorted.begin()), make(read));
    }
  }
  return all;
}

void add_drawings(const ResultFile& file, const std::vector<std::int64_t>& rows,
                  const std::vector<std::int64_t>& sorted, toml::table& data) {
  std::vector<Variable> own;
  std::vector<Variable> shared;
  std::size_t bytes = 0;
  for (const char* group : {"snapshots", "fields", "modes"}) {
    for (const Variable& variable : file.variables(group)) {
      const bool is_own = file.row_dimension(variable) == case_variable().name;
      (is_own ? own : shared).push_back(variable);
      const bool is_reduced = variable.path() == "snapshots/state" && !variable.dimensions.empty();
      const auto numbers =
          variable.row_size() /
          static_cast<std::size_t>(is_reduced ? std::max<std::int64_t>(variable.dimensions.back().size, 1) : 1);
      bytes += is_own && is_drawn(variable) ? 32 + (numbers * 16 / 3) : 0;
    }
  }
  if (!file.variables("fields").empty()) {
    const Variable ids{"", "node", "", Storage::index};
    data.insert("node_ids", column_of(ids, file.read_all(ids).real));
  }
  data.insert("constants", arrays_of(shared, std::bind_front(&ResultFile::read_all, &file)));
  data.insert("stores_shapes", bytes > 0);
  data.insert("shapes", for_as_many_as_fit(file, rows, sorted, bytes > 0 ? shape_bytes / bytes : 0,
                                           [&own](const ReadRow& read) { return arrays_of(own, read); }));
  const std::vector<Variable> paths = file.variables("paths");
  data.insert("stores_paths", !paths.empty());
  data.insert("paths", for_as_many_as_fit(file, rows, sorted,
                                          paths.empty() ? 0 : path_bytes / (130 + (paths[0].row_size() * 16 / 3)),
                                          [&paths](const ReadRow& read) { return path_of(paths, read); }));
}

}  // namespace

void write_explorer(const ResultFile& file, std::ostream& out) {
  const std::vector<Variable> keys = file.variables("cases");
  std::vector<Variable> columns = concatenated(file.variables("results"), keys);
  columns.push_back(case_variable());
  const std::vector<std::int64_t> rows = rows_by_interest(file, columns);
  std::vector<std::int64_t> sorted = rows;
  std::ranges::sort(sorted);

  toml::array inputs;
  toml::array results;
  const std::vector<std::string> implied = split(file.attribute("implied"), '\n');
  for (const Variable& key : keys) {
    toml::table column = column_of(key, values_at(file, key, sorted));
    column.insert("may_be_given", may_be_given(file, key.name, keys));
    column.insert("is_implied", std::ranges::count(implied, key.name) > 0);
    inputs.push_back(std::move(column));
  }
  for (const Variable& result : file.variables("results")) {
    results.push_back(column_of(result, values_at(file, result, sorted)));
  }
  const std::vector<double> numbers = values_at(file, case_variable(), sorted);
  std::vector<std::string> names;
  if (RowNamer namer(file, {case_variable()}); namer.has_names()) {
    constexpr std::size_t longest = 200;
    std::ranges::transform(numbers, std::back_inserter(names), [&](double number) {
      return namer.name_of(static_cast<std::int64_t>(number)).substr(0, longest);
    });
  }
  toml::table data = about(file);
  data.insert("total", file.rows(case_variable()));
  data.insert("numbers", column_of(case_variable(), numbers));
  data.insert("names", array_of(names));
  data.insert("inputs", std::move(inputs));
  data.insert("results", std::move(results));
  data.insert("checks", checks_of(file, std::nullopt));
  add_drawings(file, rows, sorted, data);
  write_page({"snapsweep: explore", explore_style, explore_script}, data, out);
}

}  // namespace snapsweep::pages
