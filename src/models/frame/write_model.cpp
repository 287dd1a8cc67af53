// From a case of a frame to the model that the kernels solve.
#include "src/models/frame/frames.hpp"

namespace snapsweep::frame {

namespace {

using kernels::frame::Direction;

/// A spring that stands for a rigid tie is so many times as stiff as the members beside it.
constexpr double rigidity = 1e4;

class Writer {
public:
  Writer(const Parts& parts, const Mesh& mesh, CaseValues values, std::span<const Vector> nodes, const Shape& shape,
         const Room& room)
      : parts_(parts),
        mesh_(mesh),
        values_(values),
        shape_(shape),
        room_(room),
        members_(parts.structure.members(values, nodes)),
        growing_(parts.structure.loads().apply(values, nodes, false, false)),
        constant_(parts.structure.loads().apply(values, nodes, true, false)),
        directions_(static_cast<std::size_t>(3 * mesh.triples())),
        constants_{
            .follows = net::Inputs(values).as<net::Method>("analysis.method") == net::Method::nonlinear ? 1.0 : 0.0,
            .sense = net::Inputs(values)["analysis.control.until"] < 0 ? -1.0 : 1.0,
            .until = std::fmax(std::abs(net::Inputs(values)["analysis.control.until"]), 0),
            .size = parts.framework.size_of(nodes),
            .collapse_strain = net::Inputs(values).has("analysis.collapse_strain")
                                   ? net::Inputs(values)["analysis.collapse_strain"]
                                   : 0.5} {}

  void write() {
    for (int group = 0; group < std::ssize(parts_.groups); ++group) {
      write_group(group);
    }
    for (int node = 0; node < std::ssize(growing_.forces); ++node) {
      add_force(mesh_.point_of(node).move, &Direction<double>::load, growing_.forces[node]);
      add_force(mesh_.point_of(node).move, &Direction<double>::constant_load, constant_.forces[node]);
    }
    for (int element = 0; element < std::ssize(mesh_.elements); ++element) {
      write_beam(element);
    }
    for (int bar = 0; bar < std::ssize(mesh_.bars); ++bar) {
      write_bar(bar);
    }
    for (int spring = 0; spring < std::ssize(mesh_.springs); ++spring) {
      write_spring(spring);
    }
    write_directions();
    room_.slot.constants().set(0, constants_);
    kernels::frame::Case::prepare(room_.slot);
    write_settings();
  }

private:
  void write_group(int index) {
    const net::MemberGroup& group = parts_.structure.groups()[index];
    const Material material = group.material(values_);
    const bool yields = !material.is_elastic();
    kernels::frame::Group<double> own{
        .stiffness = {material.modulus, material.modulus, material.modulus},
        .modulus = material.modulus,
        .yield_stress = material.modulus * material.yield_strain,
        .per_yield_strain = yields ? 1 / material.yield_strain : 0,
        .per_breaking_strain = material.breaking_strain < 1 ? 1 / material.breaking_strain : 0,
        .per_crushing_strain = material.crushing_strain < 1 && !net::Inputs(values_).has("limits.strain")
                                   ? 1 / material.crushing_strain
                                   : 0,
        .reach_share = material.reach_share,
        .cracks = material.cracks ? 1.0 : 0.0,
        .yields_in_tension = material.yields_in_tension ? 1.0 : 0.0};
    const bool is_in_space = parts_.framework.dimensions == 3;
    std::vector<Section::Point> fibres{{.area = 1}};
    kernels::Parts parts{{kernels::Part{material.kind, 1}}};
    own.is_always_summed = material.starts_linear && group.rebars().empty() ? 0 : 1;
    if (parts_.groups[index].elements > 0) {
      const Section section = group.section(values_);
      const double residual = yields && !material.cracks ? group.residual_stress(values_) : 0;
      own.stiffness = {own.modulus * section.area(), own.modulus * section.inertia(),
                       own.modulus * section.side_inertia()};
      own.torsion = group.shear_modulus(values_) * section.torsion_constant();
      own.is_always_summed = residual != 0 ? 1 : own.is_always_summed;
      own.above = (0.5 * section.depth()) - section.shift();
      own.below = (0.5 * section.depth()) + section.shift();
      own.beside = is_in_space ? 0.5 * section.width() : 0;
      own.is_round = section.is_round() ? 1 : 0;
      if (yields) {
        fibres = is_in_space ? section.space_fibres(group.fibres(values_), residual)
                             : section.fibres(group.fibres(values_), residual, material.cracks);
        parts = group.rebars().parts(material.kind, static_cast<int>(fibres.size()), is_in_space);
        group.rebars().add_to(fibres, values_, section, material, is_in_space);
      }
    }
    std::ranges::transform(own.stiffness, own.flexibility.begin(), [](double stiffness) { return 1 / stiffness; });
    room_.slot.groups().set(index, own);
    room_.slot.cables().set(index, group.constants(values_));
    if (yields) {
      const auto [constants, rule, side_rule] = parts_.rules[index];
      room_.parts[index] = parts;
      material.write_constants(group.curve(), &room_.rules[constants]);
      write_rule(fibres, &Section::Point::height, &room_.rules[rule]);
      if (side_rule > 0) {
        write_rule(fibres, &Section::Point::side, &room_.rules[rule + side_rule]);
      }
      const auto note = [](double& flag, bool holds) { flag = holds ? 1 : flag; };
      note(constants_.flows_freely, material.flows_freely);
      note(constants_.has_plateau, material.has_plateau);
      note(constants_.barely_hardens, material.barely_hardens);
      is_brittle_ = is_brittle_ || own.per_breaking_strain + own.per_crushing_strain > 0;
      room_.settings.has_kink_at_rest = room_.settings.has_kink_at_rest || material.cracks;
    }
  }

