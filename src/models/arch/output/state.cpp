#include "src/models/arch/output/state.hpp"

namespace snapsweep::arch {

namespace {

kernels::arch::Snapshot snapshot_of(const Answer& answer, int which) {
  return {answer.model.layout, answer.snapshots.data() + (which * kernels::arch::Snapshot::size(answer.model.layout))};
}

}  // namespace

/// An arch that has snapped may come to any load again, which is no state that it can be used in.
bool State::exists(const Answer& answer, int which, Occasion occasion) {
  constexpr double rounding = 1e-6;
  constexpr double nearness = 2e-3;
  const double load = snapshot_of(answer, which).load() * answer.settings.load_unit;
  const double ultimate = answer.load(answer.events().ultimate);
  if (occasion.is_ultimate()) {
    return !std::isnan(load + ultimate);
  }
  return !(occasion.load > (1 + rounding) * ultimate) &&
         (occasion.load == 0 ? !std::isnan(load) : std::abs(load - occasion.load) <= nearness * occasion.load);
}

State::State(const Answer& answer, const Mesh& mesh, int which)
    : answer_(answer), mesh_(mesh), snapshot_(snapshot_of(answer, which)), bars_(answer.model.layout.shape.bars) {
  std::vector<Point> moved;
  for (int node = 0; node <= bars_; ++node) {
    const Point place = mesh.points[node];
    moved.push_back(
        {place.x + snapshot_.at(Snapshot::movement_x, node), place.y + snapshot_.at(Snapshot::movement_y, node)});
  }
  halves_ = answer.structure.loads().on_half_bars(snapshot_.carried_load() * answer.settings.load_unit, mesh.places,
                                                  mesh.points, moved);
  // The ground bears on each node, for the halves of both of its bars.
  const Inputs& inputs = answer.structure.inputs();
  for (int node = 0; node <= bars_ && answer.structure.has_ground(); ++node) {
    const kernels::arch::Surrounding<double> ground = answer.model.surroundings()[node];
    const double outwards = (ground.normal_x * snapshot_.at(Snapshot::movement_x, node)) +
                            (ground.normal_y * snapshot_.at(Snapshot::movement_y, node));
    const double pressure = outwards > 0 || inputs["ground.pulls"] != 0
                                ? outwards * inputs["ground.stiffness"] * kernels::square(answer.settings.length_unit)
                                : 0;
    for (const int bar : {node - 1, node}) {
      const kernels::arch::Bar<double> sizes = answer.model.bars()[bar];
      if (const double length = bar == node ? sizes.near_length : sizes.length - sizes.near_length; length > 0) {
        Force& half = halves_[bar][bar == node ? 0 : 1];
        half = {half.side - (pressure * length * ground.normal_x), half.down + (pressure * length * ground.normal_y)};
      }
    }
  }
}

int State::bar_beside(int node, int side) const {
  int bar = side < 0 ? node - 1 : node;
  while (bar >= 0 && bar < bars_ && answer_.model.bars()[bar].length == 0) {
    bar += side;
  }
  return bar < bars_ ? bar : -1;
}

Point State::force_at(int node, int side) const {
  const int bar = bar_beside(node, side);
  const Force half = halves_[bar][side < 0 ? 1 : 0];
  const double unit = answer_.settings.force_unit;
  return {(unit * snapshot_.at(Snapshot::bar_force_x, bar)) + (side * half.side),
          (unit * snapshot_.at(Snapshot::bar_force_y, bar)) - (side * half.down)};
}

/// The axis has its own direction at a node, which is not that of a bar. It turns as the middle of the bar does, and by
/// the node's curvature on the way there.
double State::angle_at(int node, int side) const {
  constexpr double beside = 1e-7;
  const int bar = bar_beside(node, side);
  const Axis& axis = answer_.structure.axis();
  const Point here = axis.at(mesh_.places[node]);
  const Point near = axis.at(mesh_.places[node] + (side * beside));
  const int other = bar_beside(node, -side);
  const int next = bar_beside(side < 0 ? bar : bar + 1, side);
  const bool is_smooth = other == bar - side && other >= 0 && mesh_.stiffnesses[node] == infinity;
  const int second = is_smooth ? other : next;
  double turn = snapshot_.at(Snapshot::turn, bar);
  if (second >= 0 && std::abs(second - bar) == 1) {
    const double length = answer_.model.bars()[bar].length;
    turn += (is_smooth ? 1 : -1) * (snapshot_.at(Snapshot::turn, second) - turn) * length /
            (length + answer_.model.bars()[second].length);
  }
  return std::atan2(side * (near.y - here.y), side * (near.x - here.x)) + turn;
}

State::Cut State::cut(int node, int side) const {
  side = bar_beside(node, side) < 0 ? -side : side;
  const Point force = force_at(node, side);
  const double angle = angle_at(node, side);
  return {(force.x * std::cos(angle)) + (force.y * std::sin(angle)),
          (force.x * std::sin(angle)) - (force.y * std::cos(angle))};
}

Point State::displacement(int node) const {
  const double span = answer_.settings.length_unit;
  return {span * snapshot_.at(Snapshot::movement_x, node), span * snapshot_.at(Snapshot::movement_y, node)};
}

State::Reaction State::reaction(int side) const {
  const bool reads_left = side < 0 || answer_.structure.halved();
  const int node = reads_left ? 0 : bars_;
  const Point force = force_at(node, reads_left ? 1 : -1);
  const double unit = answer_.settings.force_unit * answer_.settings.length_unit;
  const double moment = mesh_.stiffnesses[node] == 0 ? 0 : unit * snapshot_.at(Snapshot::moment, node);
  return {side * force.x, (reads_left ? -1 : 1) * force.y, side * moment};
}

/// A section has the mean force of the stretch that it stands for. At a support or under a point load, the force at the
/// node itself is another, and an elastic section's stress follows that.
double State::largest_stress(int node) const {
  const Structure& arch = answer_.structure;
  double least = infinity;
  double most = -infinity;
  bool is_elastic = true;
  for (int fibre = 0; fibre < arch.fibres(); ++fibre) {
    const double stress =
        snapshot_.at(Snapshot::stress, node, fibre) * arch.material().yield_strain * arch.material().modulus;
    least = std::min(least, stress);
    most = std::max(most, stress);
    is_elastic = is_elastic &&
                 snapshot_.at(Snapshot::state, node, fibre) == static_cast<float>(kernels::arch::FibreState::elastic);
  }
  double largest = is_elastic ? 0 : std::max(-least, most);
  for (const int side : {-1, 1}) {
    const double more = (cut(node, side).force - (snapshot_.at(Snapshot::force, node) * answer_.settings.force_unit)) /
                        (answer_.model.nodes()[node].area * arch.area());
    largest = is_elastic ? std::max({largest, -(least + more), most + more}) : largest;
  }
  return largest;
}

State::Cut State::larger_cut(int node) const {
  const auto larger = [](double one, double other) { return std::abs(other) > std::abs(one) ? other : one; };
  const Cut left = cut(node, -1);
  const Cut right = cut(node, 1);
  return {larger(left.force, right.force), larger(left.shear, right.shear)};
}

Extreme State::extreme(Measure measure) const {
  Extreme extreme;
  if (measure == Measure::thrust) {
    extreme.see(reaction(-1).x, -0.5);
    extreme.see(reaction(1).x, 0.5);
    return extreme;
  }
  for (int node = 0; node <= bars_; ++node) {
    const auto see = [&](double value) { extreme.see(value, mesh_.points[node].x - 0.5); };
    if (measure == Measure::moment) {
      see(snapshot_.at(Snapshot::moment, node) * answer_.settings.force_unit * answer_.settings.length_unit);
    } else if (measure == Measure::displacement) {
      see(std::hypot(displacement(node).x, displacement(node).y));
    } else if (measure == Measure::stress) {
      see(mesh_.is_spring(static_cast<std::size_t>(node)) ? 0 : largest_stress(node));
    } else {
      see(measure == Measure::force ? larger_cut(node).force : larger_cut(node).shear);
    }
  }
  return extreme;
}

}  // namespace snapsweep::arch
