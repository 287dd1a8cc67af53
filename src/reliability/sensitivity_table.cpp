#include "src/reliability/sensitivity_table.hpp"

#include <algorithm>
#include <cmath>

#include "src/reliability/sobol_indices.hpp"

namespace snapsweep::reliability {

namespace {

constexpr std::string_view responses_key = "sensitivity.responses";

Dimension rows_for(const Problem& problem) {
  const std::size_t each = problem.question().sensitivity_responses.size() * problem.design().random().size();
  return {
      "index", "Row of the sensitivity table", problem.design().grid_points() * static_cast<std::int64_t>(each), {}};
}

}  // namespace

SensitivityTable::SensitivityTable(const Problem& problem)
    : problem_(problem), table_(problem, problem.design(), "sensitivity", rows_for(problem)) {
  std::vector<std::string> names;
  for (const Item* response : problem.question().sensitivity_responses) {
    responses_.push_back(find_response(problem.model().variables(), *response, responses_key));
    names.push_back(problem.model().variables()[responses_.back()].name);
  }
  std::vector<std::string> keys;
  std::ranges::transform(problem.design().random().settings(), std::back_inserter(keys), &Setting::key);
  table_.add_column("response", "Result whose variance is shared out", names);
  table_.add_column("parameter", "Random parameter", keys);
  for (const auto& [name, title] : {std::pair("first_order", "First-order"), std::pair("total", "Total")}) {
    table_.add_column(name, fmt::format("{} Sobol index", title));
    table_.add_column(fmt::format("{}_lower", name), "Lower end of its 95% interval");
    table_.add_column(fmt::format("{}_upper", name), "Upper end of its 95% interval");
  }
  table_.add_tally_columns();
}

std::vector<double> SensitivityTable::responses_in(const Block& block, std::size_t response, Tally& tally) const {
  std::vector<double> values = block.values[responses_[response]].real;
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (!is_finished(block.status(row))) {
      values[row] = not_given;
    } else if (std::isnan(values[row])) {
      refuse_missing_value(*problem_.question().sensitivity_responses[response], responses_key, "Sobol indices need");
    }
    tally.add(values[row]);
  }
  return values;
}

void SensitivityTable::estimate_at(std::int64_t grid_point, Workers& workers) {
  const std::size_t inputs = problem_.design().random().size();
  const auto count = static_cast<std::int64_t>(problem_.settings().value("sampling.count"));
  const std::int64_t step = 1 + (batch_size / static_cast<std::int64_t>(inputs + 2));
  std::vector<SobolIndices> indices(responses_.size(), SobolIndices(inputs));
  std::vector<Tally> tallies(responses_.size());
  for (std::int64_t first = 0; first < count; first += step) {
    const Points points =
        SobolIndices::points(problem_.design().sampler(), inputs, first, std::min(step, count - first));
    const Block block = workers.analyse(cases_at(problem_, grid_point, points));
    for (std::size_t response = 0; response < responses_.size(); ++response) {
      indices[response].add(responses_in(block, response, tallies[response]));
    }
  }
  std::int64_t row = grid_point * static_cast<std::int64_t>(responses_.size() * inputs);
  for (std::size_t response = 0; response < responses_.size(); ++response) {
    for (std::size_t input = 0; input < inputs; ++input) {
      std::vector<double> cells{static_cast<double>(response), static_cast<double>(input)};
      for (const Interval& index : {indices[response].first_order(input), indices[response].total(input)}) {
        cells.insert(cells.end(), {index.value, index.lower, index.upper});
      }
      append_tally(tallies[response], cells);
      table_.set_row(row++, grid_point, cells);
    }
  }
}

void SensitivityTable::fill_by_analyses(Workers& workers, ResultFile& file) {
  for (std::int64_t point = 0; point < problem_.design().grid_points(); ++point) {
    estimate_at(point, workers);
  }
  table_.write(file);
}

}  // namespace snapsweep::reliability
