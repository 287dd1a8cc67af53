#include "src/models/arch/output/snapshots.hpp"

#include <algorithm>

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
  fibre_height
};

double read_when(const Item& item, const Settings& settings) {
  constexpr std::string_view key = "output.snapshots";
  if (item.kind == Item::Kind::text && !parse_number(item.text)) {
    return read_single(item, one_of("critical minimum"), key) == 0 ? SnapshotPlan::at_critical
                                                                   : SnapshotPlan::at_minimum;
  }
  const double when = read_single(item, not_negative, key);
  if (const double until = settings.possible("path.until").back(); when > until) {
    item.origin.refuse(key, fmt::format("w/h = {} is past the end of the path, at path.until = {}", when, until));
  }
  return when;
}

/// All nodes, unless the arch was refined unasked. The file then has room only for those nearest the first mesh's.
ShownMesh mesh_to_show(const Structure& arch) {
  const Mesh solved = arch.mesh();
  ShownMesh shown{arch.inputs().has("mesh.accuracy") ? solved : arch.unrefined_mesh(), {}};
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

/// Into the places from `first` on.
void store_at_rest(const Answer& answer, const ShownMesh& mesh, std::size_t first, std::span<Values> out) {
  const Structure& arch = answer.structure;
  const double span = arch.axis().span();
  const std::vector<Force> growing = arch.loads().at_nodes(false, mesh.places, mesh.points);
  const std::vector<Force> constant = arch.loads().at_nodes(true, mesh.places, mesh.points);
  const std::size_t bars = mesh.near_shares.size();
  const std::size_t last = arch.halved() ? 2 * bars : bars;
  for (std::size_t node = 0; node <= last; ++node) {
    const auto put = [&](Column column, double value) { out[column].single[first + node] = static_cast<float>(value); };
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

Snapshots::Snapshots(const Settings& settings, const SharedInput& shared) {
  const Setting* setting = settings.find("output.snapshots");
  if (setting == nullptr) {
    return;
  }
  if (setting->item.kind != Item::Kind::list || setting->item.items.size() > SnapshotPlan::most) {
    setting->refuse(fmt::format(R"(must be a list of up to {} entries, each "critical", "minimum" or a value of w/h)",
                                SnapshotPlan::most));
  }
  for (const Item& item : setting->item.items) {
    plan_.when.at(static_cast<std::size_t>(plan_.count++)) = read_when(item, settings);
  }
  has_graded_fibres_ = may_hold(settings, may_crack) || may_hold(settings, {"section.shape", "t"});
  snapshot_.size = plan_.count;
  node_.size = most_bars_of(settings, shared.keys, shared.polyline) + 1;
  fibre_.size = static_cast<std::int64_t>(settings.possible("section.fibres").back());
  std::ranges::transform(variables(), std::back_inserter(row_sizes_), &Variable::row_size);
}

std::vector<Variable> Snapshots::variables() const {
  if (plan_.count == 0) {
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
      real("constant_load_y", "Constant force upwards", {node_})};
  if (has_graded_fibres_) {
    all[state].words.emplace_back("cracked");
    all[thickness].long_name = "Thickness";
    all.push_back(real("fibre_height", "Height of the fibre above the axis, over the thickness", {fibre_}));
  }
  return all;
}

std::vector<Variable> Snapshots::constants() const {
  if (plan_.count == 0) {
    return {};
  }
  Variable event{"snapshots", "event", "What the snapshot is of", Storage::word, {"deflection", "critical", "minimum"},
                 {snapshot_}};
  Variable station{"snapshots", "deflection_ratio", "The w/h that was asked for", Storage::real, {}, {snapshot_}};
  for (const double when : std::span(plan_.when).first(static_cast<std::size_t>(plan_.count))) {
    event.constant.push_back(when < 0 ? -when : 0);
    station.constant.push_back(when < 0 ? not_given : when);
  }
  return {event, station};
}

bool Snapshots::is_real(int which, const kernels::Outcome& outcome) const {
  const double when = plan_.when.at(static_cast<std::size_t>(which));
  if (when == SnapshotPlan::at_critical) {
    return outcome.events.critical.found();
  }
  return when != SnapshotPlan::at_minimum || outcome.complete;
}

/// A row may hold the snapshots of a coarser analysis.
void Snapshots::clear(std::size_t row, std::span<Values> out) const {
  for (std::size_t column = 0; column < row_sizes_.size(); ++column) {
    const std::size_t size = row_sizes_[column];
    if (column == state) {
      std::ranges::fill(std::span(out[column].real).subspan(row * size, size), not_given);
    } else {
      std::ranges::fill(std::span(out[column].single).subspan(row * size, size), static_cast<float>(not_given));
    }
  }
}

void Snapshots::store(const Answer& answer, std::size_t row, std::span<Values> out) const {
  const ShownMesh mesh = mesh_to_show(answer.structure);
  clear(row, out);
  if ((answer.structure.halved() ? 2 : 1) * std::ssize(mesh.near_shares) >= node_.size) {
    return;  // it is a search's check on a finer mesh, which is not stored
  }
  store_at_rest(answer, mesh, row * static_cast<std::size_t>(node_.size), out);
  const Structure& arch = answer.structure;
  const Section& section = arch.crown_section();
  for (std::size_t place = row * static_cast<std::size_t>(fibre_.size);
       const Section::Point& fibre :
       has_graded_fibres_ ? section.fibres(arch.inputs().as<int>("section.fibres"), 0, arch.material().cracks)
                          : std::vector<Section::Point>()) {
    out[fibre_height].single[place++] = static_cast<float>(-fibre.height / section.depth());
  }
  for (int which = 0; which < plan_.count; ++which) {
    if (is_real(which, answer.outcome)) {
      store_one(answer, mesh, which, row, out);
    }
  }
}

void Snapshots::store_one(const Answer& answer, const ShownMesh& mesh, int which, std::size_t row,
                          std::span<Values> out) const {
  const Structure& structure = answer.structure;
  const kernels::arch::Slot<double>& model = answer.model;
  const Snapshot snapshot{model.layout, answer.snapshots.data() + (which * Snapshot::size(model.layout))};
  const auto put = [&out](Column column, std::size_t index, double value) {
    out[column].single[index] = static_cast<float>(value);
  };
  const kernels::PathSettings& units = answer.settings;
  const Material& material = structure.material();
  const Point origin = structure.axis().origin();
  const std::size_t taken = (row * static_cast<std::size_t>(plan_.count)) + static_cast<std::size_t>(which);
  put(load, taken, snapshot.load() * units.load_unit);
  put(deflection, taken, snapshot.deflection() * units.length_unit);

  const auto bars = static_cast<int>(mesh.near_shares.size());
  const double span = units.length_unit;
  for (int node = 0; node <= (structure.halved() ? 2 * bars : bars); ++node) {
    const bool mirrored = node > bars;
    const int source = mesh.sections[mirrored ? (2 * bars) - node : node];
    const std::size_t at = (taken * static_cast<std::size_t>(node_.size)) + static_cast<std::size_t>(node);
    const double across = snapshot.at(Snapshot::x, source);
    put(x, at,
        origin.x + (span * (mirrored ? (2 * snapshot.at(Snapshot::x, model.layout.shape.bars)) - across : across)));
    put(y, at, origin.y + (span * snapshot.at(Snapshot::y, source)));
    put(force, at, snapshot.at(Snapshot::force, source) * units.force_unit);
    put(moment, at, snapshot.at(Snapshot::moment, source) * units.force_unit * span);
    for (int fibre = 0; fibre < structure.fibres(); fibre += structure.fibre_stride()) {
      const std::size_t index =
          (at * static_cast<std::size_t>(fibre_.size)) + static_cast<std::size_t>(fibre / structure.fibre_stride());
      put(strain, index, snapshot.at(Snapshot::strain, source, fibre) * material.yield_strain);
      put(stress, index, snapshot.at(Snapshot::stress, source, fibre) * material.yield_strain * material.modulus);
      out[state].real[index] = snapshot.at(Snapshot::state, source, fibre);
    }
  }
}

}  // namespace snapsweep::arch
