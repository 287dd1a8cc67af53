// The keys that follow from a name: a section's sizes, and the factors of a combination's loads.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/base/words.hpp"
#include "src/study/sections/catalogue.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

namespace {

/// Gives the setting the catalogue's names, with each series written out. Returns the section of each.
std::vector<NamedSection> look_up(Setting& setting, const Catalogue& catalogue) {
  std::vector<NamedSection> sections;
  std::vector<std::vector<double>> places;  // that each name turns into
  for (const std::string& name : setting.names) {
    std::vector<NamedSection> found = catalogue.find(name, setting);
    if (found.size() > 1 && setting.table) {
      setting.refuse("a row of the table is one case, so it cannot have the series " + in_quotes(name));
    }
    std::vector<double>& own = places.emplace_back(found.size());
    std::iota(own.begin(), own.end(), static_cast<double>(sections.size()));
    std::ranges::move(found, std::back_inserter(sections));
  }
  for (const double value : std::exchange(setting.values, {})) {
    std::ranges::copy(places[static_cast<std::size_t>(value)], std::back_inserter(setting.values));
  }
  setting.names.clear();
  std::ranges::transform(sections, std::back_inserter(setting.names), &NamedSection::name);
  if (setting.variation == Variation::fixed && setting.values.size() > 1) {
    setting.variation = Variation::axis;
  }
  return sections;
}

void require_sizes(const Setting& size, std::span<const NamedSection> sections, const Domain& shapes,
                   const Setting& name) {
  const std::vector<std::string> needing = split(size.parameter->applies.words, ' ');
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const std::string shape = shapes.word_list()[static_cast<std::size_t>(sections[index].values[0])];
    if (std::ranges::count(needing, shape) > 0 && !size.parameter->domain.holds(size.values[index])) {
      name.refuse(fmt::format("the catalogue's {} has the shape {}, so its {} must be {}",
                              in_quotes(sections[index].name), shape, size.key, size.parameter->domain.describe()));
    }
  }
}

}  // namespace

void Settings::name_sections() {
  // NOLINTNEXTLINE(modernize-loop-convert): the loop adds settings
  for (std::size_t place = 0; place < settings_.size(); ++place) {
    if (!settings_[place].parameter->key.ends_with("section.name")) {
      continue;
    }
    const std::string table = settings_[place].key.substr(0, settings_[place].key.rfind('.') + 1);
    const Domain shapes = schema_.find(table + "shape")->domain;
    const std::vector<NamedSection> sections =
        look_up(settings_[place], Catalogue(find("units.length"), find(table + "catalogue"), shapes));
    const Setting name = settings_[place];
    for (std::size_t key = 0; key < section_keys.size(); ++key) {
      Setting size = schema_.start_setting(table + std::string(section_keys.at(key)), name.origin);
      if (const Setting* given = find(size.key)) {
        given->refuse(fmt::format("{} gives this already. Give only one of them", name.key));
      }
      std::ranges::transform(sections, std::back_inserter(size.values),
                             [key](const NamedSection& each) { return each.values.at(key); });
      require_sizes(size, sections, shapes, name);
      size.rule = Rule{{name.key}, [all = size.values](std::span<const double> which) {
                         return all[static_cast<std::size_t>(which[0])];
                       }};
      std::erase_if(size.values, [](double value) { return std::isnan(value); });
      if (key == 0 || std::ranges::any_of(size.values, [](double value) { return value > 0; })) {
        put(std::move(size));
      }
    }
  }
}

/// It is the last of the settings, and so the innermost axis. A study may pick some of its combinations.
Setting Settings::take_combination(const std::vector<std::string>& names) {
  Setting all = schema_.start_setting("combination", origin_of("combinations"));
  all.variation = Variation::axis;
  for (const std::string& name : names) {
    all.values.push_back(all.place_of(name));
  }
  const Setting* picked = find("combination");
  if (picked == nullptr) {
    return all;
  }
  if (picked->table) {
    picked->refuse("cannot be a column of the table of cases, since it is an axis of the grid");
  }
  all.variation = picked->variation;
  all.values.clear();
  for (const double value : picked->values) {
    const std::string& name = picked->names[static_cast<std::size_t>(value)];
    all.values.push_back(all.place_of(name));
    if (all.names.size() > names.size()) {
      picked->refuse(
          fmt::format("{} is not among the study's [combinations].{}", in_quotes(name), suggestion_for(name, names)));
    }
  }
  settings_.erase(settings_.begin() + (picked - settings_.data()));
  index();
  return all;
}

void Settings::combine() {
  const std::vector<std::string> names = names_in("combinations");
  if (names.empty() && find("combination") == nullptr) {
    // A state at a load scales each by itself, so each needs a slot.
    for (const std::string& load : names_in("loads")) {
      if (Setting factor = schema_.start_setting("loads." + load + ".factor", origin_of("loads." + load));
          find(factor.key) == nullptr) {
        factor.values = {1};
        put(std::move(factor));
      }
    }
    return;
  }
  Setting combination = take_combination(names);
  const std::vector<std::string> loads = names_in("loads");
  for (const std::string& name : names) {
    for (const std::string& load : names_in("combinations." + name)) {
      if (std::ranges::count(loads, folded(load), folded) == 0) {
        find(fmt::format("combinations.{}.{}", name, load))
            ->refuse(fmt::format("there is no [loads.{}].{}", load, suggestion_for(load, loads)));
      }
    }
  }
  for (const std::string& load : loads) {
    Setting factor = schema_.start_setting("loads." + load + ".factor", origin_of("loads." + load));
    if (const Setting* given = find(factor.key)) {
      given->refuse("cannot stand beside [combinations], which give the factors");
    }
    std::vector<std::string> keys{combination.key};
    std::vector<std::size_t> arguments;  // for each combination, that of its factor or 0
    for (const std::string& name : names) {
      const std::string key = fmt::format("combinations.{}.{}", name, load);
      arguments.push_back(find(key) != nullptr ? keys.size() : 0);
      keys.insert(keys.end(), find(key) != nullptr ? 1 : 0, key);
    }
    if (keys.size() == 1) {
      factor.notes.push_back(factor.origin.say("loads." + load, "no combination has this load, so it is left out"));
    }
    factor.rule = Rule{keys, [arguments](std::span<const double> values) {
                         const std::size_t argument = arguments[static_cast<std::size_t>(values[0])];
                         return argument > 0 ? values[argument] : 0;
                       }};
    put(std::move(factor));
  }
  put(std::move(combination));
}

}  // namespace snapsweep
