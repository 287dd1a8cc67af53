// The way from one accepted state to the next, and where on it a quantity reaches a level.
#pragma once

#include <cstdint>

#include "kernels/path/knot.hpp"
#include "kernels/path/outcome.hpp"

namespace snapsweep::kernels {

/// How far the material is strained. A knot does not keep this.
struct Strains {
  double virgin_reach;  ///< past 1, a fibre flows
  double reach_rate;    ///< bounds the rate of virgin_reach
  double reverse_reach;
  double largest;
};

/// What the Limits of the same names bound, in the structure's own measure.
struct Extent {
  double strain = no_value;
  double displacement = no_value;
  double tension = no_value;
};

/// Where a structure is asked for its Extent.
enum class Place : std::uint8_t { corrected_state, anchor };

struct Station {
  Knot knot;
  Strains strains;
  Extent extent;
  bool held;                ///< stable under displacement control
  bool was_let_go = false;  ///< from that control, somewhere on the way here

  SNAPSWEEP_SCALAR Event event() const {
    return {knot.value.load, knot.value.deflection, knot.value.force, extent.strain, knot.control};
  }
};

enum class Gauge : std::uint8_t { deflection, load, strain, displacement, tension, virgin_reach, reverse_reach };

/// An event is where its gauge first reaches this value.
struct Level {
  Gauge gauge;
  double value;
};

/// A place on a step is a share of it, from 0 to 1.
class Step {
public:
  SNAPSWEEP_SCALAR Step(const Station& from, const Station& to) : from_(from), to_(to) {}

  SNAPSWEEP_SCALAR const Station& from() const { return from_; }
  SNAPSWEEP_SCALAR const Station& to() const { return to_; }
  SNAPSWEEP_SCALAR Segment segment() const { return {from_.knot, to_.knot}; }

  /// Nothing inside a jump is in equilibrium, so there it is the far side.
  SNAPSWEEP_SCALAR Station at(double share) const {
    if (share >= 1 || to_.knot.joint == Joint::jump) {
      return to_;
    }
    const auto between = [share](double start, double finish) { return start + (share * (finish - start)); };
    const Strains& start = from_.strains;
    const Strains& finish = to_.strains;
    return {
        segment().at(share),
        {between(start.virgin_reach, virgin_reach()), start.reach_rate,
         between(start.reverse_reach, finish.reverse_reach), between(start.largest, finish.largest)},
        {between(from_.extent.strain, to_.extent.strain), between(from_.extent.displacement, to_.extent.displacement),
         between(from_.extent.tension, to_.extent.tension)},
        to_.held,
        to_.was_let_go};
  }

  /// Unbounded if the step ends short of the level.
  SNAPSWEEP_SCALAR double share_to(Level level) const {
    switch (level.gauge) {
      case Gauge::deflection:
        return to_.knot.value.deflection >= level.value ? segment().deflection().solve(level.value) : unbounded;
      case Gauge::load:
        return to_.knot.value.load >= level.value ? segment().load().solve(level.value) : unbounded;
      case Gauge::strain:
        return share_between(from_.extent.strain, to_.extent.strain, level.value);
      case Gauge::displacement:
        return share_between(from_.extent.displacement, to_.extent.displacement, level.value);
      case Gauge::tension:
        return share_between(from_.extent.tension, to_.extent.tension, level.value);
      case Gauge::virgin_reach:
        return share_between(from_.strains.virgin_reach, virgin_reach(), level.value);
      default:
        return share_between(from_.strains.reverse_reach, to_.strains.reverse_reach, level.value);
    }
  }

  /// Where the gauge would reach `level` if it ran straight.
  SNAPSWEEP_SCALAR static double share_between(double start, double finish, double level) {
    return finish > level ? clamp((level - start) / (finish - start), 0.0, 1.0) : unbounded;
  }

  /// The virgin reach at the step's end, had it kept its first rate.
  SNAPSWEEP_SCALAR double elastic_reach() const {
    return from_.strains.virgin_reach + (from_.strains.reach_rate * abs(segment().width()));
  }

private:
  /// Past yield the strain runs ahead, so the elastic rate places the crossing better than the step's end does.
  SNAPSWEEP_SCALAR double virgin_reach() const {
    return min(to_.strains.virgin_reach, max(elastic_reach(), 1 + epsilon));
  }

  const Station& from_;
  const Station& to_;
};

}  // namespace snapsweep::kernels
