#include "src/models/column/bar.hpp"

#include <algorithm>
#include <numbers>

namespace snapsweep::column {

namespace {

using kernels::square;

/// A shorter element would ruin the conditioning.
constexpr double least_gap = 1e-3;
constexpr double same_point = 1e-12;
constexpr double most_elements = 100'000;

bool holds_deflection(End end) { return end == End::pinned || end == End::fixed; }
bool holds_rotation(End end) { return end == End::fixed || end == End::guided; }

}  // namespace

Fittings::Fittings(const Settings& settings) {
  for (const auto& [table, springs] : {std::pair("hinges", &hinges), std::pair("props", &props)}) {
    for (const std::string& name : settings.names_in(table)) {
      springs->push_back({{settings, table, name, "position"}, {settings, table, name, "stiffness"}});
    }
  }
  for (const std::string& name : settings.names_in("segments")) {
    const auto key = [&](std::string_view leaf) { return NamedKey(settings, "segments", name, leaf); };
    segments.push_back({key("from"), key("to"), key("bending_stiffness"), key("foundation_modulus")});
  }
}

Bar::Bar(CaseValues values, const Fittings& fittings) : inputs_(values) {
  for (const auto& [position, end] :
       {std::pair(0.0, inputs_.as<End>("supports.left")), std::pair(1.0, inputs_.as<End>("supports.right"))}) {
    stations_.push_back(
        {.position = position, .prop = holds_deflection(end) ? infinity : 0, .holds_rotation = holds_rotation(end)});
  }
  const double length = inputs_["column.length"];
  for (const Fittings::Spring& hinge : fittings.hinges) {
    double& stiffness = station_at(hinge.position, values).hinge;
    stiffness = 1 / ((1 / stiffness) + (load_unit() * length / hinge.stiffness(values)));
  }
  for (const Fittings::Spring& prop : fittings.props) {
    station_at(prop.position, values).prop += prop.stiffness(values) * length / load_unit();
  }
  add_segments(values, fittings);
  if (!fault_ && !std::isnormal(load_unit())) {
    fault_ = {"column.bending_stiffness",
              "over the square of the length, it is too large or too small to compute with"};
  }
  if (!fault_) {
    bound_loads();
    divide();
  }
}

double Bar::load_unit() const { return inputs_["column.bending_stiffness"] / square(inputs_["column.length"]); }

Bar::Station& Bar::station_at(const NamedKey& position, CaseValues values) {
  const double at = position(values);
  const auto next = std::ranges::lower_bound(stations_, at - same_point, {}, &Station::position);
  if (next->position <= at + same_point) {
    return *next;
  }
  const Station& nearest = next->position - at < at - (next - 1)->position ? *next : *(next - 1);
  if (!fault_ && std::abs(nearest.position - at) < least_gap - same_point) {
    fault_ = {position.key,
              fmt::format("{} is nearer than {} of the length to {}. Move them apart, or make them coincide", at,
                          least_gap, nearest.key != nullptr ? *nearest.key : "an end")};
  }
  return *stations_.insert(next, {.position = at, .key = &position.key});
}

/// Where segments overlap, the later one has its way.
void Bar::add_segments(CaseValues values, const Fittings& fittings) {
  for (const Fittings::Segment& segment : fittings.segments) {
    if (!fault_ && segment.to(values) <= segment.from(values)) {
      fault_ = {segment.to.key, "must be above " + segment.from.key};
    }
    station_at(segment.from, values);
    station_at(segment.to, values);
  }
  for (std::size_t index = 0; index + 1 < stations_.size(); ++index) {
    Station& station = stations_[index];
    station.length = stations_[index + 1].position - station.position;
    const double middle = station.position + (0.5 * station.length);
    double stiffness = inputs_["column.bending_stiffness"];
    double modulus = inputs_["column.foundation_modulus"];
    for (const Fittings::Segment& segment : fittings.segments) {
      if (segment.from(values) < middle && middle < segment.to(values)) {
        stiffness = segment.bending_stiffness.or_else(values, stiffness);
        modulus = segment.foundation_modulus.or_else(values, modulus);
      }
    }
    station.bending_stiffness = stiffness / inputs_["column.bending_stiffness"];
    station.foundation_modulus = modulus * square(inputs_["column.length"]) / load_unit();
    if (!fault_ && !from_to(1e-6, 1e6).holds(station.bending_stiffness)) {
      fault_ = {"segments", "a segment's bending stiffness must be within a factor of 1e6 of the bar's"};
    }
  }
}

/// Rayleigh's quotient of as many separate humps 1 - cos as there are modes bounds them all.
void Bar::bound_loads() {
  for (const Station& station : std::span(stations_).first(stations_.size() - 1)) {
    const double best = std::pow(3 * station.foundation_modulus / station.bending_stiffness, 0.25);
    const double wave = std::max(best, 2 * std::numbers::pi * modes() / station.length);
    load_bound_ = std::min(
        load_bound_, (station.bending_stiffness * square(wave)) + (3 * station.foundation_modulus / square(wave)));
  }
}

/// The error of a load is about (wave number times element length)^4 / 720.
void Bar::divide() {
  constexpr double phase_per_element = 0.45;
  for (Station& station : std::span(stations_).first(stations_.size() - 1)) {
    const double wave = std::sqrt(std::max(load_bound_ / station.bending_stiffness,
                                           std::sqrt(station.foundation_modulus / station.bending_stiffness)));
    const double elements = std::ceil(inputs_["mesh.refinement"] * wave * station.length / phase_per_element);
    if (!(nodes_ + elements <= most_elements)) {
      fault_ = {"column.length",
                fmt::format("the bar buckles in waves too short for the limit of {} elements", most_elements)};
      return;
    }
    station.elements = std::max(static_cast<int>(elements), 1);
    nodes_ += station.elements;
  }
}

/// Between free hinges the bar is rigid, with two ways to move. A piece with one way left hands it
/// on to the next, unless it turns about the hinge between them.
std::optional<double> Bar::mechanism() const {
  int held_points = 0;
  bool rotation_held = false;
  for (const Station& station : stations_) {
    const bool last = &station == &stations_.back();
    const bool free_hinge = station.hinge == 0;
    held_points += station.prop > 0 ? 1 : 0;
    rotation_held = rotation_held || (station.holds_rotation && !free_hinge);
    const int restraints = held_points + (rotation_held ? 1 : 0);
    if (last || (free_hinge && station.position > 0)) {
      if (restraints < (last || station.prop > 0 ? 2 : 1)) {
        return station.position;
      }
      held_points = restraints >= 2 ? 1 : 0;
      rotation_held = false;
    }
    held_points += station.foundation_modulus > 0 ? 2 : 0;
  }
  return std::nullopt;
}

void Bar::write_model(const kernels::column::Slot<double>& slot) const {
  slot.values(0).set(0, 2 * load_bound_);
  const auto mesh = kernels::table<kernels::column::Node>(slot, slot.layout.first_node);
  int index = 0;
  for (const Station& station : stations_) {
    const double h = station.elements > 0 ? station.length / station.elements : 0;
    kernels::column::Node<double> plain{1, 1, 0, -1, 0, 0, 0, 0};
    if (h > 0) {
      plain = {1,           1, 0, -1, h, station.bending_stiffness / (h * h * h), station.foundation_modulus * h / 420,
               1 / (30 * h)};
    }
    kernels::column::Node<double> first = plain;
    first.moves = std::isinf(station.prop) ? 0 : 1;
    first.spring = std::isinf(station.prop) ? 0 : station.prop;
    // At an end, a hinge lies between the bar and a support that holds the rotation.
    const bool at_end = station.position == 0 || station.position == 1;
    first.turns = station.holds_rotation && std::isinf(station.hinge) ? 0 : 1;
    first.rotation_spring = station.holds_rotation && !std::isinf(station.hinge) ? station.hinge : 0;
    first.hinge = at_end || std::isinf(station.hinge) ? -1 : station.hinge;
    mesh.set(index++, first);
    for (int element = 1; element < station.elements; ++element) {
      mesh.set(index++, plain);
    }
  }
  while (index < slot.layout.nodes) {
    mesh.set(index++, {.hinge = -1});
  }
}

}  // namespace snapsweep::column
