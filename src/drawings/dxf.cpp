// Lines and polylines of an ASCII DXF file. No library that both Debian and conda-forge have reads it and can name
// a bad line.
#include <algorithm>
#include <array>
#include <cmath>

#include "src/base/words.hpp"
#include "src/drawings/sketch.hpp"

namespace snapsweep::drawings {

namespace {

/// From the plane of a flat polyline to the world, by the format's arbitrary axis rule.
Point to_world(const Point& point, const Point& extrusion) {
  const Point normal = extrusion * (1 / extrusion.norm());
  const bool is_near_z = std::abs(normal.x) < 1.0 / 64 && std::abs(normal.y) < 1.0 / 64;
  const Point across = (is_near_z ? Point{0, 1, 0} : Point{0, 0, 1}).cross(normal);
  const Point x_axis = across * (1 / across.norm());
  return (x_axis * point.x) + (normal.cross(x_axis) * point.y) + (normal * point.z);
}

struct Vertex {
  Point point{};
  bool starts_arc = false;
};

struct Entity {
  static constexpr int closed = 1;
  static constexpr int spatial = 8;
  static constexpr int fitted_or_mesh = 2 | 4 | 16 | 64;

  std::string_view kind;
  std::string_view layer = "0";
  std::vector<Vertex> vertices;
  Point normal{0, 0, 1};
  double elevation = 0;
  int flags = 0;
  bool is_on_paper = false;

  bool is_polyline() const { return kind == "LWPOLYLINE" || kind == "POLYLINE"; }
  bool is_fitted_or_mesh() const { return kind == "POLYLINE" && (flags & fitted_or_mesh) != 0; }
  bool is_wanted() const { return (kind == "LINE" || is_polyline()) && !is_on_paper && !is_fitted_or_mesh(); }

  std::string description() const {
    if (is_on_paper || is_fitted_or_mesh()) {
      return is_on_paper ? "figure on a sheet" : "fitted polyline or polygon mesh";
    }
    const std::string quoted = in_quotes(kind);
    return kind == "INSERT" ? "block" : folded(quoted.substr(1, quoted.size() - 2));
  }

  Point in_world(const Point& point) const {
    const bool is_flat = is_polyline() && (flags & spatial) == 0 && normal.norm() > 0;
    return is_flat ? to_world({point.x, point.y, elevation != 0 ? elevation : point.z}, normal) : point;
  }
};

double& coordinate(Point& point, int axis) { return *std::array{&point.x, &point.y, &point.z}.at(axis); }

void add_to(Sketch& sketch, Entity entity) {
  std::vector<Vertex>& vertices = entity.vertices;
  if (entity.is_polyline() && (entity.flags & Entity::closed) != 0 && vertices.size() > 2 &&
      (vertices.back().point - vertices.front().point).norm() > 0) {
    vertices.push_back(vertices.front());
  }
  const int layer = sketch.layer_named(std::string(entity.layer));
  const auto add_point = [&](std::size_t index) {
    sketch.points.push_back(entity.in_world(vertices[index].point));
    return static_cast<int>(sketch.points.size()) - 1;
  };
  int last = -1;
  for (std::size_t index = 1; index < vertices.size(); ++index) {
    if (vertices[index - 1].starts_arc) {
      ++sketch.passed_over["arc"];
      last = -1;
    } else {
      const int from = last >= 0 ? last : add_point(index - 1);
      last = add_point(index);
      sketch.lines.push_back({{from, last}, layer});
    }
  }
}

class DxfReader {
public:
  DxfReader(Origin origin, std::string_view key) : origin_(std::move(origin)), key_(key) {}

