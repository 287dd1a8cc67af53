#include "src/driver/searches/fit_table.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::estimates {

using optimisation::FitDoubt;
using optimisation::Place;

FitTable::FitTable(const Problem& problem, const records::MeasuredPath& measured)
    : SearchTable(problem, "fit"), measured_(measured), sought_(problem), responses_(problem) {
  const std::vector<const Setting*>& keys = sought_.all();
  table_.add_column("status", "Whether the curve settles the values", {"ok", "uncertain"});
  for (const Setting* key : keys) {
    table_.add_column(key->key, std::string(key->parameter->meaning));
    table_.add_column("std." + key->key, "Its standard deviation");
  }
  for (auto one = keys.begin(); one != keys.end(); ++one) {
    for (auto other = one + 1; other != keys.end(); ++other) {
      table_.add_column(fmt::format("correlation.{}.{}", (*one)->key, (*other)->key), "Correlation of their errors");
    }
  }
  table_.add_column("misfit", "Root mean square of the differences in load");
  table_.add_column("noise", "Standard deviation of a measured load");
  table_.add_column("analyses", "Analyses that the search took");
  table_.add_column("reason", "Why the fit is uncertain",
                    {"no_answer", "unsettled", "at_bound", "other_fit", "poor_fit", "doubtful_path"});
}

std::vector<double> FitTable::analyse_at(std::int64_t group, std::span<const Place> places, bool on_finer_mesh,
                                         const Analyse& analyse) {
  CaseTable cases(problem_.settings(), 0);
  for (const Place& place : places) {
    cases.append(median_case(values_of(group, 0, sought_.values_of({0, place}))));
    if (on_finer_mesh) {
      problem_.model().refine(cases.row(cases.size() - 1));
    }
  }
  rows_[static_cast<std::size_t>(group)].analyses += std::ssize(cases);
  return analyse(cases);
}

std::vector<double> FitTable::residuals_in(std::span<const double> row) const {
  std::vector<double> residuals;
  for (const double load : responses_.path(row)) {
    const std::size_t point = residuals.size();
    residuals.push_back(Responses::status(row) == Status::ok
                            ? (load - measured_.loads[point]) * std::sqrt(measured_.readings[point])
                            : not_given);
  }
  return residuals;
}

void FitTable::search_at(std::int64_t group, const Analyse& analyse) {
  const auto residuals_by = [this, group](const Analyse& by) -> optimisation::Residuals {
    return [this, group, &by](std::span<const Place> places, bool on_finer_mesh) {
      const std::vector<double> rows = analyse_at(group, places, on_finer_mesh, by);
      std::vector<std::vector<double>> all;
      while (all.size() < places.size()) {
        all.push_back(residuals_in(responses_.row(rows, all.size())));
      }
      return all;
    };
  };
  const auto together = [&](std::size_t count, const auto& task) {
    const auto tasks = static_cast<std::int64_t>(count);
    run_in_lockstep(tasks, tasks, analyse, [&](std::int64_t index, const Analyse& shared) {
      task(static_cast<std::size_t>(index), residuals_by(shared));
    });
  };
  const Settings& settings = problem_.settings();
  optimisation::Fit& fit = rows_[static_cast<std::size_t>(group)].fit;
  fit = optimisation::find_fit({sought_.dimensions(), static_cast<std::size_t>(settings.value("fit.starts")),
                                settings.value("fit.noise"), residuals_by(analyse), together});
  const double trusted = analyse_at(group, {&fit.place, 1}, true, analyse)[responses_.place_of("trusted_deflection")];
  constexpr double rounding = 1e-3;
  if (fit.doubt == FitDoubt::none && trusted < (1 - rounding) * std::ranges::max(measured_.deflections)) {
    fit.doubt = FitDoubt::doubtful_path;
  }
}

std::vector<std::vector<double>> FitTable::search(const Analyse& analyse) {
  constexpr std::int64_t fits_at_once = 32;
  rows_ = std::vector<Row>(static_cast<std::size_t>(problem_.envelope().groups()));
  run_in_lockstep(std::ssize(rows_), fits_at_once, analyse,
                  [this](std::int64_t group, const Analyse& shared) { search_at(group, shared); });
  return mapped(rows_, [&](const Row& row) { return sought_.values_of({0, row.fit.place}); });
}

void FitTable::fill(const FailureTable* /*failures*/) {
  table_.start();
  const std::size_t count = sought_.dimensions();
  for (std::int64_t group = 0; const auto& [fit, analyses] : rows_) {
    const auto covariance = [&all = fit.covariance, count](std::size_t one, std::size_t other) {
      return all.empty() ? not_given : all[(one * count) + other];
    };
    const std::vector<double> values = sought_.values_of({0, fit.place});
    std::vector<double> cells{fit.doubt == FitDoubt::none ? 0.0 : 1.0};
    for (std::size_t key = 0; key < count; ++key) {
      cells.push_back(fit.covariance.empty() ? not_given : values[key]);
      cells.push_back(std::sqrt(covariance(key, key)) * SoughtKeys::slope_of(*sought_.all()[key], values[key]));
    }
    for (std::size_t one = 0; one < count; ++one) {
      for (std::size_t other = one + 1; other < count; ++other) {
        cells.push_back(covariance(one, other) / std::sqrt(covariance(one, one) * covariance(other, other)));
      }
    }
    cells.insert(cells.end(), {fit.misfit, fit.noise, static_cast<double>(analyses), cell_of(fit.doubt)});
    set_row(group++, cells);
  }
}

}  // namespace snapsweep::estimates
