#include "src/driver/estimates/sensitivity_table.hpp"

#include <algorithm>
#include <cmath>

#include "src/reliability/sobol_indices.hpp"

namespace snapsweep::estimates {

namespace {

using reliability::SobolIndices;

Dimension rows_for(const Problem& problem) {
  const std::size_t each = problem.question().sensitivity_responses.size() * problem.design().random().size();
  return {
      "index", "Row of the sensitivity table", problem.design().grid_points() * static_cast<std::int64_t>(each), {}};
}

}  // namespace

SensitivityTable::SensitivityTable(const Problem& problem)
    : problem_(problem),
      responses_(problem),
      table_(parameters_of(problem.design()), "sensitivity", rows_for(problem)) {
  std::vector<std::string> names = mapped(problem.question().sensitivity_responses, [&](const ResponseName& response) {
    return problem.variables()[find_response(problem.variables(), response)].name;
  });
  std::vector<std::string> keys = mapped(problem.design().random().settings(), &Setting::key);
  for (std::vector<std::string>* words : {&names, &keys}) {
    std::ranges::for_each(*words, [](std::string& word) { std::ranges::replace(word, ' ', '_'); });
  }
  table_.add_column("response", "Result whose variance is shared out", names);
  table_.add_column("parameter", "Random parameter", keys);
  for (const auto& [name, title] : {std::pair("first_order", "First-order"), std::pair("total", "Total")}) {
    table_.add_column(name, fmt::format("{} Sobol index", title));
    table_.add_column(fmt::format("{}_lower", name), "Lower end of its 95% interval");
    table_.add_column(fmt::format("{}_upper", name), "Upper end of its 95% interval");
  }
  table_.add_tally_columns();
}

std::vector<double> SensitivityTable::column_of(const std::vector<double>& rows, const ResponseName& response,
                                                Tally& tally) const {
  const std::size_t place = responses_.place_of(response);
  std::vector<double> column(rows.size() / responses_.variables().size());
  for (std::size_t index = 0; index < column.size(); ++index) {
    const std::span<const double> row = responses_.row(rows, index);
    const bool finished = is_finished(Responses::status(row));
    if (finished && std::isnan(row[place])) {
      refuse_missing_value(response, "Sobol indices need");
    }
    column[index] = finished ? row[place] : not_given;
    tally.add(!finished, false);
  }
  return column;
}

void SensitivityTable::estimate_at(std::int64_t point, CaseValues values, const Analyse& analyse) {
  const std::vector<ResponseName>& responses = problem_.question().sensitivity_responses;
  const std::size_t inputs = problem_.design().random().size();
  const auto count = static_cast<std::int64_t>(problem_.settings().value("sampling.count"));
  const std::int64_t step = 1 + (reliability::batch_size / static_cast<std::int64_t>(inputs + 2));
  std::vector<SobolIndices> indices(responses.size(), SobolIndices(inputs));
  std::vector<Tally> tallies(responses.size());
  for (std::int64_t first = 0; first < count; first += step) {
    const reliability::Points points =
        SobolIndices::points(problem_.design().sampler(), inputs, first, std::min(step, count - first));
    const std::vector<double> rows = analyse(cases_at(problem_, values, points));
    for (std::size_t response = 0; response < responses.size(); ++response) {
      indices[response].add(column_of(rows, responses[response], tallies[response]));
    }
  }
  std::int64_t row = point * static_cast<std::int64_t>(responses.size() * inputs);
  for (std::size_t response = 0; response < responses.size(); ++response) {
    for (std::size_t input = 0; input < inputs; ++input) {
      std::vector<double> cells{static_cast<double>(response), static_cast<double>(input)};
      for (const reliability::Interval& index :
           {indices[response].first_order(input), indices[response].total(input)}) {
        cells.insert(cells.end(), {index.value, index.lower, index.upper});
      }
      append_tally(tallies[response], cells);
      table_.set_row(row++, values, cells);
    }
  }
}

void SensitivityTable::fill_by_analyses(const Analyse& analyse, std::span<const double> sought) {
  table_.start();
  const Design& design = problem_.design();
  const double cases = problem_.settings().value("sampling.count") * static_cast<double>(design.random().size() + 2);
  run_in_lockstep(design.grid_points(), tasks_at_once(cases), analyse, [&](std::int64_t point, const Analyse& shared) {
    estimate_at(point, values_at(problem_, design, point, sought), shared);
  });
}

}  // namespace snapsweep::estimates
