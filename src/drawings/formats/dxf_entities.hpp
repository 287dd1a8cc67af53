// The geometry of a DXF file's entities.
#pragma once

#include <span>

#include "src/drawings/formats/dxf_records.hpp"

namespace snapsweep::drawings {

/// An affine map.
struct Placement {
  Point origin{};
  Point x{1, 0, 0};
  Point y{0, 1, 0};
  Point z{0, 0, 1};

  /// From the plane of a flat entity to the space around it, by the format's arbitrary axis rule.
  static Placement of_plane(const DxfRecord& entity);

  Point along(const Point& vector) const { return (x * vector.x) + (y * vector.y) + (z * vector.z); }
  Point operator()(const Point& point) const { return origin + along(point); }
  Placement operator()(const Placement& inner) const {
    return {(*this)(inner.origin), along(inner.x), along(inner.y), along(inner.z)};
  }
  Curve operator()(const Curve& curve) const {
    return {[map = *this, at = curve.at](double place) { return map(at(place)); }, curve.bends};
  }
  bool mirrors() const { return x.cross(y).dot(z) < 0; }
};

/// Its figures have neither layers nor a place among other points yet.
struct Shape {
  std::vector<Point> points;
  PointKind kind = PointKind::derived;
  std::vector<Figure> lines;
  std::vector<Figure> faces;
  std::vector<Curve> curves;
};

/// Nothing if the entity is of a kind that is not read. `vertices` are the records that follow a polyline's own.
std::optional<Shape> shape_of(const DxfRecord& entity, std::span<const DxfRecord> vertices);

}  // namespace snapsweep::drawings
