#include "kernels/frame/ends.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using SpaceEnds = kernels::frame::Ends<double, 3>;
using SpaceMotions = kernels::frame::Motions<double, 3>;

const kernels::frame::Beam<double> skew_beam{
    .chord = {2, 1, 2}, .axes = {{{1 / 3.0, 2 / 3.0, -2 / 3.0}, {-2 / 3.0, 2 / 3.0, 1 / 3.0}}}, .length = 3};
constexpr SpaceEnds::Forces some_forces{1.0, -2.0, 0.7, 1.3, 0.4, -0.9};

SpaceEnds ends_at(SpaceMotions motions, int changed = 0, double by = 0) {
  motions[changed] += by;
  return {skew_beam, motions, some_forces, 1.0};
}

TEST_CASE("a beam that turns as a whole is not deformed") {
  const kernels::Vector<double> turn{0.9, -1.7, 0.4};
  const kernels::Vector<double> parting = kernels::frame::Turn(turn).of(skew_beam.chord) - skew_beam.chord;
  const SpaceEnds ends = ends_at({{parting.x, parting.y, parting.z, turn.x, turn.y, turn.z, turn.x, turn.y, turn.z}});
  for (const double deformation : ends.deformations) {
    CHECK_THAT(deformation, within(0, 1e-14));
  }
}

TEST_CASE("the rates of a beam's deformations are their derivatives") {
  const SpaceMotions motions{{0.3, -0.5, 0.2, 0.1, 0.3, -0.4, 0.2, -0.1, -0.5}};
  for (int motion = 0; motion < 9; ++motion) {
    for (int force = 0; force < 6; ++force) {
      const double change =
          ends_at(motions, motion, 1e-6).deformations[force] - ends_at(motions, motion, -1e-6).deformations[force];
      CHECK_THAT(ends_at(motions).rates[force][motion], within(change / 2e-6, 1e-8));
    }
  }
}

TEST_CASE("the stiffness of a beam's turning is the second derivative of its forces' work") {
  const SpaceMotions motions{{0.3, -0.5, 0.2}};
  for (int row = 0; row < 9; ++row) {
    for (int column = 0; column < 9; ++column) {
      double change = 0;
      for (int force = 0; force < 6; ++force) {
        change += some_forces[force] * (ends_at(motions, column, 1e-6).rates[force][row] -
                                        ends_at(motions, column, -1e-6).rates[force][row]);
      }
      CHECK_THAT(ends_at(motions).turning[kernels::frame::entry_of(row, column)], within(change / 2e-6, 1e-8));
    }
  }
}

}  // namespace
}  // namespace snapsweep::test
