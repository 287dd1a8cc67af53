#include "src/driver/batches/quantity.hpp"

#include <algorithm>

#include "src/base/words.hpp"

namespace snapsweep {

Quantity::Quantity(Formula formula, const Settings& settings, const std::vector<Variable>& variables)
    : formula_(std::move(formula)) {
  const std::vector<std::string> names =
      mapped(variables, [](const Variable& each) { return each.group == "results" ? folded(each.name) : ""; });
  for (const std::string& name : formula_.names()) {
    const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (place == names.size()) {
      arguments_.push_back({false, settings.slot_of(settings.key_in(formula_, name, names))});
    } else if (!variables[place].words.empty()) {
      formula_.refuse(name + " is not a number");
    } else if (settings.find("variables." + name) != nullptr) {
      formula_.refuse(
          fmt::format("{0} is both a result and a variable. Rename the variable, or write variables.{0}", name));
    } else {
      arguments_.push_back({true, place});
    }
  }
}

std::vector<std::size_t> Quantity::results() const {
  std::vector<std::size_t> places;
  for (const auto& [is_result, place] : arguments_) {
    places.insert(places.end(), is_result ? 1 : 0, place);
  }
  return places;
}

double Quantity::operator()(CaseValues values, const Results& results) const {
  thread_local std::vector<double> numbers;
  numbers.clear();
  for (const auto& [is_result, place] : arguments_) {
    numbers.push_back(is_result ? results(place) : values[place]);
  }
  return formula_(numbers);
}

}  // namespace snapsweep
