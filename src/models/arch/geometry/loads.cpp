#include "src/models/arch/geometry/loads.hpp"

#include <algorithm>
#include <numbers>

namespace snapsweep::arch {

namespace {

using std::numbers::pi;

double size_of(Force force) { return std::hypot(force.side, force.down); }

/// Walks along the axis, and gives what a distributed load puts on each straight stretch, with lengths in spans.
class Walk {
public:
  Walk(const Load& load, Point start) : load_(load), here_(start), reach_(std::clamp(start.x, 0.0, 1.0)) {}

  /// `place` is that of the middle of the stretch.
  Force to(Point next, double place) {
    const Point from = std::exchange(here_, next);
    // The parts of an overhanging arch carry the span only once.
    const double before = std::exchange(reach_, std::clamp(next.x, reach_, 1.0));
    const auto times = [this](double length) {
      return Force{load_.intensity.side * length, load_.intensity.down * length};
    };
    switch (load_.kind) {
      case LoadKind::uniform:
        return times(reach_ - before);
      case LoadKind::sine:
        return times(std::sin(0.5 * pi * (reach_ + before)) * std::sin(0.5 * pi * (reach_ - before)));
      case LoadKind::fill:
        return times((reach_ - before) * std::max(load_.level - (0.5 * (from.y + next.y)), 0.0));
      case LoadKind::radial:
      case LoadKind::pressure:
        return {load_.intensity.down * (next.y - from.y), load_.intensity.down * (next.x - from.x)};
      default:
        return times(std::hypot(next.x - from.x, next.y - from.y) * load_.taper.at(place));
    }
  }

private:
  const Load& load_;
  Point here_;
  double reach_;
};

void add(Force& sum, double share, Force force) {
  sum.side += share * force.side;
  sum.down += share * force.down;
}

/// Calls `use(bar, half, share, force)` with what a distributed load puts on the near and on the far half of its bars.
template <class Use>
void spread_over_bars(const Load& load, double span, std::span<const double> places, std::span<const Point> points,
                      const Use& use) {
  const auto first =
      static_cast<std::size_t>(std::upper_bound(places.begin() + 1, places.end() - 1, load.from) - 1 - places.begin());
  Walk walk(load, points[first]);
  for (std::size_t node = first + 1; node < places.size() && places[node - 1] < load.to; ++node) {
    const double covered = std::min(load.to, places[node]) - std::max(load.from, places[node - 1]);
    const double share = covered > 0 ? span * covered / (places[node] - places[node - 1]) : 0;
    const Point middle{0.5 * (points[node - 1].x + points[node].x), 0.5 * (points[node - 1].y + points[node].y)};
    use(node - 1, 0, share, walk.to(middle, (0.75 * places[node - 1]) + (0.25 * places[node])));
    use(node - 1, 1, share, walk.to(points[node], (0.25 * places[node - 1]) + (0.75 * places[node])));
  }
}

/// Each node takes what lies on the nearer half of its bars.
void add_to_nodes(const Load& load, double span, std::span<const double> places, std::span<const Point> points,
                  std::vector<Force>& forces) {
  if (load.kind != LoadKind::point) {
    spread_over_bars(load, span, places, points,
                     [&forces](std::size_t bar, std::size_t half, double share, Force force) {
                       add(forces[bar + half], share, force);
                     });
    return;
  }
  const auto before = std::upper_bound(places.begin() + 1, places.end() - 1, load.from) - 1;
  const auto node = before[1] - load.from < load.from - before[0] ? before + 1 : before;
  const bool is_halved = places.back() < 1 - same_node;
  const double share = is_halved && load.from > places.back() - same_node ? 0.5 : 1;
  add(forces[node - places.begin()], load.from > places.back() + same_node ? 0 : share, load.intensity);
}

Taper taper_of(const Inputs& inputs, const Axis& axis, const Section& crown) {
  const auto gain_at = [&](double outwards) {
    return (Section(inputs, crown.depth() * std::lerp(1.0, inputs["section.taper"], outwards)).area() / crown.area()) -
           1;
  };
  return {axis.crown(), (4 * gain_at(0.5)) - gain_at(1), (2 * gain_at(1)) - (4 * gain_at(0.5))};
}

/// Fine enough for sums over the axis that do not depend on the mesh.
std::vector<double> fine_places(double from, double to, const Axis& axis) {
  constexpr int stretches = 200;
  std::vector<double> places;
  for (int index = 0; index <= stretches; ++index) {
    places.push_back(std::lerp(from, to, static_cast<double>(index) / stretches));
  }
  if (axis.polyline() != nullptr) {
    std::ranges::copy_if(axis.polyline()->places, std::back_inserter(places),
                         [&](double place) { return place > from && place < to; });
    std::ranges::sort(places);
  }
  return places;
}

/// How much the forces beyond a place vary along the axis. What does not vary goes straight into the supports.
double effect_of(const std::vector<Force>& forces, const std::vector<double>& places) {
  Force beyond;
  Force mean;
  for (std::size_t node = places.size() - 1; node > 0; --node) {
    add(beyond, 1, forces[node]);
    add(mean, places[node] - places[node - 1], beyond);
  }
  double effect = 0;
  for (std::size_t node = places.size() - 1; node > 0; --node) {
    add(mean, -1, forces[node]);
    effect += (places[node] - places[node - 1]) * size_of(mean);
  }
  return effect;
}

bool are_alike(const Load& one, const Load& other) {
  return std::abs(one.from - other.from) < 1e-12 && std::abs(one.to - other.to) < 1e-12 && one.kind == other.kind &&
         one.constant == other.constant && one.level == other.level &&
         size_of({one.intensity.side - other.intensity.side, one.intensity.down - other.intensity.down}) <=
             1e-12 * size_of(one.intensity);
}

}  // namespace

Section crown_section_of(const Inputs& inputs, const Axis& axis) {
  const double depth = Section::depth_in(inputs);
  return {inputs, std::isnan(depth) ? inputs["section.thickness_ratio"] * axis.radius() * axis.span() : depth};
}

Loads::Loads(const Inputs& inputs, const NamedKeys& keys, const Axis& axis, const Section& crown_section)
    : span_(axis.span()) {
  for (const LoadKeys& load : keys.loads) {
    add_named(load, inputs, axis, crown_section);
  }
  loads_ = net_loads(given_);
  constant_size_ = weigh(true, axis).size;
  if (keys.has_plain_load()) {
    add_plain(inputs, axis);
  } else {
    const Weight growing = weigh(false, axis);
    size_ = growing.size;
    height_ = growing.moment / growing.size;
  }
}

void Loads::add_plain(const Inputs& inputs, const Axis& axis) {
  constexpr std::array kinds{LoadKind::point, LoadKind::uniform, LoadKind::sine};
  const LoadKind kind = kinds.at(inputs.as<std::size_t>("load.kind"));
  plots_crown_ = kind != LoadKind::point;
  const double place = plots_crown_ ? axis.crown() : axis.place_of(inputs["load.position"]);
  growing_key_ = "load.position";
  loads_.push_back(plots_crown_ ? Load{kind, 0, 1, {0, 1 / span_}, false, growing_key_}
                                : Load{kind, place, place, {0, 1}, false, growing_key_});
  size_ = 1;
  height_ = axis.height_at(place);
}

void Loads::add_named(const LoadKeys& keys, const Inputs& inputs, const Axis& axis, const Section& crown_section) {
  const CaseValues values = inputs.values();
  const auto kind = static_cast<LoadKind>(static_cast<int>(keys.kind(values)));
  const NamedKey& start = kind == LoadKind::point ? keys.position : keys.from;
  const double angle = kind < LoadKind::radial ? keys.angle(values) * pi / 180 : 0;
  const double place = start(values) + (kind == LoadKind::point ? keys.offset(values) / span_ : 0);
  const bool is_off_span = kind == LoadKind::point && std::abs(place) >= 0.5;
  const double magnitude =
      is_off_span ? 0
                  : keys.factor(values) *
                        keys.magnitude.or_else(values, inputs["material.unit_weight"] * crown_section.area()) *
                        (kind == LoadKind::fill ? span_ : 1);
  if (!keys.constant && growing_key_.empty()) {
    growing_key_ = keys.magnitude.key;
  }
  given_.push_back({kind,
                    axis.place_of(std::clamp(place, -0.5, 0.5)),
                    axis.place_of(kind == LoadKind::point ? std::clamp(place, -0.5, 0.5) : keys.to(values)),
                    {magnitude * std::sin(angle), magnitude * std::cos(angle)},
                    keys.constant,
                    start.key,
                    kind == LoadKind::fill ? (keys.level(values) - axis.origin().y) / span_ : 0});
  if (std::isnan(keys.magnitude(values)) && inputs["section.taper"] != 1) {
    given_.back().kind = LoadKind::tapered_weight;
    given_.back().taper = taper_of(inputs, axis, crown_section);
  }
}

Loads::Weight Loads::weigh(bool constant, const Axis& axis) const {
  Weight weight;
  const auto count = [&](double size, double place) {
    weight.size += size;
    weight.moment += size * axis.height_at(place);
  };
  std::vector<double> places;
  for (const Load& load : loads_) {
    if (load.constant == constant) {
      load.kind == LoadKind::point ? count(size_of(load.intensity), load.from)
                                   : void(places.insert(places.end(), {load.from, load.to}));
    }
  }
  if (places.empty()) {
    return weight;
  }
  std::ranges::copy(fine_places(std::ranges::min(places), std::ranges::max(places), axis), std::back_inserter(places));
  std::ranges::sort(places);
  std::vector<Force> net(places.size());  // on the stretch before each place
  for (const Load& load : loads_) {
    if (load.constant == constant && load.kind != LoadKind::point) {
      Walk walk(load, axis.at(load.from));
      for (auto place = std::ranges::upper_bound(places, load.from); place < places.end() && *place <= load.to;
           ++place) {
        add(net[place - places.begin()], span_, walk.to(axis.at(*place), 0.5 * (place[-1] + *place)));
      }
    }
  }
  for (std::size_t index = 1; index < places.size(); ++index) {
    count(size_of(net[index]), 0.5 * (places[index - 1] + places[index]));
  }
  return weight;
}

std::pair<Force, double> Loads::total_of(const Load& load, const Axis& axis) const {
  if (load.kind == LoadKind::point) {
    return {load.intensity, size_of(load.intensity)};
  }
  std::pair<Force, double> total{};
  Walk walk(load, axis.at(load.from));
  for (double before = load.from; const double place : fine_places(load.from, load.to, axis)) {
    const Force force = walk.to(axis.at(place), 0.5 * (std::exchange(before, place) + place));
    add(total.first, span_, force);
    total.second += span_ * size_of(force);
  }
  return total;
}

const Load* Loads::lone_point() const {
  const auto point = std::ranges::find(loads_, LoadKind::point, &Load::kind);
  return std::ranges::count(loads_, LoadKind::point, &Load::kind) == 1 && !point->constant ? &*point : nullptr;
}

bool Loads::is_distributed() const {
  return std::ranges::any_of(loads_, [](const Load& load) { return load.kind != LoadKind::point; });
}

bool Loads::has_pressure() const { return std::ranges::count(loads_, LoadKind::pressure, &Load::kind) > 0; }

double Loads::pressure_on(bool constant, double from, double to) const {
  double sum = 0;
  for (const Load& load : loads_) {
    const double covered = std::min(load.to, to) - std::max(load.from, from);
    sum += load.kind == LoadKind::pressure && load.constant == constant && covered > 0
               ? load.intensity.down * covered / (to - from)
               : 0;
  }
  return sum;
}

bool Loads::only_grow_downwards() const {
  return std::ranges::none_of(loads_, [](const Load& load) {
    return load.constant || load.intensity.side != 0 || load.kind == LoadKind::radial ||
           load.kind == LoadKind::pressure;
  });
}

std::vector<Force> Loads::at_nodes(bool constant, std::span<const double> places, std::span<const Point> points) const {
  std::vector<Force> forces(places.size());
  for (const Load& load : loads_) {
    if (load.constant == constant) {
      add_to_nodes(load, span_, places, points, forces);
    }
  }
  return forces;
}

std::vector<std::array<Force, 2>> Loads::on_half_bars(double load, std::span<const double> places,
                                                      std::span<const Point> points,
                                                      std::span<const Point> moved) const {
  std::vector<std::array<Force, 2>> halves(places.size() - 1);
  for (const Load& each : loads_) {
    if (each.kind != LoadKind::point) {
      spread_over_bars(each, span_ * (each.constant ? 1 : load), places,
                       each.kind == LoadKind::pressure ? moved : points,
                       [&halves](std::size_t bar, std::size_t half, double share, Force force) {
                         add(halves[bar].at(half), share, force);
                       });
    }
  }
  return halves;
}

bool Loads::cancel(const Axis& axis) const {
  if (std::ranges::count(given_, false, &Load::constant) < 2) {
    return false;
  }
  std::vector<double> places = fine_places(0, 1, axis);
  for (const Load& load : given_) {
    places.insert(places.end(), {load.from, load.to});
  }
  std::ranges::sort(places);
  places.erase(std::ranges::unique(places).begin(), places.end());
  std::vector<Point> points(places.size());
  std::ranges::transform(places, points.begin(), std::bind_front(&Axis::at, &axis));
  const double together = effect_of(at_nodes(false, places, points), places);
  // No force has an effect of over half its size, and that bound spares most studies the sum for each load.
  double bound = 0;
  for (const Load& load : given_) {
    bound += load.constant ? 0 : 0.5 * total_of(load, axis).second;
  }
  if (together >= 0.01 * bound) {
    return false;
  }
  double apart = 0;
  for (const Load& load : given_) {
    std::vector<Force> forces(places.size());
    add_to_nodes(load, span_, places, points, forces);
    apart += load.constant ? 0 : effect_of(forces, places);
  }
  return together < 0.01 * apart;
}

std::optional<Fault> Loads::fault(const Axis& axis) const {
  for (const Load& load : given_) {
    if (load.from > load.to) {
      return Fault{std::string(load.key), "the load starts to the right of where it ends. from must not exceed to"};
    }
    if (load.kind == LoadKind::fill && load.level <= std::min(axis.at(0).y, axis.at(1).y)) {
      return Fault{std::string(load.key.substr(0, load.key.rfind('.'))) + ".level",
                   "the fill does not rise above the springings. Its level is a height, like that of the axis"};
    }
  }
  if (cancel(axis)) {
    return Fault{std::string(growing_key_),
                 "the growing loads cancel each other to less than 1% of what they do apart. Give their difference"};
  }
  if (!std::isnormal(size_) || !std::isfinite(constant_size_)) {
    return Fault{std::string(growing_key_),
                 size_ == 0 ? "no load grows, since each has no magnitude or no length, or is off the span"
                            : "the loads are too large or too small to compute with"};
  }
  return std::nullopt;
}

std::string_view Loads::asymmetry() const {
  for (const Load& load : loads_) {
    const Load mirror{load.kind,     1 - load.to, 1 - load.from, {-load.intensity.side, load.intensity.down},
                      load.constant, {},          load.level};
    if (std::ranges::count_if(loads_, std::bind_front(are_alike, load)) !=
        std::ranges::count_if(loads_, std::bind_front(are_alike, mirror))) {
      return load.key;
    }
  }
  return {};
}

}  // namespace snapsweep::arch
