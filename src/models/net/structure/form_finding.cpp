// The force density method (Schek): where each member pulls with a force in proportion to its length, the equilibrium
// of the nodes is linear in their positions.
#include <Eigen/SparseCholesky>
#include <algorithm>

#include "src/models/net/structure/structure.hpp"

namespace snapsweep::net {

namespace {

/// The equations of the nodes that are free along one axis. Axes that are held alike share them.
class Balance {
public:
  Balance(const Framework& framework, std::span<const double> densities, std::size_t axis)
      : framework_(framework), densities_(densities) {
    for (const std::array<bool, 3>& held : framework.held) {
      equations_.push_back(held.at(axis) ? -1 : size_++);
    }
    scales_ = Eigen::VectorXd::Constant(size_, 1e-150);
    std::vector<Eigen::Triplet<double>> entries;
    for_each_end([&](int equation, int, int other, double density) {
      entries.emplace_back(equation, equation, density);
      scales_(equation) += std::abs(density);
      if (equations_[other] >= 0) {
        entries.emplace_back(equation, equations_[other], -density);
      }
    });
    // With this shift a singular matrix still has factors, which show where it is so. Refinement takes it out again.
    for (int equation = 0; equation < size_; ++equation) {
      entries.emplace_back(equation, equation, 1e-13 * scales_(equation));
    }
    Eigen::SparseMatrix<double> matrix(size_, size_);
    matrix.setFromTriplets(entries.begin(), entries.end());
    factors_.compute(matrix);
  }

  /// One that a small force would move without bound.
  std::optional<int> loose_node() const {
    if (size_ == 0) {
      return std::nullopt;
    }
    const auto probe = Eigen::VectorXd::NullaryExpr(
        size_, [this](Eigen::Index row) { return scales_(row) * (2 + kernels::scattered(static_cast<int>(row))); });
    Eigen::Index worst = 0;
    if (factors_.info() == Eigen::Success && factors_.solve(probe.eval()).cwiseAbs().maxCoeff(&worst) < 1e10) {
      return std::nullopt;
    }
    return static_cast<int>(std::ranges::find(equations_, worst) - equations_.begin());
  }

  void settle(std::vector<Vector>& positions, double Vector::* along) const {
    constexpr int passes = 4;
    for (int pass = 0; pass < passes && size_ > 0; ++pass) {
      Eigen::VectorXd forces = Eigen::VectorXd::Zero(size_);
      for_each_end([&](int equation, int own, int other, double density) {
        forces(equation) += density * (positions[other].*along - positions[own].*along);
      });
      const Eigen::VectorXd moves = factors_.solve(forces);
      for (std::size_t node = 0; node < positions.size(); ++node) {
        positions[node].*along += equations_[node] >= 0 ? moves(equations_[node]) : 0;
      }
    }
  }

private:
  /// Calls `use(equation, its node, the other node, density)` for each free end of a member.
  template <class Use>
  void for_each_end(Use use) const {
    for (std::size_t index = 0; index < densities_.size(); ++index) {
      const Framework::Member& member = framework_.members[index];
      for (const auto& [own, other] : {std::pair(member.from, member.to), std::pair(member.to, member.from)}) {
        if (equations_[own] >= 0) {
          use(equations_[own], own, other, densities_[index]);
        }
      }
    }
  }

  const Framework& framework_;
  std::span<const double> densities_;
  std::vector<int> equations_;  ///< of each node, or -1
  int size_ = 0;
  Eigen::VectorXd scales_;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
};

}  // namespace

std::optional<int> find_form(const Framework& framework, std::span<const double> densities,
                             std::vector<Vector>& positions) {
  constexpr std::array axes{&Vector::x, &Vector::y, &Vector::z};
  std::optional<Balance> balance;
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const auto is_held_otherwise = [axis](const std::array<bool, 3>& held) {
      return held.at(axis) != held.at(axis - 1);
    };
    if (!balance || std::ranges::any_of(framework.held, is_held_otherwise)) {
      if (const std::optional<int> node = balance.emplace(framework, densities, axis).loose_node()) {
        return (3 * *node) + static_cast<int>(axis);
      }
    }
    balance->settle(positions, axes.at(axis));
  }
  return std::nullopt;
}

}  // namespace snapsweep::net
