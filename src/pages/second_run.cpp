#include "src/pages/second_run.hpp"

#include <algorithm>

#include "src/driver/batches/choose_backend.hpp"

namespace snapsweep::pages {

/// The case takes the values that the file holds, since a search or an earlier release's sampler chose them.
SecondRun::SecondRun(const ResultFile& file, std::int64_t row, const std::vector<std::string>& overrides)
    : problem_(file.sources().with(overrides)), cases_(problem_.settings(), 1) {
  for (const Setting* setting : problem_.design().varying()) {
    const Variable column = parameter_variable("cases", *setting);
    const double stored = file.value_at(column, row);
    const std::vector<Variable> keys = file.variables("cases");
    const std::vector<std::string>& words = std::ranges::find(keys, column.name, &Variable::name)->words;
    const bool is_word = !words.empty() && stored >= 0;
    cases_.row(0)[setting->slot] =
        is_word ? static_cast<double>(std::ranges::find(column.words, words[static_cast<std::size_t>(stored)]) -
                                      column.words.begin())
                : stored;
    if (!column.words.empty() && !(cases_[0][setting->slot] < static_cast<double>(column.words.size()))) {
      Origin::of(file.name()).refuse(setting->key, "this case has no value for it yet. Finish the study with --resume");
    }
  }
  const Backend backend = choose_backend(problem_, 1, {.backend = "cpu", .threads = 1});
  block_ = problem_.analyse(cases_, *backend.engines.front());
}

Values SecondRun::row_of(const Variable& variable) const {
  const std::vector<Variable>& all = problem_.variables();
  const auto match = std::ranges::find(all, variable.path(), &Variable::path);
  Values constant;
  constant.real = variable.constant;
  return match == all.end() ? constant : block_.values[static_cast<std::size_t>(match - all.begin())];
}

double SecondRun::result(const std::string& name) const {
  const Values values = row_of(result_variable(name, ""));
  return values.real.empty() ? not_given : values.real[0];
}

toml::table SecondRun::path() const { return path_of(problem_.variables(), std::bind_front(&SecondRun::row_of, this)); }

std::vector<double> SecondRun::node_ids() const {
  const auto places = std::ranges::find(problem_.variables(), "fields/position", &Variable::path);
  return places == problem_.variables().end() ? std::vector<double>() : places->dimensions.front().labels;
}

toml::table SecondRun::arrays() const {
  const std::vector<Variable> all = concatenated(problem_.model().constants(), problem_.variables());
  return arrays_of(all, std::bind_front(&SecondRun::row_of, this));
}

}  // namespace snapsweep::pages
