// The stress-strain curve that a record stands for.
#pragma once

#include <string>
#include <vector>

#include "src/records/readings.hpp"
#include "src/study/keys/setting.hpp"

namespace snapsweep::records {

struct CurvePoint {
  double strain;
  double stress;
};

struct Curve {
  /// From the end of the elastic line on.
  std::vector<CurvePoint> points;
  double modulus = 0;
  /// Whether another modulus may take that one's place, with the plastic strains kept.
  bool takes_modulus = false;
  /// Some of the record's own points, on the curve's scale of strain.
  std::vector<CurvePoint> measured;
  std::vector<std::string> left_out;
  bool was_cleaned = false;
  bool still_hardens = false;  ///< where a raw record ends
  bool ends_at_top = false;    ///< after which the record falls
  double later_strength = 0;   ///< if the stress goes on to a higher one after the strain gauge has come off

  /// Point `index`, had the material this modulus.
  CurvePoint point_with(double other_modulus, std::size_t index) const {
    const auto [strain, stress] = points[index];
    return {other_modulus == modulus ? strain : strain + (stress / other_modulus) - (stress / modulus), stress};
  }

  /// Where the plastic strain reaches 0.2%, or NaN if it never does.
  double proof_stress() const;
};

/// A clean table is taken as it is, and a raw record is cleaned. `given_modulus` is one that the study gives, or NaN.
Curve curve_of(const Setting& setting, double given_modulus);

/// The curve in a raw record, or else Unreadable. With `has_modulus`, the fitted one need not be exact.
Curve clean(std::span<const RecordRow> rows, bool has_modulus);

}  // namespace snapsweep::records
