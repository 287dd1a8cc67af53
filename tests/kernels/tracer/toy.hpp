// A structure of two unknowns with closed forms, on which the tracer is tested by itself.
#pragma once

#include <Eigen/Dense>
#include <functional>
#include <memory>

#include "kernels/path/resample.hpp"
#include "kernels/tracer/programme.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {

/// The load does work on the first unknown, and the strain is a hundredth of that.
struct Toy {
  struct Response {
    Eigen::Vector2d forces;
    Eigen::Matrix2d stiffness;
  };

  std::function<Response(double controlled, double free)> respond;
  std::function<void(double controlled, double free)> commit = [](double, double) {};
  double yield_deflection = kernels::unbounded;
  kernels::PathSettings settings{
      .height = 1, .stroke = 1, .turn = 1, .range = 2, .sweep = 6, .end = 2.5, .tolerance = 1e-7, .steps = 40};
};

/// The load is w (w - 1) (w - 2) / 2 + slope w, and the second unknown stays at 0.
inline Toy snapping_toy(double slope = 0) {
  return {[slope](double w, double v) -> Toy::Response {
    return {{(0.5 * w * (w - 1) * (w - 2)) + (slope * w), v},
            Eigen::Matrix2d{{(1.5 * w * w) - (3 * w) + 1 + slope, 0}, {0, 1}}};
  }};
}

/// The same snap in the second unknown, pushed through a spring.
inline Toy sprung_toy(double spring) {
  return {[spring](double w, double v) -> Toy::Response {
    return {{spring * (w - v), (0.5 * v * (v - 1) * (v - 2)) - (spring * (w - v))},
            Eigen::Matrix2d{{spring, -spring}, {-spring, (1.5 * v * v) - (3 * v) + 1 + spring}}};
  }};
}

/// The energy is (w - v^2 / 2)^2 / 2 + v^2 / 2 + firmness v^4 / 4. It bifurcates at a load of 1, and
/// then the load is 1 + firmness v^2 at w = load + v^2 / 2.
inline Toy buckling_toy(double firmness) {
  return {[firmness](double w, double v) -> Toy::Response {
    const double load = w - (0.5 * v * v);
    return {{load, v * (1 - load + (firmness * v * v))},
            Eigen::Matrix2d{{1, -v}, {-v, 1 - load + ((1 + (3 * firmness)) * v * v)}}};
  }};
}

/// A spring that yields at 0.2 and then hardens with a slope of 0.1, beside the snapping toy's if it `snaps`.
inline Toy plastic_toy(bool snaps) {
  const auto slip = std::make_shared<double>(0);
  const auto slip_at = [slip](double w) { return std::clamp(*slip, w - 0.2, w + 0.2); };
  return {[=](double w, double v) {
            Toy::Response response = snapping_toy().respond(snaps ? w : 0, v);
            response.forces[0] += w - (0.9 * slip_at(w));
            response.stiffness(0, 0) = (snaps ? response.stiffness(0, 0) : 0) + (slip_at(w) == *slip ? 1 : 0.1);
            return response;
          },
          [=](double w, double /*v*/) { *slip = slip_at(w); }, 0.2};
}

class ToyPath {
public:
  explicit ToyPath(Toy toy, const std::vector<kernels::Stage>& later = {})
      : toy_(std::move(toy)),
        stages_(usual_stages_and(later)),
        knots_(static_cast<std::size_t>(kernels::knot_capacity(toy_.settings, kernels::Stages::of(stages_)))),
        programme_(toy_.settings, kernels::Stages::of(stages_), knots_.data(), {}, &outcome_) {
    for (kernels::Move<double> move{}; !programme_.is_done();) {
      if (move.commit != 0) {
        toy_.commit(of(state)[0], of(state)[1]);
      }
      kernels::apply_move(move, kernels::PathVectors<double>{table(state), table(anchor), table(heading), table(bend),
                                                             table(direction), table(correction), table(tangent), 3});
      move = programme_.decide(read(move), [this](kernels::Place place) {
        const Eigen::Vector2d moved = place == kernels::Place::anchor ? of(anchor) : of(state) + of(correction);
        return kernels::Extent{0.01 * moved[0], moved.norm()};
      });
    }
  }

