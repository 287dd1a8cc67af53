#include "src/backends/cpu/large_net.hpp"

#include <Eigen/SparseCholesky>
#include <memory>

#include "kernels/net/advance.hpp"

namespace snapsweep::cpu {

namespace {

using Matrix = Eigen::SparseMatrix<double>;
/// The equations are numbered in a good order already.
using Solver = Eigen::SimplicialLDLT<Matrix, Eigen::Lower, Eigen::NaturalOrdering<int>>;

Eigen::Map<const Matrix> matrix_of(const kernels::SparsePattern& pattern, const double* values) {
  return {pattern.size, pattern.size, pattern.entries, pattern.starts, pattern.rows, values};
}

void solve_by_eigen(Solver& solver, const kernels::net::Slot<double>& slot) {
  const kernels::net::Layout& layout = slot.layout;
  const kernels::SparsePattern& pattern = layout.topology.pattern;
  solver.factorize(matrix_of(pattern, slot.tile + layout.matrix));
  const bool solved = solver.info() == Eigen::Success;
  const Eigen::VectorXd pivots = solver.vectorD();
  for (int equation = 0; equation < pattern.size; ++equation) {
    slot.matrix().set(pattern.starts[equation], solved ? pivots[equation] : 0);
  }
  for (std::ptrdiff_t side = 0; solved && side < slot.side_count(); ++side) {
    Eigen::Map<Eigen::VectorXd> vector(slot.tile + layout.sides + (side * layout.side_size), pattern.size);
    vector = solver.solve(Eigen::VectorXd(vector));
  }
}

}  // namespace

std::function<void(const kernels::net::Layout&, double*)> large_net_round(const kernels::net::Layout& layout) {
  const auto solver = std::make_shared<Solver>();
  const std::vector<double> zeros(static_cast<std::size_t>(layout.topology.pattern.entries));
  solver->analyzePattern(matrix_of(layout.topology.pattern, zeros.data()));
  return [solver](const kernels::net::Layout& same_layout, double* tile) {
    const kernels::net::Slot<double> slot{same_layout, tile, 0, 1};
    kernels::net::move_and_assemble(slot);
    if (kernels::net::needs_solving(slot)) {
      solve_by_eigen(*solver, slot);
    }
    kernels::net::advance(slot);
  };
}

}  // namespace snapsweep::cpu
