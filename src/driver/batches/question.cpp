#include "src/driver/batches/question.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/design/probability.hpp"

namespace snapsweep {

namespace {

void require_random_inputs(const Settings& settings, std::string_view table, bool needs_count) {
  if (std::ranges::count(settings.all(), Variation::random, &Setting::variation) == 0) {
    settings.origin_of(table).refuse(table, "needs at least one parameter that follows a distribution");
  }
  if (needs_count && settings.find("sampling.count") == nullptr) {
    settings.origin_of(table).refuse("sampling.count", "is missing. Give the number of samples under [sampling]");
  }
}

ResponseName result_name(const Item& item, std::string_view key) {
  if (item.kind != Item::Kind::text) {
    item.origin.refuse(key, "must be the name of a result, not " + item.describe());
  }
  return {&item, key};
}

std::vector<ResponseName> read_sensitivity(const Settings& settings) {
  constexpr std::string_view key = "sensitivity.responses";
  const Setting* responses = settings.find(key);
  if (responses == nullptr || (responses->item.kind == Item::Kind::list && responses->item.items.empty())) {
    settings.origin_of(key).refuse(key, "must list the results that get Sobol indices");
  }
  require_random_inputs(settings, "sensitivity", true);
  if (const Setting* pairs = settings.find("sampling.correlations"); pairs != nullptr && !pairs->item.items.empty()) {
    pairs->refuse("Sobol indices are defined for independent inputs only");
  }
  if (responses->item.kind != Item::Kind::list) {
    return {result_name(responses->item, key)};
  }
  return mapped(responses->item.items, [&](const Item& item) { return result_name(item, key); });
}

FailureMode read_mode(const Settings& settings, const std::string& table, const std::string& name) {
  const Origin origin = settings.origin_of(table);
  const Setting* below = settings.find(table + ".fails_below");
  const Setting* threshold = below != nullptr ? below : settings.find(table + ".fails_above");
  if (threshold == nullptr) {
    origin.refuse(table + ".fails_below", "is missing. Give it or fails_above, as a number, a list or a distribution");
  }
  const Setting* response = settings.find(table + ".response");
  if (response == nullptr) {
    origin.refuse(table + ".response", "is missing. Give the name of the result that decides failure");
  }
  return {name, result_name(response->item, response->key), threshold};
}

std::vector<FailureMode> read_modes(const Settings& settings) {
  std::vector<FailureMode> modes = mapped(settings.names_in("reliability.modes"), [&](const std::string& name) {
    return read_mode(settings, "reliability.modes." + name, name);
  });
  if (modes.empty()) {
    return {read_mode(settings, "reliability", "")};
  }
  for (const char* key : {"reliability.response", "reliability.fails_below", "reliability.fails_above"}) {
    if (const Setting* single = settings.find(key)) {
      single->refuse("cannot stand beside [reliability.modes]. Make it a mode of its own");
    }
  }
  return modes;
}

/// Near the index, Monte Carlo must see enough failures to tell one value from the next.
void require_enough_samples(const Settings& settings) {
  constexpr double least_failures = 10;
  for (const double index : settings.possible("target.reliability_index")) {
    const double needed = std::ceil(least_failures / normal_cdf(-std::abs(index)));
    if (settings.value("sampling.count") < needed) {
      settings.find("sampling.count")
          ->refuse(fmt::format("monte_carlo needs at least {:.0f} samples for a reliability index of {}. form, sorm "
                               "and importance need far fewer",
                               needed, index));
    }
  }
}

Target read_target(const Settings& settings, std::optional<Method> method) {
  const Setting* sought = &*std::ranges::find(settings.all(), Variation::sought, &Setting::variation);
  Target target{sought, settings.find("target.reliability_index"), std::nullopt};
  if (target.demand == nullptr) {
    const Setting* response = settings.find("target.response");
    target.demand = settings.find("target.equals");
    if (response == nullptr || target.demand == nullptr) {
      settings.origin_of("target").refuse("target", "needs a demand: either reliability_index, or response and equals");
    }
    target.response = result_name(response->item, response->key);
  } else if (!method) {
    target.demand->refuse("needs a [reliability] table, which says what failure is");
  }
  if (target.demand->variation == Variation::random) {
    target.demand->refuse("must be a number, a list or a range");
  }
  if (!target.response && method == Method::monte_carlo) {
    require_enough_samples(settings);
  }
  return target;
}

records::MeasuredPath read_measured(const Settings& settings) {
  const Setting* curve = settings.find("fit.curve");
  if (curve == nullptr) {
    settings.origin_of("fit").refuse("fit.curve", "is missing. Give the table of measured deflections and loads");
  }
  for (const char* key : {"path.at", "path.points", "path.stop", "envelope.over"}) {
    if (const Setting* given = settings.find(key)) {
      given->refuse("cannot stand beside [fit], which needs one whole path at the deflections of its curve");
    }
  }
  records::MeasuredPath measured(*curve);
  if (std::ssize(measured.loads) <= std::ranges::count(settings.all(), Variation::sought, &Setting::variation)) {
    curve->refuse("needs more readings than there are keys to fit");
  }
  return measured;
}

}  // namespace

Question::Question(const Settings& settings) {
  if (settings.has_table("sensitivity")) {
    sensitivity_responses = read_sensitivity(settings);
  }
  if (settings.has_table("reliability")) {
    method = static_cast<Method>(settings.value("reliability.method"));
    modes = read_modes(settings);
    require_random_inputs(settings, "reliability", method != Method::form && method != Method::sorm);
    if (method == Method::subset && !from_to(100, 1e7).holds(settings.value("sampling.count"))) {
      settings.find("sampling.count")->refuse("subset simulation needs from 100 to 10000000 samples for each level");
    }
  }
  if (settings.has_table("target")) {
    target = read_target(settings, method);
  } else if (settings.has_table("optimise")) {
    goal.emplace(settings);
  } else if (settings.has_table("fit")) {
    measured = read_measured(settings);
  }
  for (const Setting& setting : settings.all()) {
    sought.insert(sought.end(), setting.variation == Variation::sought ? 1 : 0, &setting);
  }
}

std::vector<std::string> Question::needs() const {
  std::vector<std::string> names = goal ? goal->names() : std::vector<std::string>();
  for (const ResponseName& response : responses()) {
    names.push_back(folded(response.item->text));
  }
  if (measured) {
    names.insert(names.end(), {"path_load", "trusted_deflection"});
  }
  return names;
}

std::vector<ResponseName> Question::responses() const {
  std::vector<ResponseName> names = sensitivity_responses;
  std::ranges::transform(modes, std::back_inserter(names), &FailureMode::response);
  if (target && target->response) {
    names.push_back(*target->response);
  }
  return names;
}

const Setting* Question::threshold_axis() const {
  const auto listed =
      std::ranges::find(modes, Variation::axis, [](const FailureMode& mode) { return mode.threshold->variation; });
  return listed == modes.end() || !sought.empty() ? nullptr : listed->threshold;
}

std::size_t find_response(const std::vector<Variable>& variables, const ResponseName& name, bool words_too) {
  const Item& item = *name.item;
  std::vector<std::string> allowed;
  for (std::size_t index = 0; index < variables.size(); ++index) {
    if (variables[index].group == "results" && (words_too || variables[index].words.empty())) {
      if (folded(variables[index].name) == folded(item.text)) {
        return index;
      }
      allowed.push_back(variables[index].name);
    }
  }
  item.origin.refuse(name.key, fmt::format("{} is not among the results.{} It must be {}", item.describe(),
                                           suggestion_for(item.text, allowed), listed(allowed)));
}

}  // namespace snapsweep
