// Miyamoto's route to the buckling loads: dense matrices, Cholesky, then a standard eigenproblem.
#pragma once

#include <Eigen/Dense>
#include <vector>

namespace snapsweep::test {

struct DenseElement {
  double length;
  double bending_stiffness;
  double foundation_modulus;
  double prop = 0;    ///< at its start
  double hinge = -1;  ///< likewise; negative for none
};

/// Lowest first, for a bar with both ends fixed.
inline Eigen::VectorXd dense_buckling_loads(const std::vector<DenseElement>& elements) {
  auto size = static_cast<Eigen::Index>(2 * elements.size()) + 2;
  for (const DenseElement& element : elements) {
    size += element.hinge >= 0 ? 1 : 0;
  }
  Eigen::MatrixXd stiffness = Eigen::MatrixXd::Zero(size, size);
  Eigen::MatrixXd geometric = stiffness;
  Eigen::Index deflection = 0;
  Eigen::Index rotation = 1;
  for (const auto& [h, bending, foundation, prop, hinge] : elements) {
    stiffness(deflection, deflection) += prop;
    if (hinge >= 0) {
      stiffness.block<2, 2>(rotation, rotation) += hinge * Eigen::Matrix2d{{1, -1}, {-1, 1}};
      ++rotation;
    }
    const Eigen::Matrix4d flexure{{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}};
    const Eigen::Matrix4d soil{{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}};
    const Eigen::Matrix4d thrust{{36, 3, -36, 3}, {3, 4, -3, -1}, {-36, -3, 36, -3}, {3, -1, -3, 4}};
    const std::array places{deflection, rotation, rotation + 1, rotation + 2};
    for (int row = 0; row < 4; ++row) {
      for (int column = 0; column < 4; ++column) {
        const double scale = (row % 2 == 1 ? h : 1) * (column % 2 == 1 ? h : 1);
        stiffness(places[row], places[column]) +=
            scale * ((bending / (h * h * h) * flexure(row, column)) + (foundation * h / 420 * soil(row, column)));
        geometric(places[row], places[column]) += scale * thrust(row, column) / (30 * h);
      }
    }
    deflection = rotation + 1;
    rotation += 2;
  }
  const Eigen::GeneralizedSelfAdjointEigenSolver<Eigen::MatrixXd> solver(geometric.block(2, 2, size - 4, size - 4),
                                                                         stiffness.block(2, 2, size - 4, size - 4),
                                                                         Eigen::EigenvaluesOnly | Eigen::Ax_lBx);
  return solver.eigenvalues().reverse().cwiseInverse();
}

}  // namespace snapsweep::test
