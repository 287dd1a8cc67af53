#include "src/driver/batches/goal.hpp"

#include <algorithm>

namespace snapsweep {

namespace {

constexpr std::size_t most_requirements = 100;

std::span<const Item> formulas_in(const Setting* setting) {
  return setting != nullptr ? setting->item.as_list() : std::span<const Item>();
}

Requirement read_requirement(const Item& item, const std::string& key) {
  const Formula whole(item, key);
  const std::string& text = whole.text();
  std::vector<std::size_t> signs;  // outside of all brackets
  for (int depth = 0, at = 0; at < std::ssize(text); ++at) {
    const char letter = text[static_cast<std::size_t>(at)];
    depth += letter == '(' ? 1 : 0;
    depth -= letter == ')' ? 1 : 0;
    if (depth == 0 && std::string_view("<>&|?").find(letter) != std::string_view::npos) {
      signs.push_back(static_cast<std::size_t>(at));
    }
  }
  if (signs.size() != 1) {
    whole.refuse("a requirement is one comparison by >= or <=, such as ultimate_load >= 100. List each by itself");
  }
  const auto side = [&](std::string part) {
    return Formula({.kind = Item::Kind::text, .origin = item.origin, .text = std::move(part)}, key);
  };
  const Formula left = side(text.substr(0, signs[0]));
  const Formula right = side(text.substr(signs[0] + (text[signs[0] + 1] == '=' ? 2 : 1)));
  return text[signs[0]] == '<' ? Requirement{text, left, right} : Requirement{text, right, left};
}

}  // namespace

Goal::Goal(const Settings& settings) {
  for (const auto& [key, sense] : {std::pair("optimise.minimise", 1.0), std::pair("optimise.maximise", -1.0)}) {
    for (const Item& item : formulas_in(settings.find(key))) {
      objectives.push_back({Formula(item, key), sense});
    }
  }
  if (objectives.empty() || objectives.size() > 2) {
    settings.origin_of("optimise").refuse("optimise", "needs one or two formulas under minimise and maximise");
  }
  const std::string key = "optimise.require";
  if (formulas_in(settings.find(key)).size() > most_requirements) {
    settings.origin_of(key).refuse(key, fmt::format("may have up to {} requirements", most_requirements));
  }
  for (const Item& item : formulas_in(settings.find(key))) {
    requirements.push_back(read_requirement(item, key));
  }
}

std::vector<std::string> Goal::names() const {
  std::vector<std::string> all;
  const auto add = [&all](const Formula& formula) { std::ranges::copy(formula.names(), std::back_inserter(all)); };
  std::ranges::for_each(objectives, add, &Objective::formula);
  std::ranges::for_each(requirements, add, &Requirement::low);
  std::ranges::for_each(requirements, add, &Requirement::high);
  return all;
}

}  // namespace snapsweep
