// A measured curve, which all cases of a study share, and what the user is told of it.
#pragma once

#include <optional>

#include "kernels/materials/polyline.hpp"
#include "src/records/curve.hpp"
#include "src/results/file/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

class MeasuredCurve {
public:
  MeasuredCurve() = default;
  /// `material` is the table that has the curve.
  MeasuredCurve(const Settings& settings, const std::string& material);

  double own_modulus() const { return curve_.modulus; }
  bool takes_modulus() const { return curve_.takes_modulus; }
  double yield_strain(double modulus) const { return curve_.point_with(modulus, 0).strain; }
  int pieces() const { return static_cast<int>(curve_.points.size()) - 1; }
  /// In yield units.
  kernels::Piece<double> piece(int index, double modulus) const { return chord(index, index + 1, modulus); }
  /// From the yield point to the last one that was measured.
  double mean_slope(double modulus) const { return chord(0, pieces() - (curve_.ends_at_top ? 1 : 0), modulus).slope; }
  double least_slope(double modulus) const { return piece(flattest_, modulus).slope; }

  /// What was found and what was left out. Nothing for a study without a curve.
  std::vector<std::string> findings() const { return findings_; }
  const std::vector<std::string>& notes() const { return notes_; }
  /// For a picture.
  std::vector<Variable> constants() const;

private:
  kernels::Piece<double> chord(int from, int to, double modulus) const;
  void describe(const Setting& setting, const Setting* given_modulus);

  records::Curve curve_;
  int flattest_ = 0;
  std::vector<std::string> findings_;
  std::vector<std::string> notes_;
};

/// The note for a yield strain that no solid has, or nothing.
std::optional<std::string> doubt_of_units(double yield_strain);

}  // namespace snapsweep
