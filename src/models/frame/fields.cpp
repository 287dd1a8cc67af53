#include "src/models/frame/fields.hpp"

namespace snapsweep::frame {

namespace {

constexpr int stations = 17;

/// Fills one row of a variable, in order.
class Filler {
public:
  Filler(Values& out, std::size_t row, std::int64_t size) : next_(&out.single[row * static_cast<std::size_t>(size)]) {}

  void put(double value) { *next_++ = static_cast<float>(value); }
  void put(const Vector& vector, std::int64_t first, std::int64_t end) {
    for (auto axis = static_cast<int>(first); axis < end; ++axis) {
      put(vector[axis]);
    }
  }

private:
  float* next_;
};

}  // namespace

Fields::Fields(const net::Fields& of_net, int modes)
    : net_(of_net),
      station_{"station", "Share of the way along a member", stations},
      turn_{"turn", "Axis of a rotation: 0 is x, 1 is y and 2 is z", of_net.axis().size == 2 ? 1 : 3},
      plane_{"plane", "Of bending: 0 is that of the depth, and 1 is across it", of_net.axis().size - 1},
      mode_{"mode", "Buckling mode", modes} {
  for (int station = 0; station < stations; ++station) {
    station_.labels.push_back(station / (stations - 1.0));
  }
  turn_.labels = turn_.size == 1 ? std::vector{2.0} : std::vector{0.0, 1.0, 2.0};
  for (int mode = 1; mode <= modes; ++mode) {
    mode_.labels.push_back(mode);
  }
}

std::vector<Variable> Fields::variables() const {
  if (!net_.is_wanted()) {
    return {};
  }
  const auto field = [](const char* name, const char* long_name, std::vector<Dimension> dimensions) {
    return Variable{"fields", name, long_name, Storage::single, {}, std::move(dimensions)};
  };
  const Dimension& member = net_.member();
  return {field("rotation", "Rotation in radians", {net_.node(), turn_}),
          field("reaction_moment", "Moment of the support on the structure", {net_.node(), turn_}),
          field("member_position", "Position before loading, with the imperfections", {member, station_, net_.axis()}),
          field("member_displacement", "Displacement along the member", {member, station_, net_.axis()}),
          field("member_depth", "Direction of the member's depth", {member, net_.axis()}),
          field("axial_force", "Force along the member, positive in tension", {member, station_}),
          field("moment", "Bending moment, positive where it stretches the underside", {member, station_, plane_}),
          field("yield_reach", "Largest strain of the section over its yield strain", {member, station_}),
          field("shear", "Shear force, which is the slope of the moment", {member, station_, plane_})};
}

std::vector<Variable> Fields::mode_variables() const {
  if (!net_.is_wanted() || mode_.size == 0) {
    return {};
  }
  return {{"fields",
           "mode_shape",
           "Displacement in a buckling mode, of which the largest is 1",
           Storage::single,
           {},
           {mode_, net_.member(), station_, net_.axis()}}};
}

void Fields::store(const Answer& answer, const net::Bending& bending, std::size_t row, std::span<Values> out) const {
  enum Field : std::uint8_t { rotation, reaction, position, displacement, depth, force, moment, reach, shear };
  std::vector<Filler> fillers;
  for (const Variable& variable : variables()) {
    fillers.emplace_back(out[fillers.size()], row, variable.row_size());
  }
  for (int node = 0; node < net_.node().size; ++node) {
    fillers[rotation].put(bending.rotations[node], 3 - turn_.size, 3);
    fillers[reaction].put(bending.moments[node], 3 - turn_.size, 3);
  }
  const auto& [parts, mesh, shape] = std::tie(answer.parts, answer.mesh, answer.shape);
  const std::int64_t axes = net_.axis().size;
  for (int member = 0; member < net_.member().size; ++member) {
    const auto& [from, to, group] = parts.framework.members[member];
    const auto [first, end] = mesh.spans[member];
    fillers[depth].put(first < end ? shape.beam((first + end) / 2).axes[0] : Vector{}, 0, axes);
    for (const double share : station_.labels) {
      fillers[displacement].put(movement_at(parts, mesh, shape, member, share, answer.state(), answer.follows()), 0,
                                axes);
      if (first < end) {
        const Place place = place_on(mesh, member, share);
        const std::array<double, 3> forces = answer.forces_at(place);
        fillers[position].put(shape.place_on(place.element, place.share), 0, axes);
        fillers[force].put(answer.axial_force_at(place));
        fillers[moment].put({forces[1], forces[2]}, 0, plane_.size);
        fillers[reach].put(answer.reach_at(place));
        fillers[shear].put({answer.shears_at(place)[0], answer.shears_at(place)[1]}, 0, plane_.size);
      } else {
        fillers[position].put(
            (shape.place_of(mesh.point_of(from).move) * (1 - share)) + (shape.place_of(mesh.point_of(to).move) * share),
            0, axes);
        fillers[force].put(answer.bar_force(first));
        fillers[moment].put({}, 0, plane_.size);
        fillers[shear].put({}, 0, plane_.size);
        fillers[reach].put(answer.slot.section_forces()[answer.slot.layout.beam_sections + first].reach);
      }
    }
  }
}

void Fields::store(const Parts& parts, const Buckling& buckling, std::size_t row, Values& out) const {
  Filler filler(out, row, mode_.size * net_.member().size * stations * net_.axis().size);
  for (const Movement& mode : buckling.modes) {
    for (int member = 0; member < net_.member().size; ++member) {
      for (const double share : station_.labels) {
        filler.put(movement_at(parts, buckling.mesh, buckling.shape, member, share, mode, false), 0, net_.axis().size);
      }
    }
  }
}

}  // namespace snapsweep::frame
