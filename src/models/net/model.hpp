#pragma once

#include "src/models/common/model.hpp"

namespace snapsweep::net {

/// A cable net or a truss, which differ only in the default type of their members.
std::unique_ptr<Model> make_model(const Settings& settings);

}  // namespace snapsweep::net
