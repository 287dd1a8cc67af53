// A cross-section, in the user's units, and the fibres that stand for it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernels/section/section.hpp"
#include "src/models/arch/keys/parameters.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::arch {

class Section {
public:
  /// Walls keep their thickness at any `depth`.
  Section(const Inputs& inputs, double depth);

  std::optional<Fault> fault() const;
  double depth() const { return solid_.depth; }
  double area() const { return solid_.area() - hole_.area(); }
  double inertia() const { return solid_.inertia() - hole_.inertia(); }

  /// Equally spaced, both faces included, with the exact area and inertia. The residual stress is a
  /// parabola in the height, without force or moment, and a positive `residual_peak` compresses the faces.
  std::vector<kernels::Fibre<double>> fibres(int count, double residual_peak) const;

private:
  /// A rectangle or a disc about the centroid.
  struct Part {
    bool round = false;
    double width = 0;
    double depth = 0;

    double area() const;
    double inertia() const;
    /// The area and its first moment between the centroid and `height`, each up to a constant.
    std::array<double, 2> moments_to(double height) const;
  };

  void spread_area(std::vector<kernels::Fibre<double>>& fibres) const;

  SectionShape shape_;
  Part solid_;
  Part hole_;
};

}  // namespace snapsweep::arch
