#include "src/driver/batches/derived_results.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t most_results = 200;

}  // namespace

DerivedResults::DerivedResults(const Settings& settings)
    : settings_(settings), combination_(settings.find("combination")) {
  for (const std::string& name : settings.names_in("results")) {
    const Setting& setting = *settings.find("results." + name);
    entries_.push_back({Kind::formula, name, setting.key, {Formula(setting.item, setting.key)}});
  }
  for (const std::string& name : settings.names_in("checks")) {
    add_check(name);
  }
  if (!settings.names_in("checks").empty()) {
    entries_.push_back({Kind::largest_check, "utilisation", "checks"});
  }
  if (entries_.size() > most_results) {
    settings.origin_of(entries_[most_results].key)
        .refuse("", fmt::format("the study has more than the limit of {} results and checks", most_results));
  }
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    std::vector<std::size_t> chain;
    put_in_order(index, chain);
  }
}

void DerivedResults::add_check(const std::string& name) {
  Entry& check = entries_.emplace_back(Entry{Kind::check, "utilisation." + name, "checks." + name});
  for (const char* side : {".demand", ".capacity"}) {
    const Setting& setting = *settings_.find(check.key + side);
    check.formulas.emplace_back(setting.item, setting.key);
  }
  const Setting* chosen = settings_.find(check.key + ".combinations");
  if (chosen == nullptr) {
    return;
  }
  const std::vector<std::string> known = settings_.names_in("combinations");
  const Item& item = chosen->item;
  const bool is_list = item.kind == Item::Kind::list && !item.items.empty();
  check.combinations.resize(known.size());
  for (const Item& each : is_list ? std::span(item.items) : std::span(&item, 1)) {
    const auto match = std::ranges::find(known, folded(each.text), folded);
    if (match == known.end()) {
      chosen->refuse(fmt::format("{} is not among the study's [combinations].{}", each.describe(),
                                 suggestion_for(each.text, known)));
    }
    check.combinations[static_cast<std::size_t>(match - known.begin())] = true;
  }
}

std::vector<std::string> DerivedResults::parts_of(const Entry& entry) const {
  std::vector<std::string> names;
  for (const Formula& formula : entry.formulas) {
    std::ranges::copy(formula.names(), std::back_inserter(names));
  }
  for (const Entry& other : entries_) {
    if (entry.kind == Kind::largest_check && other.kind == Kind::check) {
      names.push_back(folded(other.name));
    }
  }
  return names;
}

void DerivedResults::put_in_order(std::size_t index,  // NOLINT(misc-no-recursion): as deep as most_results
                                  std::vector<std::size_t>& chain) {
  const Entry& entry = entries_[index];
  if (const auto again = std::ranges::find(chain, index); again != chain.end()) {
    std::string names;
    std::for_each(again, chain.end(), [&](std::size_t link) { names += entries_[link].name + " needs "; });
    settings_.origin_of(entry.key).refuse(entry.key, "depends on itself: " + names + entry.name);
  }
  if (std::ranges::count(order_, index) > 0) {
    return;
  }
  chain.push_back(index);
  for (const std::string& name : parts_of(entry)) {
    const auto part = std::ranges::find(entries_, name, [](const Entry& each) { return folded(each.name); });
    if (part != entries_.end()) {
      put_in_order(static_cast<std::size_t>(part - entries_.begin()), chain);
    }
  }
  chain.pop_back();
  order_.push_back(index);
}

std::vector<std::string> DerivedResults::with_parts(std::vector<std::string> names) const {
  for (std::size_t left = order_.size(); left > 0; --left) {
    if (const Entry& entry = entries_[order_[left - 1]]; std::ranges::count(names, folded(entry.name), folded) > 0) {
      std::ranges::move(parts_of(entry), std::back_inserter(names));
    }
  }
  return names;
}

