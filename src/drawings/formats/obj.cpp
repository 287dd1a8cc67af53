// Wavefront's OBJ. The usual library, tinyobjloader, reads no curves, merges groups and takes a bad number for 0.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "src/base/words.hpp"
#include "src/drawings/formats/sketch.hpp"
#include "src/drawings/shapes/spline.hpp"

namespace snapsweep::drawings {

namespace {

using Words = std::vector<std::string>;

/// A `curv` statement, and those that follow up to its `end`.
struct FreeCurve {
  Figure figure;
  int line = 0;
  Words type;
  int degree = 0;
  std::array<double, 2> range{};
  std::vector<double> knots;
};

class ObjReader {
public:
  explicit ObjReader(Sketch& sketch) : sketch_(sketch) {}

  void read(std::string_view text) {
    std::string statement;
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      ++line_;
      if (sketch_.points.empty() && trimmed(line).starts_with('#')) {
        take_heading(folded(line));
      }
      statement += trimmed(line.substr(0, line.find('#')));
      if (statement.ends_with('\\') && !text.empty()) {
        statement.back() = ' ';
      } else {
        take(std::exchange(statement, {}));
      }
    }
    if (highest_.first > std::ssize(weights_)) {
      sketch_.refuse(fmt::format("there is no point {}", highest_.first), highest_.second);
    }
    std::ranges::for_each(curves_, std::bind_front(&ObjReader::add_curve, this));
  }

private:
  /// The format has no statement for its units or its axes, but programs sign their files.
  void take_heading(const std::string& comment) {
    constexpr auto signatures = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"blender", "Blender"},
        {"sketchup", "SketchUp"},
        {"3ds_max", "3ds Max"},
        {"houdini", "Houdini"},
        {"cinema_4d", "Cinema 4D"},
        {"zbrush", "ZBrush"},
        {"maya", "Maya"},
        {"non_parametric_coordinates", "Maya"},
    });
    for (const auto& [signature, program] : signatures) {
      sketch_.program_with_y_up = comment.find(signature) != std::string::npos ? program : sketch_.program_with_y_up;
    }
    for (const std::string& word : comment.find("units") != std::string::npos ? split(comment, '_') : Words()) {
      const bool is_unit = word.ends_with("meters") || word.ends_with("metres") || word == "inches" || word == "feet";
      sketch_.units = is_unit && word.size() < 12 && word != "parameters" ? word : sketch_.units;
    }
  }

  void take(std::string statement) {
    std::ranges::replace(statement, '\t', ' ');
    Words words = split(statement, ' ');
    std::erase(words, "");
    const std::string kind = words.empty() ? "" : folded(words.front());
    if (kind == "v") {
      take_point(words);
    } else if (kind == "l" || kind == "f") {
      take_figure(words, kind == "f");
    } else if (kind == "g" || kind == "o") {
      take_names(words, std::string(trimmed(std::string_view(statement).substr(1))), kind == "g");
    } else if (kind == "cstype" || kind == "deg" || kind == "curv" || kind == "parm") {
      take_free_form(words, kind);
    } else if (kind == "surf" || kind == "p" || kind == "curv2" || kind == "end") {
      is_in_curve_ = false;
      if (kind == "surf" || kind == "p") {
        ++sketch_.passed_over[kind == "p" ? "point" : "free-form surface"];
      }
    } else if (!kind.empty() && std::ranges::count(without_geometry_, kind) == 0) {
      sketch_.refuse(fmt::format("{} starts no statement of an OBJ file", in_quotes(words.front())), line_);
    }
  }

  double number_in(const Words& words, std::size_t index, std::string_view demand) const {
    const std::optional<double> value = index < words.size() ? parse_number(words[index]) : std::nullopt;
    if (!value || !(std::abs(*value) < 1e100)) {
      sketch_.refuse(fmt::format("{}, with decimal points", demand), line_);
    }
    return *value;
  }

  /// A fourth number is a weight, unless it is the first of a colour's three.
  void take_point(const Words& words) {
    const auto number = [&](std::size_t index) {
      return number_in(words, index, "a point must have three finite numbers");
    };
    sketch_.add_point({number(1), number(2), number(3)}, PointKind::listed);
    weights_.push_back(words.size() == 5 ? number(4) : 1);
  }

  /// A figure is in its object and in each of its groups. The name that was given last comes first.
  void take_names(const Words& words, const std::string& whole, bool of_groups) {
    constexpr std::size_t most_groups = 32;
    if (of_groups && words.size() > most_groups + 1) {
      sketch_.refuse(fmt::format("names more than the limit of {} groups at once", most_groups), line_);
    }
    constexpr std::size_t longest_name = 255;
    Words& names = of_groups ? groups_ : object_;
    names = {whole.empty() ? "default" : whole.substr(0, longest_name)};
    for (std::size_t index = 1; of_groups && words.size() > 2 && index < words.size(); ++index) {
      names.push_back(words[index].substr(0, longest_name));
    }
    names_ = names;
    std::ranges::copy(of_groups ? object_ : groups_, std::back_inserter(names_));
    label_.reset();
  }

  Figure figure_of(const Words& words, std::size_t first) {
    label_ = label_ ? *label_ : sketch_.layers.label_of(names_);
    Figure figure{{}, *label_};
    for (const std::string& word : std::span(words).subspan(std::min(first, words.size()))) {
      const double number = parse_number(std::string_view(word).substr(0, word.find('/'))).value_or(0);
      const double point = number < 0 ? static_cast<double>(weights_.size()) + 1 + number : number;
      if (point < 1 || point >= 1e9 || point != std::floor(point)) {
        sketch_.refuse(fmt::format("there is no point {}", in_quotes(word)), line_);
      }
      highest_ = std::max(highest_, {static_cast<int>(point), line_});
      figure.points.push_back(static_cast<int>(point) - 1);
    }
    return figure;
  }

  void take_figure(const Words& words, bool is_face) {
    constexpr std::size_t most_corners = 255;
    if (words.size() < (is_face ? 4U : 3U) || (is_face && words.size() > most_corners + 1)) {
      sketch_.refuse("a line needs at least 2 points, and a face from 3 to 255", line_);
    }
    const Figure figure = figure_of(words, 1);
    if (is_face) {
      sketch_.faces.push_back(figure);
    }
    for (std::size_t index = 1; !is_face && index < figure.points.size(); ++index) {
      sketch_.lines.push_back({{figure.points[index - 1], figure.points[index]}, figure.label});
    }
  }

  void take_free_form(const Words& words, const std::string& kind) {
    const auto number = [&](std::size_t index) { return number_in(words, index, kind + " needs finite numbers"); };
    if (kind == "cstype") {
      type_ = {folded(words.back()), words.size() > 2 ? folded(words[1]) : ""};
    } else if (kind == "deg") {
      degree_ = static_cast<int>(std::clamp(number(1), 0.0, 100.0));
    } else if (kind == "curv") {
      curves_.push_back({figure_of(words, 3), line_, type_, degree_, {number(1), number(2)}});
      is_in_curve_ = true;
    }
    for (std::size_t index = 2; kind == "parm" && is_in_curve_ && index < words.size(); ++index) {
      curves_.back().knots.push_back(number(index));
    }
  }

  void add_curve(const FreeCurve& curve) {
    if (curve.type[0] != "bspline" && curve.type[0] != "bezier") {
      ++sketch_.passed_over["curve that is neither a B-spline nor a Bézier curve"];
      return;
    }
    Spline spline{curve.degree, {}, {}, curve.knots};
    for (const int point : curve.figure.points) {
      spline.points.push_back(sketch_.points[point]);
    }
    if (curve.type[0] == "bezier") {
      spline = Spline::bezier(curve.degree, spline.points, curve.knots);
    }
    for (const int point : curve.figure.points) {
      spline.weights.push_back(curve.type[1] == "rat" ? weights_[point] : 1);
    }
    if (const std::string flaw = spline.flaw(); !flaw.empty()) {
      sketch_.refuse(flaw, curve.line);
    }
    for (Curve& piece : spline.smooth_pieces(std::ranges::min(curve.range), std::ranges::max(curve.range))) {
      sketch_.add_curve(std::move(piece), curve.figure.label, false);
    }
  }

  const Words without_geometry_ = split(
      "vn vt vp s mg mtllib usemtl bmat step trim hole scrv sp con bevel c_interp d_interp lod maplib usemap "
      "shadow_obj trace_obj ctech stech",
      ' ');
  Sketch& sketch_;
  int line_ = 0;
  std::vector<double> weights_;        ///< of each point
  std::pair<int, int> highest_{0, 0};  ///< point that a figure names, and its line
  Words groups_;
  Words object_;
  Words names_{"default"};
  std::optional<int> label_;  ///< of those names, once a figure has them
  Words type_{"", ""};        ///< of curves, and "rat" if they have weights
  int degree_ = 0;
  std::vector<FreeCurve> curves_;
  bool is_in_curve_ = false;
};

}  // namespace

void read_obj(std::string_view text, Sketch& sketch) { ObjReader(sketch).read(text); }

}  // namespace snapsweep::drawings
