#include "src/pages/page_data.hpp"

#include <algorithm>
#include <bit>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>
#include <map>
#include <sstream>

#include "snapsweep/version.hpp"
#include "src/base/words.hpp"
#include "src/results/statistics.hpp"
#include "src/results/summary.hpp"

namespace snapsweep::pages {

namespace {

static_assert(std::endian::native == std::endian::little, "as a browser's typed arrays are");

template <class Number>
std::string base64_of(const std::vector<Number>& numbers) {
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  const auto* const bytes = reinterpret_cast<const char*>(numbers.data());
  return {Encoder(bytes), Encoder(bytes + (numbers.size() * sizeof(Number)))};
}

std::vector<float> singles_of(Values values) {
  values.single.insert(values.single.end(), values.real.begin(), values.real.end());
  return std::move(values.single);
}

/// Each of the fibres of a section is a word, of which the first is "elastic".
std::vector<float> yielded_shares(const std::vector<float>& states, std::size_t fibres) {
  std::vector<float> shares;
  for (std::size_t first = 0; fibres > 0 && first < states.size(); first += fibres) {
    const auto section = std::span(states).subspan(first, fibres);
    shares.push_back(static_cast<float>(std::ranges::count_if(section, [](float state) { return state > 0; })) /
                     static_cast<float>(std::ranges::count_if(section, [](float state) { return state >= 0; })));
  }
  return shares;
}

toml::array estimates_of(const ResultFile& file) {
  constexpr std::int64_t most_rows = 2000;
  toml::array tables;
  for (const std::string group : {"target", "optimum", "fit", "reliability", "sensitivity"}) {
    toml::array columns;
    std::int64_t rows = 0;
    for (const Variable& variable : file.variables(group)) {
      rows = file.rows(variable);
      columns.push_back(column_of(variable, file.read(variable, {0, std::min(rows, most_rows)}).real));
    }
    if (!columns.empty()) {
      tables.push_back(toml::table{{"name", group}, {"rows", rows}, {"columns", std::move(columns)}});
    }
  }
  return tables;
}

}  // namespace

toml::array array_of(const std::vector<std::string>& texts) {
  toml::array array;
  array.insert(array.end(), texts.begin(), texts.end());
  return array;
}

toml::table column_of(const Variable& variable, std::span<const double> values) {
  constexpr std::size_t most_levels = 256;
  toml::table column{{"name", variable.name}, {"meaning", variable.long_name}, {"words", array_of(variable.words)}};
  std::map<std::uint64_t, std::uint8_t> codes_by_bits;
  std::vector<double> levels;
  std::vector<std::uint8_t> codes;
  for (const double value : values) {
    const auto [code, is_new] =
        codes_by_bits.try_emplace(std::bit_cast<std::uint64_t>(value), static_cast<std::uint8_t>(levels.size()));
    levels.insert(levels.end(), is_new ? 1 : 0, value);
    if (levels.size() > most_levels) {
      column.insert("values", base64_of(std::vector(values.begin(), values.end())));
      return column;
    }
    codes.push_back(code->second);
  }
  column.insert("values", base64_of(levels));
  column.insert("codes", base64_of(codes));
  return column;
}

toml::table path_of(const std::vector<Variable>& variables, const ReadRow& read) {
  constexpr float steps = 32767;
  std::array<std::vector<float>, 3> columns;
  for (std::size_t column = 0; const char* name : {"paths/deflection", "paths/load", "paths/stable"}) {
    const auto variable = std::ranges::find(variables, name, &Variable::path);
    columns.at(column++) = variable == variables.end() ? std::vector<float>() : singles_of(read(*variable));
  }
  std::vector<std::size_t> points;
  for (std::size_t point = 0; point < std::min({columns[0].size(), columns[1].size(), columns[2].size()}); ++point) {
    points.insert(points.end(), std::isfinite(columns[0][point] + columns[1][point]) ? 1 : 0, point);
  }
  if (points.empty()) {
    return {};
  }
  toml::array ends;
  std::vector<std::uint16_t> codes(2 * points.size());
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::vector<float>& values = columns.at(axis);
    const auto [lowest, highest] =
        std::ranges::minmax(points, {}, [&values](std::size_t point) { return values[point]; });
    const float range = values[highest] - values[lowest];
    for (std::size_t index = 0; index < points.size(); ++index) {
      const auto code = range > 0 ? std::lround(steps * ((values[points[index]] - values[lowest]) / range)) : 0;
      codes[(2 * index) + axis] = static_cast<std::uint16_t>((2 * code) + (columns[2][points[index]] > 0 ? 1 : 0));
    }
    ends.push_back(values[lowest]);
    ends.push_back(values[highest]);
  }
  return toml::table{{"ends", std::move(ends)}, {"points", base64_of(codes)}};
}

