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

struct Station {
  Knot knot;
  Strains strains;

  SNAPSWEEP_SCALAR Event event() const { return {knot.value.load, knot.value.deflection, knot.value.force}; }
};

enum class Gauge : std::uint8_t { virgin_reach, reverse_reach };

/// An event is where its gauge first passes this value.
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

  SNAPSWEEP_SCALAR Station at(double share) const {
    const auto between = [share](double start, double finish) { return start + (share * (finish - start)); };
    const Strains& start = from_.strains;
    const Strains& finish = to_.strains;
    return {segment().at(share),
            {between(start.virgin_reach, virgin_reach()), start.reach_rate,
             between(start.reverse_reach, finish.reverse_reach), between(start.largest, finish.largest)}};
  }

  /// Unbounded if the step ends short of the level.
  SNAPSWEEP_SCALAR double share_to(Level level) const {
    const bool virgin = level.gauge == Gauge::virgin_reach;
    const double start = virgin ? from_.strains.virgin_reach : from_.strains.reverse_reach;
    const double finish = virgin ? virgin_reach() : to_.strains.reverse_reach;
    return finish > level.value ? max((level.value - start) / (finish - start), 0.0) : unbounded;
  }

private:
  /// Past yield the strain runs ahead, so the elastic rate places the crossing better than the step's end does.
  SNAPSWEEP_SCALAR double virgin_reach() const {
    const double elastic = from_.strains.virgin_reach + (from_.strains.reach_rate * abs(segment().width()));
    return min(to_.strains.virgin_reach, max(elastic, 1 + 1e-9));
  }

  const Station& from_;
  const Station& to_;
};

}  // namespace snapsweep::kernels
