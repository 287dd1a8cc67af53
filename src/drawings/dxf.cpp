#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "src/drawings/sketch.hpp"
#include "src/study/words.hpp"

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

/// The library takes a bad number for 0, and trusts the counts in a file. So it gets only the lines and polylines of
/// the model, with the groups that are used, once they have passed these checks.
class DxfScreen {
public:
  DxfScreen(Origin origin, std::string_view key, Sketch& sketch)
      : origin_(std::move(origin)), key_(key), sketch_(sketch) {}

  std::string pass(std::string_view text, std::size_t most_points) {
    for (bool ended = false; !ended;) {
      if (trimmed(text).empty()) {
        origin_.refuse(key_, "the file ends before its EOF. It is cut short");
      }
      const std::optional<double> code = parse_number(take_line(text));
      if (!code || !(std::abs(*code) < 1e4)) {
        origin_.refuse(key_, "this line of a DXF file must be a group code. Save the drawing as ASCII DXF");
      }
      const std::string_view value = take_line(text);
      *code == 0 ? start_entity(value) : take_group(static_cast<int>(*code), value);
      ended = *code == 0 && value == "EOF";
      if (points_ > most_points) {
        origin_.refuse(key_, too_many_points(most_points));
      }
    }
    return std::move(kept_) + "0\nEOF\n";
  }

private:
  std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    ++origin_.line;
    return trimmed(line);
  }

  void start_entity(std::string_view kind) {
    const bool is_part = kind_ == "VERTEX" || kind_ == "SEQEND" || kind_ == "ATTRIB";
    if (!is_part) {
      is_wanted_ = in_entities_ && !is_on_paper_ && !is_curved_or_mesh_ &&
                   (kind_ == "LINE" || kind_ == "LWPOLYLINE" || kind_ == "POLYLINE");
    }
    if (is_wanted_) {
      kept_ +=
          fmt::format("0\n{}\n{}{}", kind_, kind_ == "LWPOLYLINE" ? fmt::format("90\n{}\n", own_points_) : "", groups_);
      points_ += own_points_;
    } else if (in_entities_ && !is_part && kind_ != "SECTION") {
      ++sketch_.passed_over[is_on_paper_ ? "figure on a sheet" : name_of_kind()];
    }
    in_entities_ = in_entities_ && kind != "ENDSEC";
    kind_ = kind;
    groups_.clear();
    own_points_ = 0;
    is_on_paper_ = is_curved_or_mesh_ = false;
  }

  std::string name_of_kind() const {
    if (is_curved_or_mesh_) {
      return "fitted polyline or polygon mesh";
    }
    const std::string quoted = in_quotes(kind_);
    return kind_ == "INSERT" ? "block" : folded(quoted.substr(1, quoted.size() - 2));
  }

  void take_group(int code, std::string_view value) {
    constexpr std::array numbers{10, 20, 30, 11, 21, 31, 38, 42, 70, 210, 220, 230};
    constexpr int fitted_or_mesh = 2 | 4 | 16 | 64;
    constexpr std::size_t longest_name = 255;
    in_entities_ = in_entities_ || (kind_ == "SECTION" && code == 2 && value == "ENTITIES");
    is_on_paper_ = is_on_paper_ || (code == 67 && value == "1");
    const bool has_geometry =
        in_entities_ && (kind_ == "LINE" || kind_ == "LWPOLYLINE" || kind_ == "POLYLINE" || kind_ == "VERTEX");
    if (has_geometry && code == 8) {
      groups_ += fmt::format("8\n{}\n", value.substr(0, longest_name));
    } else if (has_geometry && std::ranges::count(numbers, code) > 0) {
      const double number = parse_number(value).value_or(1e300);
      if (!(std::abs(number) < (code == 70 ? 1e6 : 1e100))) {
        origin_.refuse(key_, fmt::format("must be a finite number, not {}", in_quotes(value)));
      }
      own_points_ += (code == 10 && kind_ != "POLYLINE") || code == 11 ? 1 : 0;
      is_curved_or_mesh_ =
          is_curved_or_mesh_ || (code == 70 && kind_ == "POLYLINE" && (static_cast<int>(number) & fitted_or_mesh) != 0);
      groups_ += fmt::format("{}\n{}\n", code, number);
    }
  }

  Origin origin_;
  std::string_view key_;
  Sketch& sketch_;
  std::string kept_;
  std::size_t points_ = 0;
  bool in_entities_ = false;
  bool is_wanted_ = false;  ///< the last entity that is no part of another

  // Of the entity that is being read.
  std::string_view kind_;
  std::string groups_;
  std::size_t own_points_ = 0;
  bool is_on_paper_ = false;
  bool is_curved_or_mesh_ = false;
};