bool is_drawn(const Variable& variable) {
  const std::vector<std::string> spared =
      split("strain stress centre_displacement mode_shape rotation fibre_height", ' ');
  return (variable.group == "snapshots" || variable.group == "fields" || variable.group == "modes") &&
         std::ranges::count(spared, variable.name) == 0;
}

toml::table arrays_of(const std::vector<Variable>& variables, const ReadRow& read) {
  toml::table arrays;
  for (const Variable& variable : variables) {
    if (is_drawn(variable)) {
      std::vector<float> values = singles_of(read(variable));
      if (variable.path() == "snapshots/state" && !variable.dimensions.empty()) {
        values = yielded_shares(values, static_cast<std::size_t>(variable.dimensions.back().size));
      }
      arrays.insert(variable.path(), base64_of(values));
    }
  }
  return arrays;
}

toml::table about(const ResultFile& file) {
  std::vector<std::string> warnings = split(warnings_of(file), '\n');
  std::ranges::transform(caveats_of(file), std::back_inserter(warnings), &Caveat::text);
  std::erase(warnings, "");
  toml::table statuses;
  for (std::size_t status = 0; const std::int64_t count : count_statuses(file)) {
    statuses.insert(status_words()[status],
                    toml::table{{"count", count}, {"meaning", meaning_of(static_cast<Status>(status))}});
    ++status;
  }
  toml::table data{{"file", std::filesystem::path(file.name()).filename().string()},
                   {"version", version},
                   {"warnings", array_of(warnings)},
                   {"statuses", std::move(statuses)},
                   {"estimates", estimates_of(file)}};
  for (const char* name : {"model", "program_version", "ranked_by", "headline", "sought"}) {
    data.insert(name, file.attribute(name));
  }
  if (const std::vector<Variable> measured = file.variables("measured"); !measured.empty()) {
    data.insert("measured", base64_of(file.read_all(measured[0]).real));
  }
  return data;
}

toml::table checks_of(const ResultFile& file, std::optional<std::int64_t> number) {
  const Verdicts verdicts = verdicts_of(file, number);
  toml::array rows;
  std::ranges::transform(verdicts.table, std::back_inserter(rows), array_of);
  return toml::table{{"table", std::move(rows)}, {"conclusion", verdicts.conclusion}};
}

/// No text of a user's can end the element that holds the data, since none of its letters is a plain "<".
void write_page(const PageSource& source, const toml::table& data, std::ostream& out) {
  out << "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
         "script-src 'unsafe-inline'; style-src 'unsafe-inline'\">\n<link rel=\"icon\" href=\"data:,\">\n<title>"
      << source.title << "</title>\n<style>\n"
      << source.style << "</style>\n<body>\n<noscript>This page needs JavaScript.</noscript>\n"
      << R"(<script id="data" type="application/json">)";
  std::ostringstream json;
  json << toml::json_formatter(data, toml::format_flags::none);
  for (std::string_view rest = json.view(); !rest.empty();) {
    const std::size_t plain = std::min(rest.find('<'), rest.size());
    out << rest.substr(0, plain) << (plain < rest.size() ? "\\u003c" : "");
    rest.remove_prefix(std::min(plain + 1, rest.size()));
  }
  out << "</script>\n<script>\n\"use strict\";\n" << source.script << "</script>\n</html>\n";
}

}  // namespace snapsweep::pages
