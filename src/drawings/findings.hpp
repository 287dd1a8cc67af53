// What the user is told of how a drawing was read.
#pragma once

#include "src/drawings/drawing.hpp"

namespace snapsweep::drawings {

/// The figures that are left out, by the reason.
class LeftOut {
public:
  /// `why` follows a noun, as "without length" does.
  void add(const Figure& figure, const Point& place, const std::string& why);
  std::vector<std::string> sentences() const;

private:
  struct Some {
    std::size_t count = 0;
    Point first{};
  };
  std::map<std::pair<std::string, std::string>, Some> kinds_;
};

struct CutCurves {
  std::size_t count = 0;
  std::size_t pieces = 0;
  double sag = 0;  ///< the furthest that a piece lies from its curve
};

/// "text (2) and hatch (1)"
std::string passed_over(const Sketch& sketch);

/// Adds its findings and notes to the drawing.
void describe(const Sketch& sketch, const LeftOut& left_out, const CutCurves& curves, Drawing& drawing);

}  // namespace snapsweep::drawings
