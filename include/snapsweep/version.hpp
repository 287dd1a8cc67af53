#pragma once

namespace snapsweep {

inline constexpr const char* version = "0.1.0";

}  // namespace snapsweep