  const kernels::PathRecord& path() const { return programme_.path(); }
  const kernels::Events& events() const { return path().events(); }
  kernels::ProgrammeOutcome outcome() const { return outcome_; }

private:
  enum Vector : std::uint8_t { state, anchor, heading, bend, direction, correction, tangent };

  static std::vector<kernels::Stage> usual_stages_and(std::vector<kernels::Stage> later) {
    later.insert(later.begin(), kernels::usual_stages.begin(), kernels::usual_stages.end());
    return later;
  }

  kernels::Table<double> table(Vector which) { return {vectors_.col(which).data(), 1}; }
  Eigen::Vector2d of(Vector which) const { return vectors_.col(which).head<2>(); }

  kernels::Reading<double> read(const kernels::Move<double>& move) {
    const Eigen::Vector2d now = of(state);
    const Eigen::Vector2d step = now - of(anchor);
    auto [forces, stiffness] = toy_.respond(now[0], now[1]);
    forces += (move.viscosity * step) - Eigen::Vector2d(vectors_(2, state), 0);
    stiffness += move.viscosity * Eigen::Matrix2d::Identity();
    Eigen::Matrix3d bordered{{0, 0, -1}, {0, 0, 0}, {-1, 0, 0}};
    bordered.topLeftCorner<2, 2>() = stiffness;
    const Eigen::Vector2d side =
        (move.seed * Eigen::Vector2d::Ones()) + (move.echo * of(direction)) - (move.balance * forces);
    vectors_.col(correction) =
        bordered.inverse() * Eigen::Vector3d(side[0], side[1], move.balance * (now[0] - move.target));
    vectors_.col(tangent) = -bordered.inverse().col(2);

    kernels::Reading<double> reading{};
    if (move.keep_normal != 0) {
      reading.control_correction = -of(heading).dot(of(correction)) / of(heading).dot(of(tangent));
      vectors_.col(correction) += reading.control_correction * vectors_.col(tangent);
    }
    const Eigen::Vector3d next = vectors_.col(state) + vectors_.col(correction);
    reading.value = {next[2], next[0], 0, next[1]};
    reading.rate = {vectors_(2, tangent), 1, 0, vectors_(1, tangent)};
    reading.unstable_under_control = stiffness(1, 1) < 0 ? 1 : 0;
    reading.unstable_under_load = reading.unstable_under_control + (reading.rate.load < 0 ? 1 : 0);
    reading.force_level = 1;
    reading.stored_energy = now.squaredNorm();
    reading.rounding_energy = 1e-24;
    reading.step_energy = step.squaredNorm();
    reading.correction_energy = of(correction).squaredNorm();
    reading.step_rotation = step.norm();
    reading.step_movement = step.norm();
    reading.step_departure = (step - (move.travel * of(tangent))).norm();
    reading.correction_rotation = of(correction).norm();
    reading.rotation_rate = of(tangent).norm();
    reading.reach_rate = 1 / toy_.yield_deflection;
    reading.virgin_reach = now[0] / toy_.yield_deflection;
    return reading;
  }

  Toy toy_;
  std::vector<kernels::Stage> stages_;
  std::vector<kernels::Knot> knots_;
  kernels::ProgrammeOutcome outcome_;
  kernels::Programme programme_;
  Eigen::Matrix<double, 3, 7> vectors_ = Eigen::Matrix<double, 3, 7>::Zero();
};

/// The snapping toy's peak is at w = 1 - 1/sqrt(3), and its trough is the mirror image.
inline const double toy_peak = 1 / std::sqrt(27.0);

}  // namespace snapsweep::test
