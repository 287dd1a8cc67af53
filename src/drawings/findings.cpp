#include "src/drawings/findings.hpp"

#include <fmt/ranges.h>

#include <array>

#include "src/base/words.hpp"

namespace snapsweep::drawings {

namespace {

void describe_layers(Drawing& drawing) {
  std::map<std::string, std::array<std::size_t, 2>> counts;
  for (const Figure& member : drawing.members) {
    ++counts[drawing.labels[member.label]][0];
  }
  for (const Figure& face : drawing.faces) {
    ++counts[drawing.labels[face.label]][1];
  }
  constexpr std::size_t most_listed = 30;
  std::size_t listed = 0;
  for (auto layer = counts.begin(); layer != counts.end() && listed < most_listed; ++layer, ++listed) {
    drawing.findings.push_back(fmt::format("  Layer {}: {} and {}.", in_quotes(layer->first),
                                           counted(layer->second[0], "member"), counted(layer->second[1], "face")));
  }
  if (counts.size() > listed) {
    drawing.findings.push_back(fmt::format("  And {} more.", counted(counts.size() - listed, "layer")));
  }
}

}  // namespace

void LeftOut::add(const Figure& figure, const Point& place, const std::string& why) {
  const std::string noun =
      std::array{"closed curve", "", "line", "face"}.at(std::min<std::size_t>(figure.points.size(), 3));
  ++kinds_.try_emplace({noun, why}, Some{0, place}).first->second.count;
}

std::vector<std::string> LeftOut::sentences() const {
  std::vector<std::string> all;
  for (const auto& [kind, some] : kinds_) {
    all.push_back(fmt::format("{} {} {} left out, {}at {}", counted(some.count, kind.first), kind.second,
                              some.count == 1 ? "is" : "are", some.count == 1 ? "" : "the first ",
                              text_of(some.first)));
  }
  return all;
}

std::string passed_over(const Sketch& sketch) {
  constexpr std::size_t most_kinds = 30;
  std::vector<std::string> kinds;
  for (auto kind = sketch.passed_over.begin(); kind != sketch.passed_over.end() && kinds.size() < most_kinds; ++kind) {
    kinds.push_back(fmt::format("{} ({})", kind->first, kind->second));
  }
  return listed(kinds, "and");
}

void describe(const Sketch& sketch, const LeftOut& left_out, const CutCurves& curves, Drawing& drawing) {
  std::vector<bool> is_reached(drawing.nodes.size());
  Bounds bounds;
  for (const Figure& member : drawing.members) {
    for (const int node : member.points) {
      is_reached[node] = true;
      bounds.add(drawing.nodes[node]);
    }
  }
  if (drawing.members.empty()) {
    std::vector<std::string> reasons = left_out.sentences();
    reasons.insert(reasons.begin(), "nothing that could be a member is left on the layers that are taken");
    sketch.refuse(fmt::format("{}", fmt::join(reasons, ". ")));
  }
  const auto reached = static_cast<std::size_t>(std::ranges::count(is_reached, true));
  drawing.findings.push_back(
      fmt::format("{}: {} of {}{}.", sketch.key, counted(reached, "node"), *sketch.origin.file,
                  reached == is_reached.size()
                      ? ""
                      : fmt::format(", and {} that no line has", counted(is_reached.size() - reached, "point"))));
  drawing.findings.push_back(fmt::format("  They run {}. {}", bounds.describe(),
                                         sketch.units.empty()
                                             ? "The file names no units."
                                             : "The file's units are " + sketch.units + ", and are not converted."));
  describe_layers(drawing);
  if (curves.count > 0) {
    drawing.findings.push_back(fmt::format("  {} became {}, at most {:.3g} off.", counted(curves.count, "curve"),
                                           counted(curves.pieces, "straight piece"), curves.sag));
  }
  if (!sketch.passed_over.empty()) {
    drawing.findings.push_back(fmt::format("  Passed over: {}.", passed_over(sketch)));
  }
  for (const std::string& sentence : left_out.sentences()) {
    drawing.notes.push_back(sketch.origin.say(sketch.key, sentence));
  }
}

}  // namespace snapsweep::drawings
