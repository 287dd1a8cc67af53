#include "src/models/frame/answer.hpp"

namespace snapsweep::frame {

namespace {

namespace lobatto = kernels::frame::lobatto;

/// By the polynomial through an element's sections.
template <class Read>
std::array<double, 3> between_sections(Place place, const Read& read) {
  std::array<double, 3> sum{};
  SNAPSWEEP_UNROLL
  for (int section = 0; section < lobatto::sections; ++section) {
    double weight = 1;
    SNAPSWEEP_UNROLL
    for (int other = 0; other < lobatto::sections; ++other) {
      if (other != section) {
        weight *= (place.share - lobatto::place(other)) * (1 / (lobatto::place(section) - lobatto::place(other)));
      }
    }
    const std::array<double, 3> own = read((lobatto::sections * place.element) + section);
    sum = {sum[0] + (weight * own[0]), sum[1] + (weight * own[1]), sum[2] + (weight * own[2])};
  }
  return sum;
}

}  // namespace

Place place_on(const Mesh& mesh, int member, double share) {
  const auto [first, end] = mesh.spans[member];
  const auto element = std::partition_point(mesh.elements.begin() + first, mesh.elements.begin() + end - 1,
                                            [share](const Mesh::Element& each) { return each.to <= share; });
  return {static_cast<int>(element - mesh.elements.begin()), (share - element->from) / (element->to - element->from)};
}

Vector movement_at(const Parts& parts, const Mesh& mesh, const Shape& shape, int member, double share,
                   Movement movement, bool follows) {
  const auto& [from, to, group] = parts.framework.members[member];
  if (parts.groups[group].elements > 0) {
    const Place place = place_on(mesh, member, share);
    return shape.movement_on(place.element, place.share, movement, follows);
  }
  return (shape.movement_of(mesh.point_of(from).move, movement) * (1 - share)) +
         (shape.movement_of(mesh.point_of(to).move, movement) * share);
}

std::array<double, 3> Answer::forces_at(Place place) const {
  return between_sections(place, [this](int section) { return slot.section_forces()[section].forces; });
}

std::array<double, 3> Answer::strain_at(Place place) const {
  return between_sections(place, [this](int section) {
    return slot.layout.strains == 3 ? slot.strain_in<3>(state(), section) : slot.strain_in<2>(state(), section);
  });
}

/// The strain of a hinge is a spike, through which a polynomial would swing.
double Answer::reach_at(Place place) const {
  int section = 1;
  while (section < lobatto::sections - 1 && lobatto::place(section) < place.share) {
    ++section;
  }
  const int index = (lobatto::sections * place.element) + section;
  return std::lerp(slot.section_forces()[index].reach, slot.section_forces()[index - 1].reach,
                   (lobatto::place(section) - place.share) / (lobatto::place(section) - lobatto::place(section - 1)));
}

std::array<double, 2> Answer::shears_at(Place place) const {
  const std::array<double, 3> before = forces_at({place.element, place.share - beside});
  const std::array<double, 3> after = forces_at({place.element, place.share + beside});
  const double length = 2 * beside * shape.beam(place.element).length;
  return {(after[1] - before[1]) / length, (after[2] - before[2]) / length};
}

double Answer::axial_force_at(Place place) const {
  const double along_chord = forces_at(place)[0];
  const auto [slope, side_slope] = shape.slopes_on(place.element, place.share, state(), follows());
  const auto [shear, sideways] = shears_at(place);
  const double secant_squared = 1 + (slope * slope) + (side_slope * side_slope);
  return ((along_chord * secant_squared) - (shear * slope) - (sideways * side_slope)) / std::sqrt(secant_squared);
}

double Answer::largest(Measure measure, int element) const {
  if (measure == Measure::stress) {
    return largest_stress(element);
  }
  return std::sqrt(largest_along([&](double share) {
    if (measure == Measure::displacement) {
      return kernels::square(shape.movement_on(element, share, state(), follows()).norm());
    }
    if (measure == Measure::shear) {
      const auto [shear, sideways] = shears_at({element, share});
      return (shear * shear) + (sideways * sideways);
    }
    if (measure == Measure::force) {
      return kernels::square(axial_force_at({element, share}));
    }
    const auto [force, moment, sideways] = forces_at({element, share});
    return (moment * moment) + (sideways * sideways);
  }));
}

double Answer::largest(Measure measure) const {
  double most = 0;
  for (int element = 0; element < std::ssize(mesh.elements); ++element) {
    most = std::max(most, largest(measure, element));
  }
  return most;
}

/// In space no fibre lies on a face, whose stress is at least the one at which it yielded.
double Answer::largest_stress(int element) const {
  const kernels::frame::Group<double> group = slot.group_of(lobatto::sections * element);
  double of_fibres = 0;
  for (int section = 0; section < lobatto::sections; ++section) {
    of_fibres = std::max(of_fibres, slot.section_forces()[(lobatto::sections * element) + section].stress);
  }
  const double elastic = group.modulus * largest_along([&](double share) {
                           const kernels::frame::Faces<double> faces =
                               kernels::frame::faces_of<3>(group, strain_at({element, share}));
                           return group.cracks != 0 ? faces.squeeze : faces.largest();
                         });
  return std::max(of_fibres, of_fibres > 0 ? std::min(elastic, group.yield_stress) : elastic);
}

double Answer::max_stress() const {
  double largest = 0;
  for (int element = 0; element < std::ssize(mesh.elements); ++element) {
    largest = std::max(largest, largest_stress(element));
  }
  for (int bar = 0; bar < std::ssize(mesh.bars); ++bar) {
    largest = std::max(largest, std::abs(bar_force(bar)) / slot.bars()[bar].member.area);
  }
  return largest;
}

std::vector<double> Answer::reactions() const {
  const kernels::frame::Topology& topology = slot.layout.topology;
  std::vector<double> all;
  for (int direction = 0; direction < 3 * (mesh.point_of(static_cast<int>(parts.framework.ids.size())).move);
       ++direction) {
    all.push_back(topology.directions[direction].is_held ? slot.residual()[direction] : 0);
  }
  for (int index = 0; index < std::ssize(parts.supports); ++index) {
    const kernels::frame::Spring<double> spring = slot.springs()[index];
    const double force = spring.stiffness * state()[slot.layout.strain_of_link(topology.bar_count + index)];
    for (int axis = 0; axis < 3; ++axis) {
      all[(3 * mesh.springs[index].far) + axis] -= force * spring.axis[axis];
    }
  }
  return all;
}

/// The state is the movement that nothing resists.
std::string Answer::mechanism() const {
  std::tuple<double, int, int, bool> largest{-1, 0, 0, false};
  for (int node = 0; node < std::ssize(parts.framework.ids); ++node) {
    for (const int triple : {mesh.point_of(node).move, mesh.point_of(node).turn}) {
      for (int axis = 0; axis < 3; ++axis) {
        const bool turns = slot.layout.topology.directions[(3 * triple) + axis].is_turn;
        const double size = std::abs(state()[(3 * triple) + axis]) * (turns ? 1e-3 * slot.constants()[0].size : 1);
        largest = size > 1.001 * std::get<0>(largest) ? std::tuple(size, node, axis, turns) : largest;
      }
    }
  }
  const auto [size, node, axis, turns] = largest;
  return fmt::format("node {} can {} {}", parts.framework.ids[node], turns ? "turn freely about" : "move freely along",
                     net::axis_names[static_cast<std::size_t>(axis)]);
}

std::optional<double> Answer::stable_share() const {
  if (!std::isnan(outcome.collapse_share) || !std::isnan(outcome.overstrain)) {
    return path.settings.end == 0 ? std::fmax(outcome.collapse_share, 0) : 0;
  }
  const kernels::Events& events = outcome.events;
  const bool breaks = events.ultimate_cause == kernels::UltimateCause::strain;
  const double share = std::fmin(path.load(events.critical), breaks ? path.load(events.ultimate) : not_given);
  if (outcome.ran_away) {
    return std::fmin(share, outcome.trust.largest_load * path.settings.load_unit);
  }
  return share < 1 ? std::optional(share) : std::nullopt;
}

Verdict Answer::verdict() const {
  if (outcome.is_mechanism) {
    return {Status::mechanism, mechanism()};
  }
  if (!std::isnan(outcome.overstrain)) {
    return {Status::collapsed, "the constant loads alone pass limits.strain, or break the material"};
  }
  if (!std::isnan(outcome.collapse_share)) {
    return {Status::collapsed,
            fmt::format("it gives way under {:.3g}% of its constant loads", 100 * outcome.collapse_share)};
  }
  if (!outcome.complete) {
    return {Status::not_converged, gave_up(outcome)};
  }
  if (!parts.structure.has_path()) {
    for (int bar = 0; bar < std::ssize(mesh.bars); ++bar) {
      const kernels::net::Group<double> group = slot.cables()[parts.framework.members[mesh.bars[bar]].group];
      if (kernels::net::strain_of(group, bar_strain(bar)) > group.collapse_strain) {
        return {Status::collapsed,
                parts.framework.name_of(parts.framework.members[mesh.bars[bar]]) + " is past its collapse strain"};
      }
    }
    const std::optional<double> share = stable_share();
    return share ? Verdict{Status::collapsed, fmt::format("it gives way at {:.4g} of its loads", *share)}
                 : Verdict{Status::ok, ""};
  }
  if (!(path.settings.end > 0)) {
    return {Status::invalid, slot.constants()[0].until > 0
                                 ? "the constant loads alone take the node past analysis.control.until"
                                 : "the growing loads come to nothing"};
  }
  constexpr const char* never_arrives =
      "it passes its collapse strain, or moves by twice its size, before the plotted node reaches "
      "analysis.control.until";
  return {outcome.ran_away && !outcome.events.ultimate.found() ? Status::collapsed : Status::ok,
          outcome.ran_away ? never_arrives : ""};
}

}  // namespace snapsweep::frame
