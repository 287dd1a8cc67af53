// The grid points that one design must stand, such as those of all its combinations of loads.
#pragma once

#include "src/design/design.hpp"

namespace snapsweep {

/// Parts a grid into *groups*, whose *members* differ only along the axes of envelope.over and in their combination.
class Envelope {
public:
  Envelope(const Settings& settings, const Design& design);

  const std::vector<const Setting*>& axes() const { return axes_; }
  std::int64_t groups() const { return design_.grid_points() / members_; }
  std::int64_t members() const { return members_; }
  std::int64_t grid_point(std::int64_t group, std::int64_t member) const;

private:
  const Design& design_;
  std::vector<const Setting*> axes_;
  std::int64_t members_ = 1;
};

}  // namespace snapsweep
