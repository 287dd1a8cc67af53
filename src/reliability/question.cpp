#include "src/reliability/question.hpp"

#include <algorithm>

#include "src/study/words.hpp"

namespace snapsweep::reliability {

namespace {

void require_random_inputs(const Settings& settings, std::string_view table, bool needs_count) {
  if (std::ranges::count(settings.all(), Variation::random, &Setting::variation) == 0) {
    settings.origin_of(table).refuse(table, "needs at least one parameter that follows a distribution");
  }
  if (needs_count && settings.find("sampling.count") == nullptr) {
    settings.origin_of(table).refuse("sampling.count", "is missing. Give the number of samples under [sampling]");
  }
}

const Item* result_name(const Item& item, std::string_view key) {
  if (item.kind != Item::Kind::text) {
    item.origin.refuse(key, "must be the name of a result, not " + item.describe());
  }
  return &item;
}

std::vector<const Item*> read_sensitivity(const Settings& settings) {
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
  std::vector<const Item*> names;
  for (const Item& item : responses->item.items) {
    names.push_back(result_name(item, key));
  }
  return names;
}

}  // namespace

Question::Question(const Settings& settings) {
  if (settings.has_table("sensitivity")) {
    sensitivity_responses = read_sensitivity(settings);
  }
  if (!settings.has_table("reliability")) {
    return;
  }
  const Origin origin = settings.origin_of("reliability");
  method = static_cast<Method>(settings.value("reliability.method"));
  const Setting* below = settings.find("reliability.fails_below");
  threshold = below != nullptr ? below : settings.find("reliability.fails_above");
  if (threshold == nullptr) {
    origin.refuse("reliability.fails_below",
                  "is missing. Give it or fails_above, as a number, a list or a distribution");
  }
  const Setting* name = settings.find("reliability.response");
  if (name == nullptr) {
    origin.refuse("reliability.response", "is missing. Give the name of the result that decides failure");
  }
  response = result_name(name->item, name->key);
  require_random_inputs(settings, "reliability", method != Method::form);
  if (method == Method::subset && !from_to(100, 1e7).holds(settings.value("sampling.count"))) {
    settings.find("sampling.count")->refuse("subset simulation needs from 100 to 10000000 samples for each level");
  }
}

std::vector<std::string> Question::response_names() const {
  std::vector<std::string> names;
  if (response != nullptr) {
    names.push_back(folded(response->text));
  }
  for (const Item* name : sensitivity_responses) {
    names.push_back(folded(name->text));
  }
  return names;
}

const Setting* Question::threshold_axis() const {
  return threshold != nullptr && threshold->variation == Variation::axis ? threshold : nullptr;
}

std::size_t find_response(const std::vector<Variable>& variables, const Item& name, std::string_view key,
                          bool words_too) {
  std::vector<std::string> allowed;
  for (std::size_t index = 0; index < variables.size(); ++index) {
    if (variables[index].group == "results" && (words_too || variables[index].words.empty())) {
      if (folded(variables[index].name) == folded(name.text)) {
        return index;
      }
      allowed.push_back(variables[index].name);
    }
  }
  name.origin.refuse(key, fmt::format("{} is not among the results. Did you mean {}? It must be {}", name.describe(),
                                      nearest(name.text, allowed), listed(allowed)));
}

}  // namespace snapsweep::reliability