void DerivedResults::join(std::vector<Variable>& variables) {
  for (Entry& entry : entries_) {
    const bool is_taken = std::ranges::any_of(variables, [&entry](const Variable& other) {
      return other.group == "results" && folded(other.name) == folded(entry.name);
    });
    if (is_taken || folded(entry.name) == "case") {
      settings_.origin_of(entry.key).refuse(entry.key, entry.name + " is the name of a result already. Choose another");
    }
    entry.place = variables.size();
    std::string meaning = entry.formulas.empty() ? "Largest utilisation of any check" : entry.formulas[0].text();
    meaning += entry.kind == Kind::check ? " over " + entry.formulas[1].text() : "";
    variables.push_back(result_variable(entry.name, meaning));
  }
  for (const std::size_t index : order_) {
    Entry& entry = entries_[index];
    ResultTraits traits{.needs = PathExtent::none, .noise = 0};
    for (const Formula& formula : entry.formulas) {
      for (const std::size_t part : entry.quantities.emplace_back(formula, settings_, variables).results()) {
        const ResultTraits& other = variables[part].traits;
        traits.needs =
            traits.needs == PathExtent::ultimate || other.needs == PathExtent::none ? traits.needs : other.needs;
        traits.fails_without_value = traits.fails_without_value || other.fails_without_value;
        traits.is_diagnostic = traits.is_diagnostic || other.is_diagnostic;
        traits.noise = std::max(traits.noise, other.noise);
      }
    }
    variables[entry.place].traits = traits;
  }
}

bool DerivedResults::applies(const Entry& entry, CaseValues values) const {
  if (entry.kind == Kind::largest_check) {
    return std::ranges::any_of(entries_, [&](const Entry& each) {
      return each.kind == Kind::check &&
             (each.combinations.empty() || each.combinations[static_cast<std::size_t>(values[combination_->slot])]);
    });
  }
  return entry.combinations.empty() || entry.combinations[static_cast<std::size_t>(values[combination_->slot])];
}

bool DerivedResults::applies(std::size_t place, CaseValues values) const {
  const auto entry = std::ranges::find(entries_, place, &Entry::place);
  return entry == entries_.end() || applies(*entry, values);
}

std::string DerivedResults::check_places(const std::vector<Variable>& variables) const {
  std::string lines;
  for (const Entry& entry : entries_) {
    if (entry.kind != Kind::check) {
      continue;
    }
    std::vector<std::string> places;
    for (const std::string& part : with_parts(entry.formulas[0].names())) {
      const auto place =
          std::ranges::find(variables, "place." + part, [](const Variable& each) { return folded(each.name); });
      places.insert(places.end(), place != variables.end() ? 1 : 0, place != variables.end() ? place->name : "");
    }
    lines += fmt::format("{}{}:{}", lines.empty() ? "" : "\n", entry.name, places.size() == 1 ? places[0] : "");
  }
  return lines;
}

/// A check that cannot be made has failed, so its utilisation is infinite.
double DerivedResults::value_of(const Entry& entry, CaseValues values, Status status,
                                const Quantity::Results& results) const {
  if (entry.kind == Kind::formula) {
    return status == Status::invalid ? not_given : entry.quantities[0](values, results);
  }
  if (entry.kind == Kind::check) {
    const double demand = entry.quantities[0](values, results);
    const double capacity = entry.quantities[1](values, results);
    return status == Status::ok && capacity > 0 && !std::isnan(demand) ? demand / capacity : infinity;
  }
  double largest = not_given;
  for (const Entry& check : entries_) {
    largest = check.kind == Kind::check ? std::fmax(largest, results(check.place)) : largest;
  }
  return largest;
}

void DerivedResults::fill(const CaseTable& cases, Block& block) const {
  for (std::size_t row = 0; row < cases.size() && !entries_.empty(); ++row) {
    const Quantity::Results results = [&block, row](std::size_t place) { return block.values[place].real[row]; };
    for (const std::size_t index : order_) {
      if (const Entry& entry = entries_[index]; applies(entry, cases[row])) {
        block.values[entry.place].real[row] = value_of(entry, cases[row], block.status(row), results);
      }
    }
  }
}

}  // namespace snapsweep
