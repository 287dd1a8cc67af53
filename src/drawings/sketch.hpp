// What a drawing's file holds, before its points are joined into nodes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "kernels/core/vector.hpp"
#include "src/base/origin.hpp"

namespace snapsweep::drawings {

using Point = kernels::Vector<double>;

/// A line through some points, or a face.
struct Figure {
  std::vector<int> points;
  int layer = 0;
};

struct Sketch {
  std::vector<Point> points;
  std::vector<Figure> lines;  ///< each of two points
  std::vector<Figure> faces;
  std::vector<std::string> layers;
  std::map<std::string, int> passed_over;  ///< by kind

  int layer_named(const std::string& name) {
    const auto [place, is_new] = layer_places_.emplace(name, static_cast<int>(layers.size()));
    if (is_new) {
      layers.push_back(name);
    }
    return place->second;
  }

private:
  std::map<std::string, int> layer_places_;
};

/// Both refuse a file with more than `most_points` as soon as they see it.
Sketch read_obj(const std::string& text, const Origin& origin, std::string_view key, std::size_t most_points);
Sketch read_dxf(const std::string& text, const Origin& origin, std::string_view key, std::size_t most_points);

/// "(1, 2.5, 0)"
inline std::string text_of(const Point& point) {
  return fmt::format("({:.7g}, {:.7g}, {:.7g})", point.x, point.y, point.z);
}

inline std::string too_many_points(std::size_t most) {
  return fmt::format("has more than the limit of {} points, counting those that coincide", most);
}

}  // namespace snapsweep::drawings
