// Where an arch may turn against a spring: at its supports and its hinges. A pin has none, and a fixed end a rigid one.
#pragma once

#include <optional>
#include <vector>

#include "src/models/arch/geometry/axis.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::arch {

struct Joint {
  double place;
  double stiffness;  ///< in the user's units
  std::string_view key;
};

class Joints {
public:
  /// `bending_stiffness` is EI over the span, beside which a spring may be rigid.
  Joints(const Inputs& inputs, const NamedKeys& keys, const Axis& axis, double bending_stiffness);

  /// From the left support to the right one. Springs in one place act in series.
  const std::vector<Joint>& all() const { return joints_; }
  bool has_hinges() const { return joints_.size() > 2; }

  std::optional<Fault> fault(const Axis& axis, double depth) const;
  /// The key of a joint that has no mirror image, or nothing.
  std::string_view asymmetry() const;
  /// How the arch can move without straining, or nothing.
  std::string mechanism(const Axis& axis, bool on_roller) const;

private:
  std::vector<Joint> joints_;
};

}  // namespace snapsweep::arch
