#pragma once

#include "src/models/common/model.hpp"

namespace snapsweep::column {

/// Without `wants_shapes`, they are stored only if the study asks.
std::unique_ptr<Model> make_model(Settings& settings, bool wants_shapes);

}  // namespace snapsweep::column
