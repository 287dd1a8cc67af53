// A plane about which a net may be its own mirror image.
#pragma once

#include <optional>

#include "src/models/net/framework/framework.hpp"
#include "src/models/net/solving/nets.hpp"

namespace snapsweep::net {

struct Mirror {
  /// Through the middle of the framework, if its plan, its supports and its groups are symmetric along `axis`. A member
  /// may cross the plane only at right angles.
  static std::optional<Mirror> of(const Framework& framework, int axis);

  /// Whether all of a case's own values are symmetric too.
  bool fits(const Slot& slot) const;
  Vector image_of(const Vector& vector) const {
    return {axis == 0 ? -vector.x : vector.x, axis == 1 ? -vector.y : vector.y, vector.z};
  }

  int axis;
  std::vector<int> sides;  ///< of each node: -1, 1, or 0 in the plane
  std::vector<int> node_images;
  std::vector<int> member_images;
};

}  // namespace snapsweep::net