  void add_force(int triple, double Direction<double>::* kind, const Vector& force) {
    for (int axis = 0; axis < parts_.framework.dimensions; ++axis) {
      directions_[(3 * triple) + axis].*kind += force[axis];
    }
  }

  void add_stiffness(int triple, bool of_turns, double stiffness) {
    const int dimensions = parts_.framework.dimensions;
    for (int axis = of_turns && dimensions == 2 ? 2 : 0; axis < (of_turns ? 3 : dimensions); ++axis) {
      directions_[(3 * triple) + axis].stiffness += stiffness;
    }
  }

  /// Gives its ends their halves, and returns the whole of the growing and of the constant load on a `share` of a
  /// member.
  std::array<Vector, 2> share_out(int member, double share, int near, int far) {
    const net::MemberGroup& group = parts_.structure.groups()[parts_.framework.members[member].group];
    const double length = share * members_[member].length;
    const Vector chord = shape_.place_of(far) - shape_.place_of(near);
    const std::array loads{growing_.along(member) * length,
                           ((constant_.along(member) - (parts_.framework.up() * group.weight(values_))) * length) +
                               (chord * group.axial_load(values_))};
    for (const int triple : {near, far}) {
      add_force(triple, &Direction<double>::load, loads[0] * 0.5);
      add_force(triple, &Direction<double>::constant_load, loads[1] * 0.5);
    }
    return loads;
  }

  void write_beam(int index) {
    const auto& [member, ends, from, to] = mesh_.elements[index];
    kernels::frame::Beam<double> beam = shape_.beam(index);
    const auto [load, constant_load] = share_out(member, to - from, ends[0].move, ends[1].move);
    beam.load = load * (1 / beam.length);
    beam.constant_load = constant_load * (1 / beam.length);
    beam.free_strain = -members_[member].prestrain / (1 + members_[member].prestrain);
    room_.slot.beams().set(index, beam);
    const std::array<double, 3> stiffness = room_.slot.groups()[parts_.framework.members[member].group].stiffness;
    for (const Mesh::Point& end : ends) {
      add_stiffness(end.move, false, stiffness[0] / beam.length);
      add_stiffness(end.turn, true,
                    std::min(stiffness[1], parts_.framework.dimensions == 3 ? stiffness[2] : infinity) / beam.length);
    }
    has_constants_ = has_constants_ || beam.free_strain != 0;
    has_growing_ = has_growing_ || load.norm() > 0;
  }

  void write_bar(int index) {
    const int member = mesh_.bars[index];
    const auto& [from, to, group] = parts_.framework.members[member];
    const int near = mesh_.point_of(from).move;
    const int far = mesh_.point_of(to).move;
    share_out(member, 1, near, far);
    kernels::frame::Bar<double> bar{shape_.place_of(far) - shape_.place_of(near), members_[member]};
    bar.member.length = bar.chord.norm();
    bar.member.per_length = 1 / bar.member.length;
    bar.member.strain_rate = (1 + bar.member.prestrain) * bar.member.per_length;
    has_constants_ = has_constants_ || bar.member.prestrain != 0;
    const kernels::net::Group<double> law = room_.slot.cables()[group];
    if (law.is_cable != 0) {
      // A straight cable without any tension would have no tangent to start along.
      const double prestrain = std::exchange(bar.member.prestrain, 0);
      bar.rest_strain = std::abs(prestrain) < kernels::frame::least_strain ? kernels::frame::least_strain : prestrain;
      bar.rest_force = kernels::net::force_at(law, bar.member, bar.rest_strain).force;
      add_force(far, &Direction<double>::hold, bar.chord * (bar.rest_force * bar.member.per_length));
      add_force(near, &Direction<double>::hold, bar.chord * (-bar.rest_force * bar.member.per_length));
    }
    room_.slot.bars().set(index, bar);
    for (const int triple : {near, far}) {
      add_stiffness(triple, false, bar.member.area * law.law.modulus * bar.member.per_length);
    }
  }

