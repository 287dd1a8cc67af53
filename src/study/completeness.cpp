#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

namespace {

/// For each word that the condition's key takes in the study, whether it meets the condition.
std::vector<bool> outcomes(const Settings& settings, const Condition& condition, std::string_view key) {
  const std::string subject = Schema::with_names_of(key, condition.key);
  const std::vector<std::string> words = settings.schema().find(subject)->domain.word_list();
  const std::vector<std::string> wanted = split(condition.words, ' ');
  return mapped(settings.possible(subject), [&](double value) {
    return !std::isnan(value) && std::ranges::find(wanted, words[static_cast<std::size_t>(value)]) != wanted.end();
  });
}

bool is_needed(const Settings& settings, const Parameter& parameter, std::string_view key) {
  const bool excused = !parameter.optional_when.key.empty() &&
                       std::ranges::all_of(outcomes(settings, parameter.optional_when, key), std::identity());
  return parameter.required && may_hold(settings, parameter.applies, key) && !excused;
}

void check_key(const Settings& settings, const Parameter& parameter, const std::string& key) {
  const Setting* given = settings.find(key);
  std::vector<std::string> rivals;
  bool rival_given = false;
  for (const std::string& pattern : split(parameter.rivals, ' ')) {
    rivals.push_back(Schema::with_names_of(key, pattern));
    const Setting* rival = settings.find(rivals.back());
    if (rival != nullptr && given != nullptr && rival < given && !rival->is_implied() && !given->is_implied()) {
      given->refuse(fmt::format("{} says the same in another way. Give only one of them", rival->key));
    }
    rival_given = rival_given || rival != nullptr;
  }
  if (given == nullptr && !rival_given && is_needed(settings, parameter, key)) {
    const std::string what = parameter.is_single_value() ? ", as " + parameter.domain.describe() : "";
    const std::string instead = rivals.empty() ? "" : ", or else " + listed(rivals, "and");
    settings.origin_of(key).refuse(key, fmt::format("is missing. Give it ({}){}{}", parameter.meaning, what, instead));
  }
}

/// With each of the user's names in place of each star.
void check_keys(const Settings& settings, const Parameter& parameter,
                const std::string& pattern) {  // NOLINT(misc-no-recursion)
  const std::size_t star = pattern.find('*');
  if (star == std::string::npos) {
    check_key(settings, parameter, pattern);
    return;
  }
  for (const std::string& name : settings.names_in(pattern.substr(0, star - 1))) {
    check_keys(settings, parameter, std::string(pattern).replace(star, 1, name));
  }
}

}  // namespace

bool may_hold(const Settings& settings, const Condition& condition, std::string_view key) {
  return condition.key.empty() || std::ranges::any_of(outcomes(settings, condition, key), std::identity());
}

std::vector<std::string> check_completeness(const Settings& settings) {
  for (const Parameter* parameter : settings.schema().parameters()) {
    check_keys(settings, *parameter, std::string(parameter->key));
  }
  std::vector<std::string> notes;
  for (const Setting& setting : settings.all()) {
    std::ranges::copy(setting.notes, std::back_inserter(notes));
    const Condition& applies = setting.parameter->applies;
    if (!may_hold(settings, applies, setting.key) && !setting.is_implied()) {
      notes.push_back(setting.origin.say(
          setting.key, fmt::format("has no effect unless {} is {}", Schema::with_names_of(setting.key, applies.key),
                                   listed(split(applies.words, ' ')))));
    }
  }
  return notes;
}

}  // namespace snapsweep
