#pragma once

namespace snapsweep {

inline constexpr const char* version = "0.2.0";

}  // namespace snapsweep
