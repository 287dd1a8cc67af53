// One arch, from the user's values to the model that the kernels solve.
#pragma once

#include <optional>

#include "kernels/arch/slot.hpp"
#include "kernels/path/settings.hpp"
#include "src/models/arch/material.hpp"
#include "src/models/arch/mesh.hpp"
#include "src/models/arch/section.hpp"

namespace snapsweep::arch {

/// What the study gives as tables.
struct SharedInput {
  Polyline polyline;
  MeasuredCurve curve;
};

class Structure {
public:
  /// `level` is a factor on the bars and steps that the study asks for.
  Structure(CaseValues values, const SharedInput& shared, int level = 1);

  std::optional<Fault> fault() const;
  kernels::arch::Shape shape() const;
  kernels::PathSettings path_settings() const;
  int bars() const { return bars_; }
  Mesh mesh() const { return make_mesh(inputs_, axis_, bars_); }
  bool can_be_refined() const { return level_ < highest_level && 2 * bars_ <= most_bars; }

  /// Fills the first `layout.model_size` values of a slot.
  void write_model(const kernels::arch::Slot<double>& slot) const;

  const Inputs& inputs() const { return inputs_; }
  CaseValues values() const { return inputs_.values(); }
  const Axis& axis() const { return axis_; }
  const Material& material() const { return material_; }
  bool halved() const { return inputs_.as<Mode>("path.mode") == Mode::symmetric; }

  // In the user's units.
  double height() const { return height_ * axis_.span(); }
  double axial_stiffness() const { return material_.modulus * crown_section_.area(); }
  double area() const { return crown_section_.area(); }
  double load_unit() const;

private:
  std::optional<Fault> asymmetry() const;
  Section section_at(double place) const;
  void write_bars(const Mesh& mesh, const kernels::arch::Slot<double>& slot) const;
  void write_nodes(const Mesh& mesh, const kernels::arch::Slot<double>& slot) const;
  void write_fibres(const Section& section, const kernels::SectionRule<kernels::Single>& rule) const;

  Inputs inputs_;
  const SharedInput& shared_;
  Axis axis_;
  Material material_;
  Section crown_section_;
  double height_;
  int level_;
  int bars_;  ///< of the whole arch
};

}  // namespace snapsweep::arch