  void write_spring(int index) {
    const auto& [purpose, owner, near, far] = mesh_.springs[index];
    kernels::frame::Spring<double> spring{.per_length = 1};
    if (purpose == Mesh::Purpose::support) {
      const Parts::Support& support = parts_.supports[owner];
      const double beside = directions_[(3 * far) + (support.turns ? 2 : 0)].stiffness;
      spring = {support.direction, std::fmin(support.stiffness(values_), rigidity * beside), support.movement(values_),
                0, support.turns ? 1 : 1 / constants_.size};
      has_constants_ = has_constants_ || spring.movement != 0;
    } else {
      const int element = purpose == Mesh::Purpose::spin ? mesh_.spans[parts_.spinners[owner].member].first : owner;
      const kernels::frame::Beam<double>& beam = shape_.beam(element);
      const int group = parts_.framework.members[mesh_.elements[element].member].group;
      const bool twists = purpose == Mesh::Purpose::twist || purpose == Mesh::Purpose::spin;
      const kernels::frame::Group<double> section = room_.slot.groups()[group];
      spring.axis = twists ? beam.chord * (1 / beam.length) : beam.axes[purpose == Mesh::Purpose::bending ? 1 : 0];
      spring.stiffness =
          twists ? rigidity * section.torsion / beam.length
                 : std::min(parts_.groups[group].end_stiffness(values_), rigidity * section.stiffness[1] / beam.length);
      spring.turns = parts_.framework.dimensions == 3 ? 1 : 0;
    }
    room_.slot.springs().set(index, spring);
  }

  /// The kernels' load is then the sum of the growing loads' sizes, and so does work on their mean displacement.
  void write_directions() {
    double size = 0;
    for (int index = 0; index < std::ssize(directions_); ++index) {
      size += std::abs(directions_[index].load);
      has_growing_ =
          has_growing_ || (directions_[index].load != 0 && !room_.slot.layout.topology.directions[index].is_held);
      has_constants_ = has_constants_ || directions_[index].constant_load != 0;
    }
    constants_.until = has_growing_ ? constants_.until : -kernels::unbounded;
    constants_.load_unit = has_growing_ ? 1 / size : 1;
    for (int index = 0; Direction<double> direction : directions_) {
      direction.constant_load += has_growing_ ? 0 : std::exchange(direction.load, 0);  // which the supports take
      direction.load *= constants_.load_unit;
      room_.slot.directions().set(index++, direction);
    }
    for (int index = 0; index < std::ssize(mesh_.elements); ++index) {
      kernels::frame::Beam<double> beam = room_.slot.beams()[index];
      beam.load = beam.load * constants_.load_unit;
      room_.slot.beams().set(index, beam);
    }
  }

  /// The steps suit the structure alone, so that no load depends on what is plotted.
  void write_settings() {
    const net::Inputs inputs(values_);
    kernels::PathSettings& settings = room_.settings;
    const bool has_path = parts_.structure.has_path();
    settings.end = has_path ? constants_.until : static_cast<double>(has_growing_);
    settings.height = 0.5 * settings.end;
    settings.stroke = 0.1 * constants_.size;
    settings.turn = 0.5;
    settings.range = 2 * settings.stroke;
    settings.sweep = 2 * settings.turn;
    settings.tolerance = 1e-3;
    settings.steps = kernels::usual_steps;
    settings.stop = kernels::Stop::critical;
    if (has_path) {
      settings.points = inputs.as<int>("path.points");
      settings.limits = limits_of(inputs, 1);
      settings.stop = inputs.as<kernels::Stop>("path.stop");
      settings.by_arc_length = inputs["path.method"] != 0;
    }
    settings.limits.tension = is_brittle_ ? 1 : kernels::unbounded;
    settings.has_constant_loads = has_constants_ || !has_growing_;
    settings.load_unit = constants_.load_unit;
  }

  const Parts& parts_;
  const Mesh& mesh_;
  CaseValues values_;
  const Shape& shape_;
  const Room& room_;
  std::vector<kernels::net::Member<double>> members_;
  net::Loads::Applied growing_;
  net::Loads::Applied constant_;
  std::vector<Direction<double>> directions_;
  kernels::frame::Constants<double> constants_;
  bool has_constants_ = false;
  bool has_growing_ = false;
  bool is_brittle_ = false;
};

}  // namespace

void write_model(const Parts& parts, const Mesh& mesh, CaseValues values, std::span<const Vector> nodes,
                 const Shape& shape, const Room& room) {
  Writer(parts, mesh, values, nodes, shape, room).write();
}

}  // namespace snapsweep::frame
