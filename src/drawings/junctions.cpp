#include "src/drawings/junctions.hpp"

#include <array>

namespace snapsweep::drawings {

Junctions::Junctions(const Sketch& sketch, const std::vector<Point>& places, std::vector<int> ends, Tolerance tolerance)
    : sketch_(sketch), places_(places), ends_(std::move(ends)), tolerance_(tolerance), tree_(places, ends_) {}

std::span<const PointTree::Found> Junctions::search(const Point& from, const Point& to, double reach) {
  constexpr std::size_t most_found = 10'000'000;
  const std::span<const PointTree::Found> found = tree_.near(from, to, reach);
  found_ += found.size();
  if (found_ > most_found) {
    sketch_.refuse(
        fmt::format("its lines lie on one another, and pass by nodes more than the limit of {} times", most_found));
  }
  return found;
}

std::vector<Junctions::Stop> Junctions::on_line(int from, int to) {
  const std::span<const PointTree::Found> near = search(places_[from], places_[to], tolerance_.near);
  return near.size() <= 2 ? std::vector<Stop>() : stops_among({near.begin(), near.end()}, std::array{from, to});
}

std::vector<Junctions::Stop> Junctions::on_curve(const CurvedFigure& figure) {
  const Curve& curve = figure.curve;
  std::vector<PointTree::Found> near;
  for (int sample = 0; sample < curve.samples(); ++sample) {
    const double from = static_cast<double>(sample) / curve.samples();
    const double to = (sample + 1.0) / curve.samples();
    const double sag = Foot::of(curve.at(0.5 * (from + to)), curve.at(from), curve.at(to)).distance;
    for (const PointTree::Found& found : search(curve.at(from), curve.at(to), tolerance_.near + (2 * sag))) {
      near.push_back({found.number, curve.foot_of(places_[found.number], from, to)});
    }
  }
  return stops_among(std::move(near), figure.points);
}

std::vector<Junctions::Stop> Junctions::stops_among(std::vector<PointTree::Found> near, std::span<const int> ends) {
  std::ranges::sort(near, {}, [](const auto& each) { return std::pair(each.number, each.foot.distance); });
  near.erase(std::ranges::unique(near, {}, &PointTree::Found::number).begin(), near.end());
  std::vector<Stop> stops;
  for (const auto& [node, foot] : near) {
    double from_ends = Bounds::far;
    for (const int end : ends) {
      from_ends = std::min(from_ends, (places_[end] - places_[node]).norm());
    }
    if (foot.distance <= tolerance_.same && from_ends > tolerance_.same) {
      stops.push_back({foot.share, node});
      joined_.emplace(node, foot.distance);
    } else if (foot.distance <= tolerance_.near && from_ends > tolerance_.near) {
      missed_.emplace(node, foot.distance);
    }
  }
  std::ranges::stable_sort(stops, {}, &Stop::share);
  return stops;
}

std::vector<std::string> Junctions::notes(const std::function<bool(int, int)>& are_joined) {
  std::vector<std::string> notes;
  const auto note = [&](const std::string& first, std::size_t count, std::string_view things) {
    notes.push_back(sketch_.origin.say(
        sketch_.key, first + (count > 1 ? fmt::format(". There are {} such {}", count, things) : "")));
  };
  if (!joined_.empty()) {
    const int node = joined_.begin()->first;
    note(fmt::format("node {} at {} lies on another line, and is joined to it", node + 1, text_of(places_[node])),
         joined_.size(), "nodes");
  }
  if (!missed_.empty()) {
    const auto [node, distance] = *missed_.begin();
    note(fmt::format("node {} at {} nearly meets a line: it is {:.3g} from it, and not joined", node + 1,
                     text_of(places_[node]), distance),
         missed_.size(), "nodes");
  }
  std::size_t count = 0;
  std::string first;
  for (const int node : ends_) {
    const std::span<const PointTree::Found> near = search(places_[node], places_[node], tolerance_.near);
    const auto other = std::ranges::find_if(
        near, [&](const PointTree::Found& each) { return each.number < node && !are_joined(each.number, node); });
    if (other != near.end() && count++ == 0) {
      first = fmt::format("nodes {} and {} at {} nearly meet: they are {:.3g} apart, and not joined", other->number + 1,
                          node + 1, text_of(places_[node]), other->foot.distance);
    }
  }
  if (count > 0) {
    note(first, count, "pairs");
  }
  return notes;
}

}  // namespace snapsweep::drawings
