#include "src/models/arch/mesh/mesh.hpp"

#include <algorithm>

#include "kernels/materials/laws.hpp"
#include "kernels/path/settings.hpp"
#include "src/models/arch/mesh/side.hpp"

namespace snapsweep::arch {

namespace {

/// A place that gets a node.
struct Mark {
  double place;
  double stiffness = infinity;
  bool is_graded = false;  ///< a plastic hinge may form there
  bool has_kink = false;
  bool is_named = false;  ///< a load or a hinge, for which the mesh has bars of its own
};

class Marks {
public:
  Marks(const Axis& axis, const Loads& loads, const Joints& joints) {
    const Load* lone = joints.has_hinges() ? nullptr : loads.lone_point();
    centre_ = lone != nullptr ? lone->from : axis.crown();
    marks_ = {{0}, {centre_, infinity, axis.polyline() != nullptr}, {1}};
    for (const Joint& joint : joints.all()) {
      const bool is_end = joint.place == 0 || joint.place == 1;
      Mark& mark = is_end ? marks_[joint.place == 0 ? 0 : marks_.size() - 1] : at(joint.place);
      mark.stiffness = joint.stiffness;
      mark.is_graded = !is_end || joint.stiffness > 0;
      mark.is_named = !is_end;
    }
    for (const Load& load : loads.all()) {
      add_point_load(load);
    }
    if (const Polyline* polyline = axis.polyline()) {
      for (std::size_t corner = 1; corner + 1 < polyline->places.size(); ++corner) {
        Mark& mark = at(polyline->places[corner]);
        mark.is_graded = mark.is_graded || polyline->sharp[corner];
        mark.has_kink = mark.has_kink || (polyline->sharp[corner] && mark.place != centre_);
      }
    }
    for (const Load& load : loads.all()) {
      at(load.from);
      at(load.to);
    }
  }

  const Mark& centre() const { return *std::ranges::find(marks_, centre_, &Mark::place); }
  const Mark& end(double sense) const { return sense < 0 ? marks_.front() : marks_.back(); }

  /// `sense` is -1 for the left one.
  int named_on(double sense) const {
    return static_cast<int>(std::ranges::count_if(
        marks_, [&](const Mark& mark) { return mark.is_named && sense * (mark.place - centre_) > 0; }));
  }

  /// A distributed load may squash an arch at a pinned end. That end's section has the force of the middle of its bar,
  /// so the bar is only a `sliver` of the side.
  Side side(double sense, double sliver, double bluntness) const {
    const double length = std::abs(end(sense).place - centre_);
    Side side(length, bluntness);
    // The shorter side can better spare a bar.
    if (centre().stiffness < infinity || (centre().has_kink && (centre_ < 0.5) == (sense < 0))) {
      side.add_kink(0);
    }
    for (const Mark& mark : marks_) {
      const double distance = sense * (mark.place - centre_);
      if (mark.is_graded && (distance >= 0 || (mark.is_named && !centre().is_graded))) {
        side.add_hinge(distance);
      }
      if (distance > 0 && distance < length) {
        side.add_corner(distance);
        if (mark.stiffness < infinity) {
          side.add_kink(distance, mark.stiffness);
        }
        if (mark.stiffness < infinity || mark.has_kink) {
          side.add_kink(distance);
        }
      }
    }
    if (positive.holds(end(sense).stiffness)) {
      side.add_kink(length);
    } else if (!end(sense).is_graded && sliver > 0) {
      side.end_in_sliver(sliver);
    }
    return side;
  }

private:
  /// The nearest one, if it is near enough, and else a new one.
  Mark& at(double place) {
    auto next = std::ranges::lower_bound(marks_, place, {}, &Mark::place);
    const auto nearest = next != marks_.begin() && place - (next - 1)->place < next->place - place ? next - 1 : next;
    return std::abs(nearest->place - place) <= same_node ? *nearest : *marks_.insert(next, {place});
  }

  void add_point_load(const Load& load) {
    if (load.kind != LoadKind::point) {
      return;
    }
    Mark& mark = at(load.from);
    if (mark.place > 0 && mark.place < 1) {
      mark.is_graded = mark.is_named = true;
      // Straight down on the crown, it leaves the axial force the same on both sides.
      mark.has_kink = mark.has_kink || std::abs(mark.place - 0.5) > 1e-12 ||
                      std::abs(load.intensity.side) > 1e-12 * std::abs(load.intensity.down);
    }
  }

  double centre_;
  std::vector<Mark> marks_;
};

bool has_sharp_knee(double law) { return kernels::Laws::has_sharp_knee.at(static_cast<std::size_t>(law)); }

/// What decides the number of bars. It does not change as a load or a hinge moves, so a sweep stays one batch.
struct Demand {
  double bars;  ///< the user's, if any
  double refinement;
  bool fixed_end;
  bool distributed;  ///< hinges then form where no grading expects them
  bool sharp_knee;   ///< in the material's curve, which makes a plastic zone short
  const Polyline* polyline;
  int points = 0;  ///< loads and hinges, besides a lone point load
  int named = 0;   ///< loads, hinges and springs of any kind
  int half_waves = 0;
  bool has_tail = true;  ///< which a distributed load pulls taut, so that it needs more bars than the strength does