  Sketch read(std::string_view text, std::size_t most_points) {
    while (record_ != "EOF") {
      if (trimmed(text).empty()) {
        origin_.refuse(key_, "the file ends before its EOF. It is cut short");
      }
      const std::optional<double> code = parse_number(take_line(text));
      if (!code || !(std::abs(*code) < 1e4)) {
        origin_.refuse(key_, "this line of a DXF file must be a group code. Save the drawing as ASCII DXF");
      }
      const std::string_view value = take_line(text);
      *code == 0 ? start_record(value) : take_group(static_cast<int>(*code), value);
      if (sketch_.points.size() + (entity_.is_wanted() ? entity_.vertices.size() : 0) > most_points) {
        origin_.refuse(key_, too_many_points(most_points));
      }
    }
    return std::move(sketch_);
  }

private:
  std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    ++origin_.line;
    return trimmed(line);
  }

  void start_record(std::string_view kind) {
    record_ = kind;
    if (kind == "VERTEX" && entity_.kind == "POLYLINE") {
      entity_.vertices.emplace_back();
    }
    if (kind == "VERTEX" || kind == "SEQEND" || kind == "ATTRIB") {
      return;  // parts of the entity before them
    }
    if (entity_.is_wanted()) {
      add_to(sketch_, std::move(entity_));
    } else if (!entity_.kind.empty()) {
      ++sketch_.passed_over[entity_.description()];
    }
    in_entities_ = in_entities_ && kind != "ENDSEC";
    entity_ = {.kind = in_entities_ ? kind : ""};
    entity_.vertices.resize(entity_.kind == "LINE" ? 2 : 0);
  }

  void take_group(int code, std::string_view value) {
    constexpr std::array numbers{10, 20, 30, 11, 21, 31, 38, 42, 70, 210, 220, 230};
    constexpr std::size_t longest_name = 255;
    in_entities_ = in_entities_ || (record_ == "SECTION" && code == 2 && value == "ENTITIES");
    const bool is_own = record_ == entity_.kind;
    if (is_own && code == 8) {
      entity_.layer = value.substr(0, longest_name);
    } else if (is_own && code == 67) {
      entity_.is_on_paper = value == "1";
    } else if ((entity_.kind == "LINE" || entity_.is_polyline()) && std::ranges::count(numbers, code) > 0) {
      const double number = parse_number(value).value_or(1e300);
      if (!(std::abs(number) < (code == 70 ? 1e6 : 1e100))) {
        origin_.refuse(key_, fmt::format("must be a finite number, not {}", in_quotes(value)));
      }
      if (is_own && (code > 42 || code == 38 || (record_ == "POLYLINE" && code == 30))) {
        take_property(code, number);
      } else if (record_ == "VERTEX" ? code <= 42 : is_own && record_ != "POLYLINE") {
        take_vertex(code, number);
      }
    }
  }

  void take_property(int code, double number) {
    if (code == 70) {
      entity_.flags = static_cast<int>(number);
    } else {
      (code >= 210 ? coordinate(entity_.normal, (code - 210) / 10) : entity_.elevation) = number;
    }
  }

  /// Codes 10, 20 and 30 are a point's coordinates, and 11, 21 and 31 those of a line's far end.
  void take_vertex(int code, double number) {
    std::vector<Vertex>& vertices = entity_.vertices;
    if (record_ == "LWPOLYLINE" && code == 10) {
      vertices.emplace_back();
    }
    if (code == 42 && !vertices.empty()) {
      vertices.back().starts_arc = number != 0;
    } else if (record_ == "LINE") {
      coordinate(vertices.at(code % 10).point, (code / 10) - 1) = number;
    } else if (code % 10 == 0 && !vertices.empty()) {
      coordinate(vertices.back().point, (code / 10) - 1) = number;
    }
  }

  Origin origin_;
  std::string_view key_;
  Sketch sketch_;
  bool in_entities_ = false;
  std::string_view record_;  ///< the kind of that which is being read
  Entity entity_;            ///< to which it belongs, if any
};

}  // namespace

Sketch read_dxf(const std::string& text, const Origin& origin, std::string_view key, std::size_t most_points) {
  return DxfReader(origin, key).read(text, most_points);
}

}  // namespace snapsweep::drawings