class Collector final : public DL_CreationAdapter {
public:
  explicit Collector(Sketch& sketch) : sketch_(sketch) {}

  void addLine(const DL_LineData& line) override {
    end_polyline();
    layer_ = sketch_.layer_named(getAttributes().getLayer());
    const int from = add_point({line.x1, line.y1, line.z1});
    add_line(from, add_point({line.x2, line.y2, line.z2}));
  }

  void addPolyline(const DL_PolylineData& polyline) override {
    end_polyline();
    constexpr int closed = 1;
    constexpr int spatial = 8;
    const double* normal = getExtrusion()->getDirection();
    layer_ = sketch_.layer_named(getAttributes().getLayer());
    is_closed_ = (polyline.flags & closed) != 0;
    is_flat_ = (polyline.flags & spatial) == 0;
    normal_ = {normal[0], normal[1], normal[2]};
    elevation_ = polyline.elevation != 0 ? polyline.elevation : getExtrusion()->getElevation();
  }

  void addVertex(const DL_VertexData& vertex) override {
    const Point flat{vertex.x, vertex.y, elevation_ != 0 ? elevation_ : vertex.z};
    vertices_.push_back({is_flat_ && normal_.norm() > 0 ? to_world(flat, normal_) : Point{vertex.x, vertex.y, vertex.z},
                         vertex.bulge != 0});
  }

  /// The library tells of a polyline's end only by what follows it.
  void end_polyline() {
    if (is_closed_ && vertices_.size() > 2 && (vertices_.back().point - vertices_.front().point).norm() > 0) {
      vertices_.push_back(vertices_.front());
    }
    int last = -1;
    for (std::size_t index = 1; index < vertices_.size(); ++index) {
      if (vertices_[index - 1].starts_arc) {
        ++sketch_.passed_over["arc"];
        last = -1;
      } else {
        const int from = last >= 0 ? last : add_point(vertices_[index - 1].point);
        last = add_point(vertices_[index].point);
        add_line(from, last);
      }
    }
    vertices_.clear();
  }

private:
  struct Vertex {
    Point point;
    bool starts_arc;
  };

  int add_point(const Point& point) {
    sketch_.points.push_back(point);
    return static_cast<int>(sketch_.points.size()) - 1;
  }
  void add_line(int from, int to) { sketch_.lines.push_back({{from, to}, layer_}); }

  Sketch& sketch_;
  int layer_ = 0;

  // Of the polyline that is being read.
  std::vector<Vertex> vertices_;
  bool is_closed_ = false;
  bool is_flat_ = false;
  Point normal_{0, 0, 1};
  double elevation_ = 0;
};

}  // namespace

Sketch read_dxf(const std::string& text, const Origin& origin, std::string_view key, std::size_t most_points) {
  Sketch sketch;
  std::istringstream screened(DxfScreen(origin, key, sketch).pass(text, most_points));
  Collector collector(sketch);
  DL_Dxf().in(screened, &collector);
  collector.end_polyline();
  return sketch;
}

}  // namespace snapsweep::drawings
