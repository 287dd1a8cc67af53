// A net or a frame ends in one state. Those that a study asks for besides come from analyses that end in them.
#pragma once

#include <functional>

#include "src/models/common/model.hpp"
#include "src/models/common/occasion.hpp"

namespace snapsweep::net {

/// That of output.fields, unless those are of the last state or are not wanted.
std::optional<Occasion> occasion_of_fields(const Settings& settings);
bool wants_fields(const Settings& settings);

/// That of a watch, if it has one.
std::optional<Occasion> occasion_of_watch(const Settings& settings, const std::string& name);

bool asks_for_ultimate_state(const Settings& settings);

/// The models that `make` gives are those of the last state. It is told whether one is only a side analysis.
std::unique_ptr<Model> with_states(const Settings& settings,
                                   const std::function<std::unique_ptr<Model>(const Settings&, bool)>& make);

}  // namespace snapsweep::net
