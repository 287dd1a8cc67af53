#include "src/models/arch/mesh/structure.hpp"

#include <algorithm>
#include <numbers>

#include "kernels/arch/sway.hpp"
#include "src/models/common/path_results.hpp"

namespace snapsweep::arch {

using kernels::square;

Structure::Structure(CaseValues values, const SharedInput& shared, Variant variant)
    : inputs_(values),
      shared_(shared),
      axis_(inputs_, shared.polyline, shared.keys.waves, variant.nudge),
      material_(inputs_, shared.curve),
      crown_section_(crown_section_of(inputs_, axis_)),
      loads_(inputs_, shared.keys, axis_, crown_section_),
      joints_(inputs_, shared.keys, axis_, bending_stiffness() / axis_.span()),
      level_(variant.level),
      only_seeks_sway_(variant.only_seeks_sway),
      fibre_stride_(choose_fibre_stride()),
      first_bars_(bars_of(inputs_, shared.keys, axis_, loads_, ground_waves())),
      bars_(level_ * std::max(first_bars_, has_rippling_tail() ? bars_for_tail() : 0)) {}

/// A cracked hinge presses on one face. In the shortest bars of a fine mesh, its turn would be a strain of 1 or more.
Mesh Structure::mesh_of(int bars) const {
  constexpr double of_depth = 0.05;
  const double bluntness = material_.cracks ? of_depth * crown_section_.depth() / axis_.span() : 0;
  return make_mesh(axis_, loads_, joints_, {bars, halved(), material_.flows_freely, bluntness});
}

/// A yield plateau moves through an arch as a front, one section and one fibre at a time. One analysis cannot tell the
/// ripples that this leaves in the tail of a path, so a whole path gets a finer mesh from the start.
bool Structure::has_rippling_tail() const {
  return material_.has_plateau && !material_.never_hardens() &&
         inputs_.as<kernels::Stop>("path.stop") == kernels::Stop::end && !inputs_.has("mesh.bars") &&
         !inputs_.has("mesh.accuracy");
}

/// A cycle's errors add up from leg to leg, and a distributed load pulls the arch taut in the end, which magnifies
/// them. Where the material flows freely, the mesh would still cause more. On a plateau it causes nearly all.
kernels::Care Structure::tail_care() const {
  if (has_later_legs() || (loads_.is_distributed() && !material_.flows_freely)) {
    return kernels::Care::strict;
  }
  return material_.has_plateau ? kernels::Care::rough : kernels::Care::usual;
}

/// Bars must not be much longer than the section is deep. Under a distributed load, hinges form where no grading
/// expects them. There are few sizes, so that a sweep has few batches.
int Structure::bars_for_tail() const {
  constexpr std::array sizes{84, 112, 168, 224};
  const double wanted = std::max(axis_.span() / crown_section_.depth(), loads_.is_distributed() ? sizes[1] : 0.0);
  const int size = *std::lower_bound(sizes.begin(), sizes.end() - 1, wanted);
  return std::min(2 * static_cast<int>(0.5 * size * inputs_["mesh.refinement"]), most_bars);
}

/// The neutral axis of a hinge can lie only at a fibre. That changes the length of an arch, most of all a solid one.
/// Where a crack leaves a few fibres to carry the thrust, those cause as much of the error as the bars do.
int Structure::choose_fibre_stride() const {
  constexpr int most_stride = 4;
  if (material_.cracks && !shared_.has_own_fibres) {
    return std::min(level_, most_stride);
  }
  const bool is_solid = inputs_.as<SectionShape>("section.shape") == SectionShape::rectangle ||
                        inputs_.as<SectionShape>("section.shape") == SectionShape::circle;
  return is_solid && has_rippling_tail() && !shared_.has_own_fibres ? 2 : 1;
}

/// The half waves in which it buckles on ground that pulls too.
int Structure::ground_waves() const {
  const double length = 2 * axis_.half_angle() * axis_.radius() * axis_.span();
  const double waves = length * std::pow(inputs_["ground.stiffness"] / bending_stiffness(), 0.25) / std::numbers::pi;
  return 2 * static_cast<int>(std::fmin(std::ceil(0.5 * waves), most_ground_waves / 2));
}

std::string_view Structure::asymmetry() const {
  return asymmetry_as_drawn().empty() ? axis_.leaning_wave() : asymmetry_as_drawn();
}

std::string_view Structure::asymmetry_as_drawn() const {
  // Only the right support gives way, which the ground feels.
  if (has_ground() && (tie_stiffness() < infinity || inputs_["supports.spread"] != 0)) {
    return "ground.stiffness";
  }
  const std::string_view settlement = inputs_["supports.settlement"] != 0 ? "supports.settlement" : "";
  for (const std::string_view key : {loads_.asymmetry(), joints_.asymmetry(), axis_.asymmetry(), settlement}) {
    if (!key.empty()) {
      return key;
    }
  }
  return {};
}

std::optional<Fault> Structure::fault() const {
  for (const std::optional<Fault>& fault :
       {material_.fault, crown_section_.fault(), section_at(0).fault(), fault_of_parts(), loads_.fault(axis_),
        fault_of_size(), joints_.fault(axis_, crown_section_.depth()), fault_of_path()}) {
    if (fault) {
      return fault;
    }
  }
  return std::nullopt;
}

std::optional<Fault> Structure::fault_of_parts() const {
  if (Section::shape_in(inputs_) == SectionShape::properties && !material_.is_elastic()) {
    return Fault{"section.shape", "properties say nothing of how a section yields. Give its shape, or the elastic law"};
  }
  if (inputs_.has("material.shear_modulus") && (has_ground() || loads_.has_pressure())) {
    return Fault{"material.shear_modulus",
                 "an arch in the ground or under a pressure cannot deform in shear. Leave it out"};
  }
  return rebars().empty()
             ? std::nullopt
             : rebars().fault(values(), inputs_["section.taper"] < 1 ? section_at(0) : crown_section_, material_);
}

std::optional<Fault> Structure::fault_of_size() const {
  const double height = loads_.height();
  if (!between(1e-9, 1e4).holds(height)) {
    return Fault{
        std::string(loads_.growing_key()),
        fmt::format("the load acts {:.6g} spans above the line between the supports, and must be from 1e-9 to 1e4",
                    height)};
  }
  const double thickest = std::max(crown_section_.depth(), section_at(0).depth());
  if (!between(1e-7, 2).holds(thickest / (axis_.span() * std::max(0.5, height)))) {
    return Fault{
        inputs_.has("section.thickness") ? "section.thickness" : "section.thickness_ratio",
        fmt::format("a thickness of {:.6g} on a span of {:.6g} is no slender arch. Are both in the same units?",
                    thickest, axis_.span())};
  }
  if (!std::isnormal(axial_stiffness()) || !std::isnormal(load_unit())) {
    return Fault{"material.youngs_modulus", "the stiffness is too large or too small to compute with"};
  }
  for (const auto& [key, movement] : {std::pair("supports.spread", inputs_["supports.spread"]),
                                      std::pair("supports.settlement", inputs_["supports.settlement"])}) {
    if (std::abs(movement) >= axis_.span()) {
      return Fault{key, "the support moves by more than the span. Are both in the same units?"};
    }
  }
  return std::nullopt;
}

std::optional<Fault> Structure::fault_of_path() const {
  if (halved() && !asymmetry().empty()) {
    return Fault{std::string(asymmetry()),
                 "path.mode = \"symmetric\" solves half the arch, so its axis, supports, hinges and loads must be "
                 "symmetric about a crown at mid-span. This one is not"};
  }
  const bool is_incremental = inputs_.as<Scheme>("path.scheme") == Scheme::incremental;
  if (is_incremental && inputs_.as<Method>("path.method") == Method::arc_length) {
    return Fault{"path.method", "the incremental scheme works under displacement control only"};
  }
  if (is_incremental && has_later_legs()) {
    return Fault{"path.then", "the incremental scheme cannot turn back. Use path.scheme = \"converged\""};
  }
  if (inputs_["path.points"] == 1) {
    return Fault{"path.points", "must be 0 to store no path, or else at least 2"};
  }
  return std::nullopt;
}

kernels::arch::Shape Structure::shape() const {
  const kernels::Parts parts = rebars().parts(material_.kind, fibres(), false);
  const bool shears = inputs_.has("material.shear_modulus");
  const bool is_surrounded = has_ground() || loads_.has_pressure();
  return {bars_ / (halved() ? 2 : 1),
          parts.list[0].fibres + parts.list[1].fibres,
          inputs_.as<int>("mesh.memory"),
          inputs_["section.taper"] != 1,
          !loads_.only_grow_downwards() || shears || is_surrounded,
          shared_.has_snapshots,
          parts,
          material_.cracks,
          shears,
          is_surrounded};
}

double Structure::load_unit() const { return bending_stiffness() / square(axis_.radius() * axis_.span()); }

kernels::PathSettings Structure::path_settings() const {
  kernels::PathSettings settings;
  settings.height = loads_.height();
  settings.stroke = loads_.height();
  settings.turn = std::min(axis_.half_angle(), 1.0);
  // In a longer turn a hinge rolls along the axis, and a step would miss the fibres that yield and unload again.
  settings.sweep = std::min(6 * settings.turn, 1.0);
  settings.end = std::isnan(shared_.last_reading) ? inputs_["path.until"] * loads_.height()
                                                  : (1 + 1e-3) * shared_.last_reading / axis_.span();
  settings.range = std::min(2 * settings.stroke, 4 * settings.end);
  settings.tolerance = std::max(inputs_["mesh.tolerance"] / level_, least_tolerance);
  settings.resolution = 1.0 / std::min(level_ * level_, 32);  // finer than that is the noise of the fibres
  // The steps cause less of the error than the mesh, so unasked they are refined less.
  const double more_steps = inputs_.has("mesh.accuracy") ? level_ : std::sqrt(level_);
  settings.steps = static_cast<int>(more_steps * inputs_["path.steps"]);
  settings.points = inputs_.as<int>("path.points");
  if (inputs_.as<Scheme>("path.scheme") == Scheme::incremental) {
    settings.increments = (settings.points > 0 ? settings.points : usual_points) - 1;
  }
  settings.by_arc_length = inputs_.as<Method>("path.method") == Method::arc_length;
  settings.limits = limits_of(inputs_, axis_.span());
  settings.limits.deflection = inputs_.has("limits.deflection") ? settings.limits.deflection : loads_.height();
  settings.limits.strain = inputs_.has("limits.strain") ? settings.limits.strain : material_.crushing_strain;
  settings.limits.tension = material_.breaking_strain;
  settings.stop = inputs_.as<kernels::Stop>("path.stop");
  settings.tail_care = tail_care();
  settings.has_constant_loads = loads_.constant_size() > 0 || (is_held_apart() && inputs_["supports.spread"] != 0) ||
                                inputs_["supports.settlement"] != 0 || inputs_["arch.free_strain"] != 0;
  settings.falls_apart = material_.cracks;
  settings.has_kink_at_rest = material_.cracks || (has_ground() && inputs_["ground.pulls"] == 0);
  settings.plots_movement = loads_.plots_crown();
  if (only_seeks_sway_) {
    settings.stop = kernels::Stop::ultimate;
    settings.limits = {.load_drop = kernels::arch::Sway::load_drop};
  }
  settings.is_lopsided = !asymmetry_as_drawn().empty();
  settings.is_symmetric = !halved() && !settings.is_lopsided && axis_.leaning_wave().empty();
  settings.load_unit = axial_stiffness() * (halved() ? 2 : 1) / loads_.size();
  settings.force_unit = axial_stiffness();
  settings.length_unit = axis_.span();
  settings.work_unit = settings.load_unit * loads_.size() * axis_.span();
  return settings;
}

Section Structure::section_at(double place) const {
  const double crown = axis_.crown();
  const double outwards = place < crown ? 1 - (place / crown) : (place - crown) / (1 - crown);
  return {inputs_, crown_section_.depth() * std::lerp(1.0, inputs_["section.taper"], outwards)};
}

}  // namespace snapsweep::arch
