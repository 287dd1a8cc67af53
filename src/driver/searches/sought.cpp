#include "src/driver/searches/sought.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::estimates {

SoughtKeys::SoughtKeys(const Problem& problem) : all_(problem.question().sought) {
  constexpr std::size_t most_branches = 5000;
  for (const Setting* key : all_) {
    branches_ *= key->is_bounded() ? 1 : static_cast<std::size_t>(key->count());
    if (branches_ > most_branches) {
      key->refuse(fmt::format("with these choices there are more than the limit of {} combinations", most_branches));
    }
  }
}

std::size_t SoughtKeys::dimensions() const {
  return static_cast<std::size_t>(std::ranges::count_if(all_, &Setting::is_bounded));
}

std::vector<double> SoughtKeys::values_of(const optimisation::Candidate& candidate) const {
  std::vector<double> values;
  auto share = candidate.place.begin();
  auto branch = static_cast<std::int64_t>(candidate.branch);
  for (const Setting* key : all_) {
    if (key->is_bounded()) {
      const double least = key->range.from;
      const double most = key->range.to;
      values.push_back(
          std::clamp(least > 0 ? least * std::pow(most / least, *share) : std::lerp(least, most, *share), least, most));
      ++share;
    } else {
      values.push_back(key->at(branch % key->count()));
      branch /= key->count();
    }
  }
  return values;
}

double SoughtKeys::slope_of(const Setting& key, double value) {
  return key.range.from > 0 ? value * std::log(key.range.to / key.range.from) : key.range.to - key.range.from;
}

std::vector<const Setting*> parameters_of_groups(const Problem& problem) {
  std::vector<const Setting*> parameters = parameters_of(problem.design());
  std::erase_if(parameters, [&problem](const Setting* setting) {
    return setting->variation == Variation::sought || std::ranges::count(problem.envelope().axes(), setting) > 0;
  });
  return parameters;
}

std::vector<double> for_each_grid_point(const Problem& problem, const std::vector<std::vector<double>>& of_groups) {
  const Envelope& envelope = problem.envelope();
  const auto width = std::ssize(problem.question().sought);
  std::vector<double> all(static_cast<std::size_t>(problem.design().grid_points() * width));
  for (std::int64_t group = 0; group < envelope.groups(); ++group) {
    for (std::int64_t member = 0; member < envelope.members(); ++member) {
      std::ranges::copy(of_groups[static_cast<std::size_t>(group)],
                        all.begin() + (width * envelope.grid_point(group, member)));
    }
  }
  return all;
}

}  // namespace snapsweep::estimates
