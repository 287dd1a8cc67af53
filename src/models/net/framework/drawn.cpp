// A framework's nodes, members and faces from a drawing.
#include <algorithm>
#include <numbers>

#include "src/base/words.hpp"
#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

namespace {

/// A cable or a beam keeps the shape of its curve, and a bar that is cut without need makes a mechanism.
double curve_angle_of(const Settings& settings) {
  constexpr double of_cables = 5;
  constexpr double of_bars = 90;
  const double usual = settings.model() == "truss" ? of_bars : of_cables;
  const Setting* given = settings.find("geometry.curve_angle");
  return (given != nullptr ? given->values.front() : usual) * std::numbers::pi / 180;
}

}  // namespace

drawings::Drawing Framework::read_drawing(const Setting& file) {
  std::vector<const Setting*> takers;
  for (const std::string& name : settings_.names_in("groups")) {
    if (settings_.find("groups." + name + ".members") == nullptr) {
      takers.push_back(settings_.find("groups." + name + ".layer"));
    }
  }
  drawings::Sketch sketch = drawings::read_sketch(file, drawings::Layers(takers), most_nodes);
  if (has_y_up()) {
    sketch.turn_upright();
  } else if (!sketch.program_with_y_up.empty() && settings_.find("geometry.up") == nullptr) {
    notes.push_back(file.origin.say(
        file.key, fmt::format(R"({} wrote this file, and usually saves y as up. Here z is up, so it may lie on its )"
                              R"(side. Give geometry.up = "y" to turn it, or "z" to keep it)",
                              sketch.program_with_y_up)));
  }
  drawings::Drawing drawing = drawings::join(std::move(sketch), curve_angle_of(settings_), most_nodes);
  for (const Vector& place : drawing.nodes) {
    add_node(static_cast<double>(ids.size() + 1), place, file.origin, {});
  }
  findings = std::move(drawing.findings);
  std::ranges::move(drawing.notes, std::back_inserter(notes));
  return drawing;
}

/// A face on any layer is kept if members reach all its corners.
void Framework::set_aside_what_is_unused(const drawings::Drawing& drawing) {
  is_set_aside.assign(ids.size(), true);
  for (const Member& member : members) {
    is_set_aside[member.from] = is_set_aside[member.to] = false;
  }
  for (std::size_t node = 0; node < ids.size(); ++node) {
    held[node] = is_set_aside[node] ? every_way : held[node];
  }
  std::vector<std::array<std::size_t, 2>> kept_and_lost(drawing.labels.size());
  for (const drawings::Figure& face : drawing.faces) {
    const bool is_lost = std::ranges::any_of(face.points, [this](int node) { return node < 0 || is_set_aside[node]; });
    ++kept_and_lost[face.label].at(is_lost ? 1 : 0);
    if (!is_lost) {
      add_face(face.points);
    }
  }
  std::vector<std::string> unused;
  std::size_t lost = 0;
  for (std::size_t label = 0; label < drawing.labels.size(); ++label) {
    if (!drawing.takers[label].empty() || kept_and_lost[label][0] > 0) {
      lost += kept_and_lost[label][1];
    } else if (!drawing.is_hidden[label]) {
      unused.push_back(drawing.labels[label]);
    }
  }
  const Origin origin = settings_.origin_of("geometry.file");
  if (!unused.empty()) {
    notes.push_back(
        origin.say("geometry.file", fmt::format("no group has the layer {}, so it is left out", some_of(unused))));
  }
  if (lost > 0) {
    notes.push_back(origin.say("geometry.file", fmt::format("a face with a corner that no member reaches carries no "
                                                            "load. That leaves out {}",
                                                            counted(lost, "face"))));
  }
}

}  // namespace snapsweep::net
