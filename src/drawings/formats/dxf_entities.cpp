#include "src/drawings/formats/dxf_entities.hpp"

#include <cmath>
#include <numbers>

#include "src/drawings/shapes/spline.hpp"

namespace snapsweep::drawings {

namespace {

using std::numbers::pi;

// The bits of a polyline's flags, and of its vertices'.
constexpr int closed = 1;
constexpr int fitted = 2 | 4;
constexpr int spatial = 8;
constexpr int polygon_mesh = 16;
constexpr int closed_across = 32;
constexpr int polyface_mesh = 64;
constexpr int fitted_vertex = 8;
constexpr int frame_vertex = 16;
constexpr int mesh_vertex = 64;

struct Vertex {
  Point point{};
  double bulge = 0;  ///< of the stretch that starts here
};

Shape polyline_through(std::vector<Vertex> vertices, const DxfRecord& entity, double elevation) {
  const bool is_flat = entity.kind == "lwpolyline" || !entity.has_flag(spatial);
  const Placement plane = is_flat ? Placement::of_plane(entity) : Placement();
  for (Vertex& vertex : vertices) {
    vertex.point.z = is_flat && elevation != 0 ? elevation : vertex.point.z;
  }
  const bool may_close =
      vertices.size() > 2 || (vertices.size() == 2 && (vertices[0].bulge != 0 || vertices[1].bulge != 0));
  if (entity.has_flag(closed) && may_close && (vertices.back().point - vertices.front().point).norm() > 0) {
    vertices.push_back(vertices.front());
  }
  Shape shape{.kind = entity.has_flag(fitted) ? PointKind::derived : PointKind::listed};
  bool follows_line = false;
  for (std::size_t index = 1; index < vertices.size(); ++index) {
    const Vertex& from = vertices[index - 1];
    if (from.bulge != 0) {
      shape.curves.push_back(plane(Curve::bulged(from.point, vertices[index].point, from.bulge)));
    } else {
      if (!follows_line) {
        shape.points.push_back(plane(from.point));
      }
      shape.points.push_back(plane(vertices[index].point));
      const auto last = static_cast<int>(shape.points.size()) - 1;
      shape.lines.push_back({{last - 1, last}});
    }
    follows_line = from.bulge == 0;
  }
  return shape;
}

Shape light_polyline(const DxfRecord& entity) {
  const std::vector<Point> points = entity.points(10);
  std::vector<Vertex> vertices;
  for (const DxfGroup& group : entity.groups) {
    if (group.code == 10) {
      vertices.push_back({points[vertices.size()]});
    } else if (group.code == 42 && !vertices.empty()) {
      vertices.back().bulge = entity.number_in(group);
    }
  }
  return polyline_through(std::move(vertices), entity, entity.number(38));
}

/// Two corners make a line.
void add_face(Figure face, Shape& shape, const DxfRecord& entity) {
  constexpr std::size_t most_corners = 255;
  if (face.points.size() > most_corners || std::ranges::any_of(face.points, [&shape](int point) {
        return point < 0 || point >= std::ssize(shape.points);
      })) {
    entity.refuse("a face of this mesh has a corner that the mesh lacks, or over 255 corners");
  }
  if (face.points.size() > 1) {
    (face.points.size() == 2 ? shape.lines : shape.faces).push_back(std::move(face));
  }
}

/// A face's record counts its corners from 1, with a minus where an unseen edge starts.
Shape polyface(std::span<const DxfRecord> vertices) {
  const auto is_face = [](const DxfRecord& vertex) { return !vertex.has_flag(mesh_vertex) && vertex.whole(71) != 0; };
  Shape shape;
  for (const DxfRecord& vertex : vertices) {
    if (!is_face(vertex)) {
      shape.points.push_back(vertex.point(10));
    }
  }
  for (const DxfRecord& vertex : vertices) {
    Figure face;
    for (int corner = 0; is_face(vertex) && corner < 4 && vertex.whole(71 + corner) != 0; ++corner) {
      face.points.push_back(std::abs(vertex.whole(71 + corner)) - 1);
      face.unseen_edges |= vertex.whole(71 + corner) < 0 ? 1U << corner : 0;
    }
    add_face(std::move(face), shape, vertex);
  }
  return shape;
}

/// A grid of points, row after row. A smoothed one has its frame's points and then its own.
Shape polygon_grid(const DxfRecord& entity, std::span<const DxfRecord> vertices) {
  const bool is_smoothed =
      std::ranges::any_of(vertices, [](const DxfRecord& each) { return each.has_flag(fitted_vertex); });
  Shape shape;
  for (const DxfRecord& vertex : vertices) {
    if (vertex.has_flag(fitted_vertex) == is_smoothed) {
      shape.points.push_back(vertex.point(10));
    }
  }
  const int rows = entity.whole(is_smoothed ? 73 : 71);
  const int columns = entity.whole(is_smoothed ? 74 : 72);
  if (rows < 1 || columns < 1 || std::int64_t{rows} * columns != std::ssize(shape.points)) {
    entity.refuse(fmt::format("a mesh of {} by {} points has {}", rows, columns, shape.points.size()));
  }
  const auto at = [=](int row, int column) { return (row % rows * columns) + (column % columns); };
  for (int row = 0; row < rows - (entity.has_flag(closed) ? 0 : 1); ++row) {
    for (int column = 0; column < columns - (entity.has_flag(closed_across) ? 0 : 1); ++column) {
      shape.faces.push_back({{at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)}});
    }
  }
  return shape;
}

Shape heavy_polyline(const DxfRecord& entity, std::span<const DxfRecord> records) {
  if (entity.has_flag(polyface_mesh | polygon_mesh)) {
    return entity.has_flag(polyface_mesh) ? polyface(records) : polygon_grid(entity, records);
  }
  std::vector<Vertex> vertices;
  for (const DxfRecord& vertex : records) {
    if (!vertex.has_flag(frame_vertex)) {
      vertices.push_back({vertex.point(10), entity.has_flag(spatial) ? 0 : vertex.number(42)});
    }
  }
  return polyline_through(std::move(vertices), entity, entity.number(30));
}

/// The list of faces follows code 93, each with its count of corners first. That of edges follows code 94.
Shape mesh(const DxfRecord& entity) {
  const auto list_after = [&entity](int code) {
    std::vector<int> list;
    auto group = std::ranges::find(entity.groups, code, &DxfGroup::code);
    const auto count = static_cast<std::size_t>(std::max(entity.whole(code), 0)) * (code == 94 ? 2 : 1);
    for (; list.size() < count && group + 1 != entity.groups.end() && group[1].code == 90; ++group) {
      list.push_back(static_cast<int>(std::clamp(entity.number_in(group[1]), -1.0, 1e9)));
    }
    return list;
  };
  Shape shape{entity.points(10)};
  const std::vector<int> faces = list_after(93);
  for (auto count = faces.begin(); count != faces.end(); count += *count + 1) {
    if (*count < 0 || *count >= faces.end() - count) {
      entity.refuse("the list of this mesh's faces is cut short");
    }
    add_face({{count + 1, count + 1 + *count}}, shape, entity);
  }
  const std::vector<int> edges = faces.empty() ? list_after(94) : std::vector<int>();
  for (std::size_t first = 0; first + 1 < edges.size(); first += 2) {
    add_face({{edges[first], edges[first + 1]}}, shape, entity);
  }
  return shape;
}

/// A triangle repeats its third corner, or lacks the fourth.
Shape lone_face(const DxfRecord& entity) {
  return {.points = {entity.point(10), entity.point(11), entity.point(12),
                     entity.find_point(13).value_or(entity.point(12))},
          .faces = {{.points = {0, 1, 2, 3}, .unseen_edges = static_cast<std::uint8_t>(entity.whole(70) & 15)}}};
}

Curve arc(const DxfRecord& entity) {
  const double radius = entity.number(40);
  const bool is_whole = entity.kind == "circle";
  return Placement::of_plane(entity)(Curve::ellipse(entity.point(10), {radius, 0, 0}, {0, radius, 0},
                                                    is_whole ? 0 : entity.number(50) * pi / 180,
                                                    is_whole ? 2 * pi : entity.number(51) * pi / 180));
}

Curve ellipse(const DxfRecord& entity) {
  const Point major = entity.point(11);
  return Curve::ellipse(entity.point(10), major, Placement::of_plane(entity).z.cross(major) * entity.number(40, 1),
                        entity.number(41), entity.number(42, 2 * pi));
}

std::vector<Curve> spline(const DxfRecord& entity) {
  Spline curve{entity.whole(71, 3), entity.points(10), entity.numbers(41), entity.numbers(40)};
  if (curve.points.empty()) {
    curve = Spline::through(entity.points(11), entity.find_point(12), entity.find_point(13), entity.has_flag(closed));
  }
  if (const std::string flaw = curve.flaw(); !flaw.empty()) {
    entity.refuse(flaw);
  }
  return curve.smooth_pieces();
}

}  // namespace