  int count() const {
    const int corners = polyline == nullptr ? 0 : static_cast<int>(polyline->corners.size()) - 2;
    const auto sharp = polyline == nullptr ? 0 : static_cast<int>(std::ranges::count(polyline->sharp, true));
    const int spread_out = has_tail || sharp_knee ? 56 : 36;
    const double usual =
        std::max({(fixed_end ? 2 : 1) * (distributed ? spread_out : 28), sharp_knee ? 56 : 0, 12 * half_waves}) +
        (28 * (sharp + points)) + corners;
    const double wanted = std::isnan(bars) ? std::min<double>(usual * refinement, most_bars) : bars;
    const int least = named == 0 ? std::max(corners + 1, 2) : 6 + (2 * (named + corners));
    return 2 * std::max(static_cast<int>(std::ceil(0.5 * wanted)), least);
  }
};

}  // namespace

int bars_of(const Inputs& inputs, const NamedKeys& keys, const Axis& axis, const Loads& loads, int ground_waves) {
  const bool has_springs = inputs["supports.left_stiffness"] + inputs["supports.right_stiffness"] > 0;
  const bool fixed_end =
      inputs.as<Support>("supports.left") == Support::fixed || inputs.as<Support>("supports.right") == Support::fixed;
  const auto points = static_cast<int>(std::ranges::count(loads.all(), LoadKind::point, &Load::kind));
  const auto hinges = static_cast<int>(keys.hinges.size());
  const auto named_loads = static_cast<int>(std::min(keys.loads.size(), loads.all().size()));
  const bool is_lone = loads.lone_point() != nullptr && hinges == 0;
  return Demand{inputs["mesh.bars"],
                inputs["mesh.refinement"],
                fixed_end || has_springs,
                loads.is_distributed(),
                has_sharp_knee(inputs["material.law"]),
                axis.polyline(),
                is_lone ? 0 : points + hinges,
                named_loads + hinges + (has_springs ? 1 : 0),
                std::max(axis.most_half_waves() > 2 ? axis.most_half_waves() : 0, ground_waves),
                inputs.as<kernels::Stop>("path.stop") == kernels::Stop::end}
      .count();
}

int most_bars_of(const Settings& settings, const NamedKeys& keys, const Polyline& polyline) {
  const auto most = [&settings](std::string_view key) { return settings.possible(key).back(); };
  const bool has_springs = most("supports.left_stiffness") + most("supports.right_stiffness") > 0;
  const auto named = static_cast<int>(keys.loads.size() + keys.hinges.size());
  double half_waves = most("ground.stiffness") > 0 ? most_ground_waves : 0;
  for (const WaveKeys& wave : keys.waves) {
    half_waves = std::max(half_waves, most(wave.half_waves.key));
  }
  const int bars = Demand{most("mesh.bars"),
                          most("mesh.refinement"),
                          most("supports.left") + most("supports.right") > 0 || has_springs,
                          most("load.kind") > 0 || !keys.loads.empty(),
                          std::ranges::any_of(settings.possible("material.law"), has_sharp_knee),
                          polyline.corners.empty() ? nullptr : &polyline,
                          named > 0 ? named + 1 : 0,
                          named + (has_springs ? 1 : 0),
                          static_cast<int>(half_waves)}
                       .count();
  return settings.find("mesh.accuracy") != nullptr ? std::clamp(most_bars, bars, highest_level * bars) : bars;
}

Mesh make_mesh(const Axis& axis, const Loads& loads, const Joints& joints, const MeshOrder& order) {
  const auto [bars, halved, flows_freely, bluntness] = order;
  const Marks marks(axis, loads, joints);
  const double centre = marks.centre().place;
  const double sliver = flows_freely && loads.is_distributed() ? 0.1 / bars : 0;
  const Side left = marks.side(-1, sliver, bluntness);
  const Side right = marks.side(1, sliver, bluntness);
  // Rounded towards the middle, so that a mirror image gets the same mesh.
  const int named_on_left = marks.named_on(-1);
  const int named_on_right = marks.named_on(1);
  int on_left =
      (bars / 2) + (halved ? 0 : bars * (named_on_left - named_on_right) / (2 * (2 + named_on_left + named_on_right)));
  if (!halved && left.least_bars() + right.least_bars() <= bars) {
    on_left = std::clamp(on_left, left.least_bars(), bars - right.least_bars());
  }

  Mesh mesh;
  mesh.reserve(static_cast<std::size_t>(bars) + 1);
  const auto add_node = [&](double place, double stiffness) {
    mesh.places.push_back(place);
    mesh.points.push_back(axis.at(place));
    mesh.stiffnesses.push_back(stiffness);
  };
  std::vector<Division> divisions = left.divide(on_left);
  std::ranges::reverse(divisions);
  for (const Division& division : divisions) {
    add_node(centre - division.end, division.stiffness);
    mesh.near_shares.push_back(1 - division.inner_share);
  }
  mesh.stiffnesses.front() = marks.end(-1).stiffness;
  mesh.centre = on_left;
  add_node(centre, marks.centre().stiffness);
  if (!halved) {
    for (const Division& division : right.divide(bars - on_left)) {
      add_node(centre + division.end, division.stiffness);
      mesh.near_shares.push_back(division.inner_share);
    }
    mesh.stiffnesses.back() = marks.end(1).stiffness;
  }
  return mesh;
}

}  // namespace snapsweep::arch
