// Whether a design passes its checks.
#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/results/summary.hpp"
#include "src/results/tables/envelope.hpp"
#include "src/results/text_table.hpp"

namespace snapsweep {

namespace {

/// The variable that says where a check governs. The attribute has a line for each, with its check before a colon.
std::optional<Variable> place_of(const ResultFile& file, const Variable& check) {
  for (const std::string& line : split(file.attribute("check_places"), '\n')) {
    if (line.starts_with(check.name + ":")) {
      return result_variable(line.substr(check.name.size() + 1), "");
    }
  }
  return std::nullopt;
}

std::string place_in_words(const ResultFile& file, const Variable& check, std::int64_t row) {
  const std::vector<Variable> results = file.variables("results");
  const auto place = std::ranges::find(results, place_of(file, check).value_or(Variable()).name, &Variable::name);
  const double value = place == results.end() ? not_given : file.value_at(*place, row);
  if (std::isnan(value)) {
    return "-";
  }
  const std::string noun = folded(place->long_name.substr(0, place->long_name.find(',')));
  return noun == "member" || noun == "node" ? fmt::format("{} {:.0f}", noun, value)
                                            : fmt::format("position {:.3f}", value);
}

std::string conclusion(std::int64_t designs, std::int64_t passing, bool is_whole) {
  if (designs > 1) {
    return fmt::format("{} of the {} designs pass. export --table envelope has a row for each.", passing, designs);
  }
  if (passing > 0) {
    return "The design passes.";
  }
  return is_whole ? "The design fails."
                  : "The design has not passed, since some of its cases are not here or not yet run.";
}

}  // namespace

std::int64_t row_of_case(const ResultFile& file, std::int64_t number) {
  std::int64_t found = -1;
  for_each_stretch(file.rows(case_variable()), sizeof(double), [&](Stretch rows) {
    const std::vector<double> numbers = file.read(case_variable(), rows).real;
    const auto match = std::ranges::find(numbers, static_cast<double>(number));
    found = match == numbers.end() ? found : rows.first + (match - numbers.begin());
  });
  return found;
}

Verdicts verdicts_of(const ResultFile& file, std::optional<std::int64_t> number) {
  const std::vector<Variable> checks = mapped(split(file.attribute("check_places"), '\n'), [](const std::string& line) {
    return result_variable(line.substr(0, line.find(':')), "");
  });
  if (checks.empty()) {
    return {};
  }
  const FileEnvelope envelope(file);
  std::vector<FileEnvelope::Extremes> worst(checks.size());
  std::int64_t designs = 0;
  std::int64_t passing = 0;
  bool is_whole = true;
  envelope.for_each(checks, [&](const FileEnvelope::Group& group) {
    if (number && envelope.group_of(*number) != envelope.group_of(group.first_case)) {
      return;
    }
    ++designs;
    is_whole = is_whole && group.status != Status::pending;
    const bool fails =
        std::ranges::any_of(group.extremes, [](const FileEnvelope::Extremes& each) { return each.most > 1; });
    passing += group.status == Status::ok && !fails ? 1 : 0;
    for (std::size_t check = 0; check < checks.size(); ++check) {
      worst[check] = std::isnan(worst[check].most) || group.extremes[check].most > worst[check].most
                         ? group.extremes[check]
                         : worst[check];
    }
  });
  std::vector<Variable> axes = file.variables("cases");
  std::erase_if(axes, [&envelope](const Variable& key) { return std::ranges::count(envelope.axes(), key.name) == 0; });
  Verdicts verdicts{{{"check", "utilisation", "result"}}, conclusion(designs, passing, is_whole)};
  std::ranges::transform(axes, std::back_inserter(verdicts.table[0]), &Variable::name);
  verdicts.table[0].insert(verdicts.table[0].end(), {"place", "case"});
  for (double largest = -infinity; const FileEnvelope::Extremes& each : worst) {
    verdicts.governing = each.most > largest ? static_cast<std::int64_t>(each.most_case) : verdicts.governing;
    largest = std::fmax(largest, each.most);
  }
  for (std::size_t check = 0; check < checks.size(); ++check) {
    const double most = worst[check].most;
    TextRow& line = verdicts.table.emplace_back(TextRow{checks[check].name.substr(checks[check].name.find('.') + 1)});
    if (std::isnan(most)) {
      line.insert(line.end(), {"-", "not made"});
      line.resize(verdicts.table[0].size(), "-");
      continue;
    }
    const std::int64_t row = row_of_case(file, static_cast<std::int64_t>(worst[check].most_case));
    // Rounded up, so that one which fails never shows as 1.
    line.push_back(std::isinf(most) ? "no answer" : fmt::format("{:.3f}", std::ceil((1000 * most) - 1e-9) / 1000));
    line.emplace_back(most > 1 ? "FAILS" : "passes");
    std::ranges::transform(axes, std::back_inserter(line),
                           [&](const Variable& axis) { return brief(file, axis, row); });
    line.insert(line.end(), {place_in_words(file, checks[check], row), fmt::format("{:.0f}", worst[check].most_case)});
  }
  return verdicts;
}

}  // namespace snapsweep
