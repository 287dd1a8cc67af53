// Spares an engine the work that nets have in common, with each other or with their own mirror images.
#pragma once

#include <mutex>

#include "src/models/common/path_results.hpp"
#include "src/models/net/solving/part.hpp"

namespace snapsweep::net {

class Solver {
public:
  Solver(const Framework& framework, const kernels::net::Layout& layout);

  void solve(Nets& nets, const StoredPoints& points) const;

private:
  /// Along x and along y. A set of them has a bit for each.
  static constexpr unsigned mirrors = 2;

  void note_forces_at_rest(Nets& nets) const;
  void solve_in_parts(Nets& nets, const StoredPoints& points) const;
  unsigned mirrors_that_fit(const Slot& slot) const;
  const Part& part_for(unsigned set) const;

  const Framework& framework_;
  const kernels::net::Layout& layout_;
  std::array<std::optional<Mirror>, mirrors> mirrors_;
  mutable std::mutex mutex_;
  mutable std::array<std::optional<Part>, 1U << mirrors> parts_;  ///< each is made when it is first needed
};

}  // namespace snapsweep::net
