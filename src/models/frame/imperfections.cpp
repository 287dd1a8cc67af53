#include "src/models/frame/imperfections.hpp"

namespace snapsweep::frame {

namespace {

namespace lobatto = kernels::frame::lobatto;

/// Of their displacements, at the nodes and along the beams.
double product_of(const Mesh& mesh, const Shape& shape, Movement one, Movement other) {
  const kernels::frame::Topology& topology = mesh.layout().topology;
  double sum = 0;
  for (int index = 0; index < topology.given_directions; ++index) {
    sum += topology.directions[index].is_turn ? 0 : one[index] * other[index];
  }
  for (int element = 0; element < topology.beam_count; ++element) {
    for (int section = 0; section < lobatto::sections; ++section) {
      const double place = lobatto::place(section);
      sum += lobatto::weight(section) * (mesh.elements[element].to - mesh.elements[element].from) *
             shape.movement_on(element, place, one, false).dot(shape.movement_on(element, place, other, false));
    }
  }
  return sum;
}

/// Of loads whose sizes add up to 1. The ends of a beam have taken its load, but for what its own deflection adds.
double work_on(const Slot& slot, const Shape& shape, Movement mode) {
  double work = 0;
  for (int index = 0; index < slot.layout.topology.direction_count; ++index) {
    work += slot.directions()[index].load * mode[index];
  }
  for (int element = 0; element < slot.layout.topology.beam_count; ++element) {
    const auto at = [&](double share) { return shape.movement_on(element, share, mode, false); };
    const kernels::frame::Beam<double> beam = slot.beams()[element];
    work += beam.load.dot(at(0.5) - ((at(0) + at(1)) * 0.5)) * beam.length * (2.0 / 3);
  }
  return work;
}

}  // namespace

int highest_mode(const Parts& parts, CaseValues values) {
  double highest = 0;
  for (const auto& [mode, amplitude] : parts.imperfections) {
    highest = std::max(highest, amplitude(values) != 0 ? mode(values) : 0);
  }
  return static_cast<int>(highest);
}

void tidy_modes(const Mesh& mesh, const Shape& perfect, Frames& frames, std::size_t index, int count) {
  constexpr double equal_share = 1e-4;
  constexpr double least_work = 1e-4;  // below which a mode keeps the side that the search gave it
  const Slot slot = frames.slot(index);
  for (int which = 0; which < count && frames.buckling_load(index, which) > 0; ++which) {
    const Movement mode = frames.mode(index, which);
    const auto combine = [&](double own, Movement other, double factor) {
      for (int value = 0; value < slot.layout.first_force; ++value) {
        mode.set(value, (own * mode[value]) + (factor * other[value]));
      }
    };
    combine(1 / perfect.largest_movement(mode, false), mode, 0);
    for (int before = 0; before < which; ++before) {
      if (const Movement other = frames.mode(index, before);
          frames.buckling_load(index, before) > (1 - equal_share) * frames.buckling_load(index, which)) {
        combine(1, other, -product_of(mesh, perfect, mode, other) / product_of(mesh, perfect, other, other));
      }
    }
    const double scale = 1 / perfect.largest_movement(mode, false);
    combine(scale * work_on(slot, perfect, mode) < -least_work ? -scale : scale, mode, 0);
  }
}

std::optional<std::string> add_modes(const Parts& parts, CaseValues values, Frames& frames, std::size_t index,
                                     Shape& shape) {
  const Shape perfect = shape;
  for (const auto& [key, amplitude] : parts.imperfections) {
    const int mode = static_cast<int>(key(values)) - 1;
    if (amplitude(values) == 0) {
      continue;
    }
    if (const double load = frames.buckling_load(index, mode);
        !(load > 0) || !std::isfinite(frames.mode(index, mode)[0])) {
      return load == 0
                 ? fmt::format("{}: the constant loads alone buckle the frame, so it has no modes", key.key)
                 : fmt::format("{}: under its growing loads the frame has no buckling mode {}", key.key, mode + 1);
    }
    shape.add_mode(perfect, frames.mode(index, mode), amplitude(values));
  }
  return std::nullopt;
}

}  // namespace snapsweep::frame
