// A plane about which a net may be its own mirror image.
#pragma once

#include <optional>

#include "src/models/net/framework/framework.hpp"
#include "src/models/net/solving/nets.hpp"

namespace snapsweep::net {

inline Vector with_signs(const Vector& vector, const Vector& signs) {
  return {vector.x * signs.x, vector.y * signs.y, vector.z * signs.z};
}

struct Mirror {
  /// Through the middle of the framework, if its plan, its supports and its groups are symmetric along `axis`. A member
  /// may cross the plane only at right angles.
  static std::optional<Mirror> of(const Framework& framework, int axis);

  /// Whether all of a case's own values are symmetric too.
  bool fits(const Slot& slot) const;
  Vector image_of(const Vector& vector) const { return with_signs(vector, signs); }

  int axis;
  Vector signs{axis == 0 ? -1.0 : 1.0, axis == 1 ? -1.0 : 1.0, 1};
  std::vector<int> sides;  ///< of each node: -1, 1, or 0 in the plane
  std::vector<int> node_images;
  std::vector<int> member_images;
  std::vector<int> low_nodes;      ///< with those in the plane
  std::vector<int> first_members;  ///< of each pair
};

}  // namespace snapsweep::net
