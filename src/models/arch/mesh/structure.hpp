// One arch, as the user's values describe it.
#pragma once

#include <optional>

#include "kernels/arch/slot.hpp"
#include "kernels/path/settings.hpp"
#include "src/models/arch/mesh/mesh.hpp"
#include "src/models/section/material.hpp"
#include "src/models/section/rebars.hpp"

namespace snapsweep::arch {

/// What is the same for all cases of a study.
struct SharedInput {
  NamedKeys keys;
  std::vector<kernels::Stage> stages;
  Polyline polyline;
  MeasuredCurve curve;
  Rebars rebars;
  bool has_snapshots = false;
  bool has_own_fibres = false;      ///< whose number is then never raised
  double last_reading = not_given;  ///< of a curve to fit. The path ends there, unless path.until is given

  bool has_later_legs() const { return stages.size() > kernels::usual_stages.size(); }
};

/// How one analysis differs from what the study asks for.
struct Variant {
  int level = 1;                 ///< a factor on the bars
  double nudge = 0;              ///< added to arch.imperfection
  bool only_seeks_sway = false;  ///< so it ends once that is chosen
};

class Structure {
public:
  Structure(CaseValues values, const SharedInput& shared, Variant variant = {});

  std::optional<Fault> fault() const;
  /// How it can move without straining, or nothing.
  std::string mechanism() const { return has_ground() ? "" : joints_.mechanism(axis_, !is_held_apart()); }
  kernels::arch::Shape shape() const;
  kernels::PathSettings path_settings() const;
  /// Of the fibres that are summed, a snapshot shows every so many.
  int fibre_stride() const { return fibre_stride_; }
  int bars() const { return bars_; }
  Mesh mesh() const { return mesh_of(bars_); }
  Mesh unrefined_mesh() const { return mesh_of(first_bars_); }
  bool can_be_refined() const { return level_ < highest_level && 2 * bars_ <= most_bars; }

  const Inputs& inputs() const { return inputs_; }
  CaseValues values() const { return inputs_.values(); }
  const Axis& axis() const { return axis_; }
  const Material& material() const { return material_; }
  const Loads& loads() const { return loads_; }
  const MeasuredCurve& curve() const { return shared_.curve; }
  const Section& crown_section() const { return crown_section_; }
  Section section_at(double place) const;
  const Rebars& rebars() const { return shared_.rebars; }
  /// Of a section's own material.
  int fibres() const { return 1 + (fibre_stride_ * (inputs_.as<int>("section.fibres") - 1)); }
  /// Thrust per spread, in kernel units.
  double tie_stiffness() const { return inputs_["supports.horizontal_stiffness"] * axis_.span() / axial_stiffness(); }
  bool is_held_apart() const { return tie_stiffness() > 1e-30; }
  bool has_ground() const { return inputs_["ground.stiffness"] > 0; }
  bool has_later_legs() const { return shared_.has_later_legs(); }
  bool halved() const { return inputs_.as<Mode>("path.mode") == Mode::symmetric; }

  // In the user's units.
  double height() const { return loads_.height() * axis_.span(); }
  double axial_stiffness() const { return material_.modulus * crown_section_.area(); }
  double bending_stiffness() const { return material_.modulus * crown_section_.inertia(); }
  double area() const { return crown_section_.area(); }
  double load_unit() const;

private:
  Mesh mesh_of(int bars) const;
  bool has_rippling_tail() const;
  kernels::Care tail_care() const;
  int bars_for_tail() const;
  int choose_fibre_stride() const;
  /// The key that makes the arch differ from its mirror image, or nothing.
  std::string_view asymmetry() const;
  /// Likewise, without its imperfections.
  std::string_view asymmetry_as_drawn() const;
  int ground_waves() const;
  std::optional<Fault> fault_of_parts() const;
  std::optional<Fault> fault_of_size() const;
  std::optional<Fault> fault_of_path() const;

  Inputs inputs_;
  const SharedInput& shared_;
  Axis axis_;
  Material material_;
  Section crown_section_;
  Loads loads_;
  Joints joints_;
  int level_;
  bool only_seeks_sway_;
  int fibre_stride_;
  int first_bars_;  ///< before any refinement
  int bars_;        ///< of the whole arch
};

/// `slot` is a view of the `layout.model_size` values of one model.
void write_model(const Structure& arch, const kernels::arch::Slot<double>& slot);

}  // namespace snapsweep::arch
