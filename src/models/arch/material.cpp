#include "src/models/arch/material.hpp"

#include <algorithm>

namespace snapsweep::arch {

namespace {

using kernels::LawKind;

constexpr double least_firm_slope = 1e-3;
constexpr std::size_t most_curve_points = 10000;

struct CurvePoint {
  double strain;
  double stress;
};

/// From the origin on, whether or not the user gave it.
std::vector<CurvePoint> rising_points(const Setting& setting) {
  std::vector<CurvePoint> points{{0, 0}};
  for (const NumberRow& row : setting.rows) {
    if (row.values.size() != 2) {
      row.origin.refuse(setting.key, "each point must be [strain, stress]");
    }
    const CurvePoint point{row.values[0], row.values[1]};
    if (&row == setting.rows.data() && point.strain == 0 && point.stress == 0) {
      continue;
    }
    if (point.strain <= points.back().strain || point.stress <= 0) {
      row.origin.refuse(setting.key, "strains must rise from 0, and stresses be above 0");
    }
    if (point.stress < points.back().stress) {
      row.origin.refuse(setting.key,
                        "the stress falls here. A softening material has no answer that is free of the "
                        "mesh: end the curve at its peak");
    }
    if (points.size() == 1 && point.strain >= 0.1) {
      row.origin.refuse(setting.key,
                        "the first point must be the end of the elastic line, with its strain first, as "
                        "a ratio below 0.1");
    }
    if (points.size() > 1 && point.stress * points[1].strain > 1.02 * points[1].stress * point.strain) {
      row.origin.refuse(setting.key,
                        "this point lies above the elastic line through the first. Remove the soft start "
                        "of the test");
    }
    points.push_back(point);
  }
  if (points.size() < 3 || points.size() > most_curve_points) {
    setting.refuse(
        fmt::format("needs the yield point and at least one after it, and at most {} points", most_curve_points));
  }
  return points;
}

}  // namespace

MeasuredCurve::MeasuredCurve(const Setting& setting) {
  const std::vector<CurvePoint> points = rising_points(setting);
  // The material is elastic up to the last of the first points that lie on one line.
  std::size_t yield = 1;
  while (yield + 2 < points.size() &&
         points[yield + 1].stress * points[1].strain > 0.999 * points[1].stress * points[yield + 1].strain) {
    ++yield;
  }
  yield_strain = points[yield].strain;
  modulus = points[yield].stress / yield_strain;
  for (std::size_t index = yield; index + 1 < points.size(); ++index) {
    const auto& [strain, stress] = points[index];
    const double slope = (points[index + 1].stress - stress) / (points[index + 1].strain - strain) / modulus;
    pieces.push_back({strain / yield_strain, stress / points[yield].stress, slope});
    has_plateau = has_plateau || slope < least_firm_slope;
  }
}

Material::Material(const Inputs& inputs, const MeasuredCurve& curve)
    : kind{inputs.as<LawKind>("material.law"), inputs["material.reverse_yield"] != 0, 0},
      modulus(inputs["material.youngs_modulus"]) {
  const bool has_modulus = inputs.has("material.youngs_modulus");
  if (kind.law == LawKind::power || kind.law == LawKind::bilinear) {
    yield_strain =
        inputs.has("material.yield_ratio") ? inputs["material.yield_ratio"] : inputs["material.yield_stress"] / modulus;
    hardening = kind.law == LawKind::power ? inputs["material.hardening_exponent"] : inputs["material.hardening_ratio"];
    kind.flows_freely = barely_hardens = hardening < (kind.law == LawKind::power ? 0.01 : least_firm_slope);
    if (!between(1e-12, 1).holds(yield_strain)) {
      fault = {"material.yield_stress",
               "must be below Young's modulus, and above 1e-12 of it. Are both in the same units?"};
    }
  } else if (kind.law == LawKind::a2017) {
    modulus = has_modulus ? modulus : kernels::a2017::modulus;
    yield_strain = kernels::a2017::yield_strain;
  } else if (kind.law == LawKind::table) {
    if (has_modulus && std::abs(modulus - curve.modulus) > 0.01 * curve.modulus) {
      fault = {"material.youngs_modulus",
               fmt::format("differs from the first slope of the curve, {:.6g}. Leave it out, or start the curve at the "
                           "yield point",
                           curve.modulus)};
    }
    barely_hardens = curve.pieces.back().slope < least_firm_slope;
    kind.flows_freely = curve.has_plateau;
    kind.pieces = static_cast<int>(curve.pieces.size());
    modulus = curve.modulus;
    yield_strain = curve.yield_strain;
  }
}

}  // namespace snapsweep::arch
