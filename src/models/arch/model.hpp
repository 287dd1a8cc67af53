#pragma once

#include "src/models/common/model.hpp"

namespace snapsweep::arch {

std::unique_ptr<Model> make_model(const Settings& settings, const std::vector<std::string>& responses);

}  // namespace snapsweep::arch
