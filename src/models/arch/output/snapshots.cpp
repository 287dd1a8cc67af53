#include "src/models/arch/output/snapshots.hpp"

#include <algorithm>
#include <numeric>

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep::arch {

namespace {

using kernels::arch::Snapshot;
using kernels::arch::SnapshotPlan;

enum Column : std::uint8_t {
  load,
  deflection,
  x,
  y,
  force,
  moment,
  strain,
  stress,
  state,
  first_x,
  first_y,
  thickness,
  stiffness_of_joint,
  growing_x,
  growing_y,
  constant_x,
  constant_y,
  shear,
  displacement_x,
  displacement_y,
  reaction_x,
  reaction_y,
  reaction_moment,
  fibre_height
};

/// All nodes, unless the arch was refined unasked. The file then has room only for those nearest the first mesh's.
ShownMesh mesh_to_show(const Structure& arch) {
  const Mesh solved = arch.mesh();
  ShownMesh shown{arch.inputs().has("mesh.accuracy") ? solved : arch.unrefined_mesh(), solved, {}};
  auto next = solved.places.begin();
  for (std::size_t node = 0; node < shown.places.size(); ++node) {
    const auto last = solved.places.end() - static_cast<std::ptrdiff_t>(shown.places.size() - 1 - node);
    next = std::ranges::min_element(next, last, {}, [&](double place) { return std::abs(place - shown.places[node]); });
    const auto source = static_cast<std::size_t>(next++ - solved.places.begin());
    shown.places[node] = solved.places[source];
    shown.points[node] = solved.points[source];
    const std::size_t beside = source > 0 ? source - 1 : 1;
    shown.sections.push_back(static_cast<int>(solved.is_spring(source) ? beside : source));
  }
  return shown;
}

template <class Cells>
void store_at_rest(const Answer& answer, const ShownMesh& mesh, const Cells& cells) {
  const Structure& arch = answer.structure;
  const double span = arch.axis().span();
  const std::vector<Force> growing = arch.loads().at_nodes(false, mesh.places, mesh.points);
  const std::vector<Force> constant = arch.loads().at_nodes(true, mesh.places, mesh.points);
  const std::size_t bars = mesh.near_shares.size();
  const std::size_t last = arch.halved() ? 2 * bars : bars;
  for (std::size_t node = 0; node <= last; ++node) {
    const auto put = [&](Column column, double value) { cells.put(column, node, value); };
    const bool mirrored = node > bars;
    const std::size_t source = mirrored ? last - node : node;
    put(first_x, arch.axis().origin().x + (span * (mirrored ? 1 - mesh.points[source].x : mesh.points[source].x)));
    put(first_y, arch.axis().origin().y + (span * mesh.points[source].y));
    put(thickness, 2 * span * answer.model.nodes()[mesh.sections[source]].half_depth);
    put(stiffness_of_joint,
        source == 0 || node == last || mesh.is_spring(source) ? mesh.stiffnesses[source] : not_given);
    const bool joins_halves = arch.halved() && node == bars;
    const double sideways = (mirrored ? -1 : 1) * (joins_halves ? 0 : 1);
    const double upwards = joins_halves ? -2 : -1;
    put(growing_x, sideways * growing[source].side);
    put(growing_y, upwards * growing[source].down);
    put(constant_x, sideways * constant[source].side);
    put(constant_y, upwards * constant[source].down);
  }
}

}  // namespace

/// One case's row of each variable that is stored.
class Snapshots::Cells {
public:
  Cells(const Snapshots& snapshots, std::size_t row, std::span<Values> out)
      : snapshots_(snapshots), row_(row), out_(out) {}

  void put(Column column, std::size_t index, double value) const {
    if (const int place = snapshots_.places_[column]; place >= 0) {
      const std::size_t at = (row_ * snapshots_.row_sizes_[column]) + index;
      Values& values = out_[static_cast<std::size_t>(place)];
      column == state ? void(values.real[at] = value) : void(values.single[at] = static_cast<float>(value));
    }
  }

  /// A row may hold the snapshots of a coarser analysis.
  void clear() const {
    for (std::size_t column = 0; column < snapshots_.places_.size(); ++column) {
      for (std::size_t index = 0; snapshots_.places_[column] >= 0 && index < snapshots_.row_sizes_[column]; ++index) {
        put(static_cast<Column>(column), index, not_given);
      }
    }
  }

private:
  const Snapshots& snapshots_;
  std::size_t row_;
  std::span<Values> out_;
};

Snapshots::Snapshots(const Settings& settings, const SharedInput& shared) {
  const Setting* setting = settings.find("output.snapshots");
  if (setting == nullptr) {
    return;
  }
  if (setting->item.kind != Item::Kind::list || setting->item.items.size() > SnapshotPlan::most) {
    setting->refuse(fmt::format(
        R"(must be a list of up to {} entries, each "critical", "minimum", "ultimate", like {{ load = 1 }}, or a value of w/h)",
        SnapshotPlan::most));
  }
  for (const Item& item : setting->item.items) {
    add(item, settings);
  }
  has_graded_fibres_ = may_hold(settings, may_crack) || may_hold(settings, {"section.shape", "t"});
  snapshot_.size = plan_.count;
  node_.size = most_bars_of(settings, shared.keys, shared.polyline) + 1;
  fibre_.size = static_cast<std::int64_t>(settings.possible("section.fibres").back());
  std::ranges::transform(all_variables(), std::back_inserter(row_sizes_), &Variable::row_size);
  places_.resize(row_sizes_.size());
  std::iota(places_.begin(), places_.end(), 0);
  if (const Setting* fields = settings.find("output.snapshot_fields")) {
    pick(*fields);
  }
}

void Snapshots::add(const Item& item, const Settings& settings) {
  constexpr std::string_view key = "output.snapshots";
  const auto which = static_cast<std::size_t>(plan_.count++);
  double& when = plan_.when.at(which);
  if (item.kind == Item::Kind::table) {
    const Occasion occasion = read_occasion(item, key);
    when = occasion.is_ultimate() ? SnapshotPlan::at_ultimate : SnapshotPlan::at_load;
    plan_.loads.at(which) = occasion.load;
  } else if (item.kind == Item::Kind::text && !parse_number(item.text)) {
    when = SnapshotPlan::at_critical - read_single(item, one_of("critical minimum ultimate"), key);
  } else {
    when = read_single(item, not_negative, key);
    if (const double until = settings.possible("path.until").back(); when > until) {
      item.origin.refuse(key, fmt::format("w/h = {} is past the end of the path, at path.until = {}", when, until));
    }
  }
}

/// A state always has its load and its deflection.
void Snapshots::pick(const Setting& fields) {
  const std::string names = joined_by(" ", mapped(all_variables(), &Variable::name));
  std::vector<bool> is_picked(places_.size());
  for (const Item& item : fields.item.as_list()) {
    is_picked[static_cast<std::size_t>(read_single(item, one_of(names), fields.key))] = true;
  }
  for (std::size_t column = 0, count = 0; column < places_.size(); ++column) {
    places_[column] = is_picked[column] || column <= deflection ? static_cast<int>(count++) : -1;
  }
}

Occasion Snapshots::occasion_of(int which) const {
  const auto place = static_cast<std::size_t>(which);
  return {plan_.when.at(place) == SnapshotPlan::at_load ? plan_.loads.at(place) : infinity};
}

int Snapshots::place_of(Occasion occasion, const Setting& asker) {
  const double when = occasion.is_ultimate() ? SnapshotPlan::at_ultimate : SnapshotPlan::at_load;
  for (int which = 0; which < plan_.count; ++which) {
    if (plan_.when.at(static_cast<std::size_t>(which)) == when && occasion_of(which) == occasion) {
      return which;
    }
  }
  if (plan_.count == SnapshotPlan::most) {
    asker.refuse(fmt::format("snapshots and watches may ask for up to {} states together", SnapshotPlan::most));
  }
  plan_.when.at(static_cast<std::size_t>(plan_.count)) = when;
  plan_.loads.at(static_cast<std::size_t>(plan_.count)) = occasion.load;
  return plan_.count++;
}

std::vector<Variable> Snapshots::variables() const {
  std::vector<Variable> picked;
  for (std::size_t column = 0; const Variable& variable : all_variables()) {
    picked.insert(picked.end(), places_[column++] >= 0 ? 1 : 0, variable);
  }
  return picked;
}

std::vector<Variable> Snapshots::all_variables() const {
  if (snapshot_.size == 0) {
    return {};
  }
  const auto real = [](const char* name, const char* long_name, std::vector<Dimension> dimensions) {
    return Variable{"snapshots", name, long_name, Storage::single, {}, std::move(dimensions)};
  };
  std::vector<Variable> all{
      real("load", "Load", {snapshot_}),
      real("deflection", "Deflection", {snapshot_}),
      real("x", "Horizontal position", {snapshot_, node_}),
      real("y", "Vertical position, upwards", {snapshot_, node_}),
      real("force", "Axial force, positive in tension", {snapshot_, node_}),
      real("moment", "Bending moment, positive where it stretches the underside", {snapshot_, node_}),
      real("strain", "Strain", {snapshot_, node_, fibre_}),
      real("stress", "Stress, positive in tension", {snapshot_, node_, fibre_}),
      {"snapshots",
       "state",
       "State of the fibre",
       Storage::word,
       {"elastic", "plastic_tension", "plastic_compression", "unloading", "reverse_yielding"},
       {snapshot_, node_, fibre_}},
      real("initial_x", "Horizontal position before loading", {node_}),
      real("initial_y", "Vertical position before loading", {node_}),
      real("thickness", "Thickness, over which the fibres are evenly spaced", {node_}),
      real("joint_stiffness", "Moment per radian at a support or a hinge", {node_}),
      real("growing_load_x", "Force to the right, at a load of 1", {node_}),
      real("growing_load_y", "Force upwards, at a load of 1", {node_}),
      real("constant_load_x", "Constant force to the right", {node_}),
      real("constant_load_y", "Constant force upwards", {node_}),
      real("shear", "Shear force, which is the slope of the moment, on the side where it is larger",
           {snapshot_, node_}),
      real("displacement_x", "Displacement to the right", {snapshot_, node_}),
      real("displacement_y", "Displacement upwards", {snapshot_, node_}),
      real("reaction_x", "Force of the support on the arch, to the right", {snapshot_, support_}),
      real("reaction_y", "Force of the support on the arch, upwards", {snapshot_, support_}),
      real("reaction_moment", "Moment of the support on the arch, anticlockwise", {snapshot_, support_})};
  if (has_graded_fibres_) {
    all[state].words.emplace_back("cracked");
    all[thickness].long_name = "Thickness";
    all.push_back(real("fibre_height", "Height of the fibre above the axis, over the thickness", {fibre_}));
  }
  return all;
}

std::vector<Variable> Snapshots::constants() const {
  if (snapshot_.size == 0) {
    return {};
  }
  Variable event{"snapshots",
                 "event",
                 "What the snapshot is of",
                 Storage::word,
                 {"deflection", "critical", "minimum", "ultimate", "load"},
                 {snapshot_}};
  Variable station{"snapshots", "deflection_ratio", "The w/h that was asked for", Storage::real, {}, {snapshot_}};
  for (const double when : std::span(plan_.when).first(static_cast<std::size_t>(snapshot_.size))) {
    event.constant.push_back(when < 0 ? -when : 0);
    station.constant.push_back(when < 0 ? not_given : when);
  }
  return {event, station};
}

bool Snapshots::is_real(int which, const Answer& answer) const {
  const double when = plan_.when.at(static_cast<std::size_t>(which));
  if (when <= SnapshotPlan::at_ultimate) {
    return State::exists(answer, which, occasion_of(which));
  }
  if (when == SnapshotPlan::at_critical) {
    return answer.events().critical.found();
  }
  return when != SnapshotPlan::at_minimum || answer.outcome.complete;
}

void Snapshots::store(const Answer& answer, std::size_t row, std::span<Values> out) const {
  const ShownMesh mesh = mesh_to_show(answer.structure);
  const Structure& arch = answer.structure;
  const Cells cells(*this, row, out);
  cells.clear();
  if ((arch.halved() ? 2 : 1) * std::ssize(mesh.near_shares) >= node_.size) {
    return;  // it is a search's check on a finer mesh, which is not stored
  }
  store_at_rest(answer, mesh, cells);
  const Section& section = arch.crown_section();
  for (std::size_t place = 0; const Section::Point& fibre :
                              has_graded_fibres_
                                  ? section.fibres(arch.inputs().as<int>("section.fibres"), 0, arch.material().cracks)
                                  : std::vector<Section::Point>()) {
    cells.put(fibre_height, place++, -fibre.height / section.depth());
  }
  for (int which = 0; which < snapshot_.size; ++which) {
    if (is_real(which, answer)) {
      store_one(answer, mesh, which, cells);
    }
  }
}

void Snapshots::store_one(const Answer& answer, const ShownMesh& mesh, int which, const Cells& cells) const {
  const Structure& structure = answer.structure;
  const kernels::arch::Slot<double>& model = answer.model;
  const Snapshot snapshot{model.layout, answer.snapshots.data() + (which * Snapshot::size(model.layout))};
  const State forces(answer, mesh.solved, which);
  const kernels::PathSettings& units = answer.settings;
  const Material& material = structure.material();
  const Point origin = structure.axis().origin();
  const auto taken = static_cast<std::size_t>(which);
  const bool is_signed_for = plan_.when.at(taken) <= SnapshotPlan::at_ultimate;
  cells.put(load, taken, (is_signed_for ? snapshot.carried_load() : snapshot.load()) * units.load_unit);
  cells.put(deflection, taken, snapshot.deflection() * units.length_unit);
  for (const std::size_t support : {0U, 1U}) {
    const State::Reaction reaction = forces.reaction(support == 0 ? -1 : 1);
    cells.put(reaction_x, (2 * taken) + support, reaction.x);
    cells.put(reaction_y, (2 * taken) + support, reaction.y);
    cells.put(reaction_moment, (2 * taken) + support, reaction.moment);
  }

  const auto bars = static_cast<int>(mesh.near_shares.size());
  const double span = units.length_unit;
  for (int node = 0; node <= (structure.halved() ? 2 * bars : bars); ++node) {
    const bool mirrored = node > bars;
    const int source = mesh.sections[mirrored ? (2 * bars) - node : node];
    const std::size_t at = (taken * static_cast<std::size_t>(node_.size)) + static_cast<std::size_t>(node);
    const double across = snapshot.at(Snapshot::x, source);
    cells.put(
        x, at,
        origin.x + (span * (mirrored ? (2 * snapshot.at(Snapshot::x, model.layout.shape.bars)) - across : across)));
    cells.put(y, at, origin.y + (span * snapshot.at(Snapshot::y, source)));
    const State::Cut cut = forces.larger_cut(source);
    cells.put(force, at, is_signed_for ? cut.force : snapshot.at(Snapshot::force, source) * units.force_unit);
    cells.put(moment, at, snapshot.at(Snapshot::moment, source) * units.force_unit * span);
    const Point moved = forces.displacement(source);
    cells.put(shear, at, mirrored ? -cut.shear : cut.shear);
    cells.put(displacement_x, at, mirrored ? (2 * forces.displacement(model.layout.shape.bars).x) - moved.x : moved.x);
    cells.put(displacement_y, at, moved.y);
    for (int fibre = 0; fibre < structure.fibres(); fibre += structure.fibre_stride()) {
      const std::size_t index =
          (at * static_cast<std::size_t>(fibre_.size)) + static_cast<std::size_t>(fibre / structure.fibre_stride());
      cells.put(strain, index, snapshot.at(Snapshot::strain, source, fibre) * material.yield_strain);
      cells.put(stress, index, snapshot.at(Snapshot::stress, source, fibre) * material.yield_strain * material.modulus);
      cells.put(state, index, snapshot.at(Snapshot::state, source, fibre));
    }
  }
}

}  // namespace snapsweep::arch
