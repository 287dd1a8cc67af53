#pragma once

namespace snapsweep {

inline constexpr const char* version = "0.3.0";

}  // namespace snapsweep
