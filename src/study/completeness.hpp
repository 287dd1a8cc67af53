#pragma once

#include "src/study/settings.hpp"

namespace snapsweep {

/// Whether some case of the study meets `condition`. `key` lends its names to the condition's stars.
bool may_hold(const Settings& settings, const Condition& condition, std::string_view key = {});

/// Refuses a study that lacks a key or says one thing twice. Returns a note for each key that has
/// no effect, which is no error, so that an override can switch a law or a shape.
std::vector<std::string> check_completeness(const Settings& settings);

}  // namespace snapsweep
