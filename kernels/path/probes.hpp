// The loads by which two analyses of one structure are compared, whatever points the user has them store.
#pragma once

#include <array>

#include "kernels/path/resample.hpp"

namespace snapsweep::kernels {

struct Probes {
  static constexpr int count = 48;

  std::array<float, count> loads;

  /// They lie closer at the start and the end, where a path is steep.
  SNAPSWEEP_SCALAR static double share_of_end(int probe) {
    const double even = (probe + 1.0) / count;
    return square(even) * (3 - (2 * even));
  }

  /// Of a whole path.
  template <class Team>
  SNAPSWEEP_SCALAR void take(const Knot* knots, int knot_count, double end, const Team& team) {
    FirstReach reach(knots, knot_count);
    team.each(count, [&](int probe) SNAPSWEEP_INLINE {
      loads[probe] = static_cast<float>(reach.at(share_of_end(probe) * end).value.load);
    });
  }

  /// Where each unit by which a load differs from that of the `other` counts as so much error.
  Trust trust_beside(const Probes& other, double error_per_load, double end) const {
    Trust trust{0, 0};
    for (int probe = 0; probe < count; ++probe) {
      trust.error =
          std::fmax(trust.error, error_per_load * abs(static_cast<double>(other.loads[probe]) - loads[probe]));
      trust.deflection = trust.error <= trusted_error ? share_of_end(probe) * end : trust.deflection;
    }
    return trust;
  }
};

}  // namespace snapsweep::kernels
