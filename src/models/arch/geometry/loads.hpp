// The loads on one arch, in the user's units. [load] is the case of one that grows, with a resultant of 1.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "src/models/arch/geometry/axis.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::arch {

/// All but the last two run in the order of a named load's words.
enum class LoadKind : std::uint8_t { point, uniform, self_weight, radial, fill, pressure, sine, tapered_weight };

struct Force {
  double side = 0;  ///< to the right
  double down = 0;
};

/// The area of a tapered section over that at the crown, which is at most quadratic in the distance from there.
struct Taper {
  double crown = 0.5;
  double linear = 0;
  double quadratic = 0;

  double at(double place) const {
    const double outwards = place < crown ? 1 - (place / crown) : (place - crown) / (1 - crown);
    return 1 + (outwards * (linear + (outwards * quadratic)));
  }
};

struct Load {
  LoadKind kind;
  double from;  ///< a place, which is that of a point load too
  double to;
  Force intensity;  ///< that of a radial load or a pressure is straight down
  bool constant;
  std::string_view key;  ///< that places it
  double level = 0;      ///< of a fill, in spans. Its intensity is that at a depth of one span
  Taper taper;           ///< of a tapered weight, whose intensity is that at the crown
};

class Loads {
public:
  Loads(const Inputs& inputs, const NamedKeys& keys, const Axis& axis, const Section& crown_section);

  /// However they were written: loads of one kind do not overlap, and none is zero.
  const std::vector<Load>& all() const { return loads_; }
  /// The named ones as they were written.
  const std::vector<Load>& given() const { return given_; }
  /// Its resultant, and the sum of the sizes of its parts.
  std::pair<Force, double> total_of(const Load& load, const Axis& axis) const;
  /// The growing one, if it is the only load at a point.
  const Load* lone_point() const;
  bool is_distributed() const;
  bool has_pressure() const;
  /// Its mean between two places.
  double pressure_on(bool constant, double from, double to) const;
  bool plots_crown() const { return plots_crown_; }
  bool only_grow_downwards() const;

  /// The sum of the sizes of the net growing forces along the axis, and their mean height in spans.
  double size() const { return size_; }
  double height() const { return height_; }
  double constant_size() const { return constant_size_; }
  std::string_view growing_key() const { return growing_key_; }

  std::optional<Fault> fault(const Axis& axis) const;
  /// The key of a load that has no mirror image, or nothing.
  std::string_view asymmetry() const;

  /// The forces on nodes at `points`, which lie at `places`. The last may be the crown of half an arch.
  std::vector<Force> at_nodes(bool constant, std::span<const double> places, std::span<const Point> points) const;
  /// What is distributed over the near and the far half of each bar, at a `load`. A pressure follows the `moved`
  /// points.
  std::vector<std::array<Force, 2>> on_half_bars(double load, std::span<const double> places,
                                                 std::span<const Point> points, std::span<const Point> moved) const;

private:
  void add_plain(const Inputs& inputs, const Axis& axis);
  void add_named(const LoadKeys& keys, const Inputs& inputs, const Axis& axis, const Section& crown_section);
  struct Weight {
    double size = 0;
    double moment = 0;  ///< of that about the supports' line
  };

  Weight weigh(bool constant, const Axis& axis) const;
  bool cancel(const Axis& axis) const;

  std::vector<Load> given_;
  std::vector<Load> loads_;
  double span_;
  double size_ = 0;
  double height_ = 0;
  double constant_size_ = 0;
  bool plots_crown_ = false;
  std::string_view growing_key_;
};

/// From its keys.
Section crown_section_of(const Inputs& inputs, const Axis& axis);

/// Adds up the loads of each kind, constant ones apart from growing ones. What comes to nothing is left out, and
/// neighbouring stretches of the same intensity become one.
std::vector<Load> net_loads(std::span<const Load> given);

}  // namespace snapsweep::arch