Placement Placement::of_plane(const DxfRecord& entity) {
  const Point extrusion{entity.number(210), entity.number(220), entity.number(230, 1)};
  if (!(extrusion.norm() > 0)) {
    return {};
  }
  const Point normal = extrusion * (1 / extrusion.norm());
  const bool is_near_z = std::abs(normal.x) < 1.0 / 64 && std::abs(normal.y) < 1.0 / 64;
  const Point across = (is_near_z ? Point{0, 1, 0} : Point{0, 0, 1}).cross(normal);
  const Point x_axis = across * (1 / across.norm());
  return {{}, x_axis, normal.cross(x_axis), normal};
}

std::optional<Shape> shape_of(const DxfRecord& entity, std::span<const DxfRecord> vertices) {
  const std::string& kind = entity.kind;
  if (kind == "line") {
    return Shape{{entity.point(10), entity.point(11)}, PointKind::listed, {{{0, 1}}}};
  }
  if (kind == "lwpolyline" || kind == "polyline") {
    return kind == "polyline" ? heavy_polyline(entity, vertices) : light_polyline(entity);
  }
  if (kind == "3dface" || kind == "mesh") {
    return kind == "mesh" ? mesh(entity) : lone_face(entity);
  }
  if (kind == "arc" || kind == "circle" || kind == "ellipse") {
    return Shape{.curves = {kind == "ellipse" ? ellipse(entity) : arc(entity)}};
  }
  return kind == "spline" ? std::optional(Shape{.curves = spline(entity)}) : std::nullopt;
}

}  // namespace snapsweep::drawings
