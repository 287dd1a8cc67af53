#include <algorithm>
#include <cmath>
#include <sstream>

#include "src/base/words.hpp"
#include "src/drawings/sketch.hpp"

#define TINYOBJLOADER_USE_DOUBLE
#define TINYOBJLOADER_IMPLEMENTATION
#include <tiny_obj_loader.h>

namespace snapsweep::drawings {

namespace {

/// The library takes a bad number for 0, names no line, and drops a group that has only lines. So it gets only the
/// statements that have passed these checks, with each group as an object.
class Screen {
public:
  Screen(Origin origin, std::string_view key, std::size_t most_points, Sketch& sketch)
      : origin_(std::move(origin)), key_(key), most_points_(most_points), sketch_(sketch) {}

  std::string pass(const std::string& text) {
    std::string statement;
    for (const std::string& line : split(text, '\n')) {
      ++origin_.line;
      statement += trimmed(std::string_view(line).substr(0, line.find('#')));
      if (statement.ends_with('\\')) {
        statement.back() = ' ';
      } else {
        take(statement);
        statement.clear();
      }
    }
    if (highest_.first > points_) {
      origin_.at(highest_.second).refuse(key_, fmt::format("there is no point {}", highest_.first));
    }
    return std::move(kept_);
  }

private:
  void take(std::string& statement) {
    std::ranges::replace(statement, '\t', ' ');
    std::vector<std::string> words = split(statement, ' ');
    std::erase(words, "");
    const std::string kind = words.empty() ? "" : words.front();
    if (kind == "v") {
      take_point(words);
    } else if (kind == "l" || kind == "f") {
      take_figure(words);
    } else if (kind == "g" || kind == "o") {
      kept_ += fmt::format("o {}\n", words.size() > 1 ? trimmed(std::string_view(statement).substr(1)) : "default");
    } else if (kind == "curv" || kind == "curv2" || kind == "surf" || kind == "p") {
      ++sketch_.passed_over[kind == "p" ? "point" : "free-form curve or surface"];
    } else if (!kind.empty() && std::ranges::count(without_geometry_, kind) == 0) {
      origin_.refuse(key_, fmt::format("{} starts no statement of an OBJ file", in_quotes(kind)));
    }
  }

  void take_point(const std::vector<std::string>& words) {
    kept_ += 'v';
    for (std::size_t index = 1; index <= 3; ++index) {
      const std::optional<double> value = index < words.size() ? parse_number(words[index]) : std::nullopt;
      if (!value || !(std::abs(*value) < 1e100)) {
        origin_.refuse(key_, "a point must have three finite numbers, with decimal points");
      }
      kept_ += fmt::format(" {}", *value);
    }
    kept_ += '\n';
    if (++points_ > static_cast<double>(most_points_)) {
      origin_.refuse(key_, too_many_points(most_points_));
    }
  }

  void take_figure(const std::vector<std::string>& words) {
    const bool is_face = words.front() == "f";
    constexpr std::size_t most_corners = 255;
    if (words.size() < (is_face ? 4U : 3U) || (is_face && words.size() > most_corners + 1)) {
      origin_.refuse(key_, "a line needs at least 2 points, and a face from 3 to 255");
    }
    kept_ += words.front();
    for (std::size_t index = 1; index < words.size(); ++index) {
      const double number = parse_number(std::string_view(words[index]).substr(0, words[index].find('/'))).value_or(0);
      const double point = number < 0 ? points_ + 1 + number : number;
      if (point < 1 || point >= 1e9 || point != std::floor(point)) {
        origin_.refuse(key_, fmt::format("there is no point {}", in_quotes(words[index])));
      }
      highest_ = std::max(highest_, {point, origin_.line});
      kept_ += fmt::format(" {}", static_cast<int>(point));
    }
    kept_ += '\n';
  }

  const std::vector<std::string> without_geometry_ = split(
      "vn vt vp s mg mtllib usemtl cstype deg bmat step parm trim hole scrv sp end con bevel c_interp d_interp lod "
      "maplib usemap shadow_obj trace_obj ctech stech",
      ' ');
  Origin origin_;
  std::string_view key_;
  std::size_t most_points_;
  Sketch& sketch_;
  std::string kept_ = "o default\n";
  double points_ = 0;
  std::pair<double, int> highest_{0, 0};  ///< point that a figure names, and its line
};

void take_shape(const tinyobj::shape_t& shape, Sketch& sketch) {
  const int layer = sketch.layer_named(shape.name);
  auto corner = shape.mesh.indices.begin();
  for (const auto corners : shape.mesh.num_face_vertices) {
    Figure& face = sketch.faces.emplace_back(Figure{{}, layer});
    for (; face.points.size() < corners; ++corner) {
      face.points.push_back(corner->vertex_index);
    }
  }
  corner = shape.lines.indices.begin();
  for (const int count : shape.lines.num_line_vertices) {
    for (int index = 1; index < count; ++index) {
      sketch.lines.push_back({{corner[index - 1].vertex_index, corner[index].vertex_index}, layer});
    }
    corner += count;
  }
}

}  // namespace

Sketch read_obj(const std::string& text, const Origin& origin, std::string_view key, std::size_t most_points) {
  Sketch sketch;
  std::istringstream screened(Screen(origin, key, most_points, sketch).pass(text));
  tinyobj::attrib_t attributes;
  std::vector<tinyobj::shape_t> shapes;
  std::vector<tinyobj::material_t> materials;
  std::string warning;
  std::string error;
  if (!tinyobj::LoadObj(&attributes, &shapes, &materials, &warning, &error, &screened, nullptr, false)) {
    origin.refuse(key, "cannot be read as an OBJ file: " + error);
  }
  const std::vector<double>& numbers = attributes.vertices;
  for (std::size_t first = 0; first + 2 < numbers.size(); first += 3) {
    sketch.points.push_back({numbers[first], numbers[first + 1], numbers[first + 2]});
  }
  for (const tinyobj::shape_t& shape : shapes) {
    take_shape(shape, sketch);
  }
  return sketch;
}

}  // namespace snapsweep::drawings
