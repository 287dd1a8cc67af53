#include "src/models/arch/geometry/joints.hpp"

#include <algorithm>

#include "src/base/words.hpp"

namespace snapsweep::arch {

Joints::Joints(const Inputs& inputs, const NamedKeys& keys, const Axis& axis, double bending_stiffness) {
  const auto of_support = [](Support support, double stiffness) {
    return support == Support::fixed ? infinity : stiffness;
  };
  joints_ = {
      {0, of_support(inputs.as<Support>("supports.left"), inputs["supports.left_stiffness"]), "supports.left"},
      {1, of_support(inputs.as<Support>("supports.right"), inputs["supports.right_stiffness"]), "supports.right"}};
  for (const HingeKeys& keys_of_hinge : keys.hinges) {
    const Joint hinge{axis.place_of(keys_of_hinge.position(inputs.values())), keys_of_hinge.stiffness(inputs.values()),
                      keys_of_hinge.position.key};
    const auto next = std::ranges::lower_bound(joints_, hinge.place - same_node, {}, &Joint::place);
    if (next->place <= hinge.place + same_node) {
      next->stiffness = 1 / ((1 / next->stiffness) + (1 / hinge.stiffness));
    } else {
      joints_.insert(next, hinge);
    }
  }
  for (Joint& joint : joints_) {
    // It turns less than the fibres' noise, and would only cost the solver digits.
    if (joint.stiffness > 1e7 * bending_stiffness) {
      joint.stiffness = infinity;
    }
  }
}

std::optional<Fault> Joints::fault(const Axis& axis, double depth) const {
  const Joint* last = nullptr;
  for (const Joint& joint : joints_) {
    if (joint.stiffness != 0) {
      continue;
    }
    if (last != nullptr && (last->place > 0 || joint.place < 1)) {
      const Point from = axis.at(last->place);
      const Point to = axis.at(joint.place);
      if (const double gap = axis.span() * std::hypot(to.x - from.x, to.y - from.y); gap < 0.5 * depth) {
        const auto [hinge, other] = joint.place < 1 ? std::pair(joint.key, last->key) : std::pair(last->key, joint.key);
        return Fault{
            std::string(hinge),
            fmt::format("the hinge is {:.3g} from that of {}, which is less than half the section's depth. Put "
                        "them in one place, or further apart",
                        gap, other)};
      }
    }
    last = &joint;
  }
  return std::nullopt;
}

std::string_view Joints::asymmetry() const {
  for (std::size_t index = joints_.size(); index-- > 0;) {
    const Joint& joint = joints_[index];
    const Joint& mirror = joints_[joints_.size() - 1 - index];
    if (joint.stiffness != mirror.stiffness || std::abs(joint.place + mirror.place - 1) > 1e-12) {
      return joint.key;
    }
  }
  return {};
}

/// A fixed arch has three forces to spare. Each free joint takes one, and so does a roller, unless they lie so that
/// they take the same.
std::string Joints::mechanism(const Axis& axis, bool on_roller) const {
  if (!has_hinges()) {
    return {};
  }
  std::vector<Point> pins;
  std::vector<std::string> names;
  for (const Joint& joint : joints_) {
    if (joint.stiffness == 0) {
      pins.push_back(axis.at(joint.place));
      names.emplace_back(joint.key.starts_with("hinges") ? joint.key.substr(0, joint.key.rfind('.')) : joint.key);
    }
  }
  if (on_roller) {
    names.emplace_back("the roller");
  }
  if (names.size() > 3) {
    return listed(names, "and") +
           " are all free, and an arch stands with three at most. Fix an end, or give one a spring";
  }
  if (names.size() < 3) {
    return {};
  }
  const Point first{pins[1].x - pins[0].x, pins[1].y - pins[0].y};
  const Point second = on_roller ? Point{0, 1} : Point{pins[2].x - pins[0].x, pins[2].y - pins[0].y};
  const bool in_line = std::abs((first.x * second.y) - (first.y * second.x)) <
                       1e-9 * std::hypot(first.x, first.y) * std::hypot(second.x, second.y);
  return in_line ? listed(names, "and") + " are free, and lie in one line" : "";
}

}  // namespace snapsweep::arch
