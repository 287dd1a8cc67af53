#include "src/models/arch/section/material.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::arch {

namespace {

using kernels::LawKind;

constexpr double least_firm_slope = 1e-3;
/// The exponent is the tangent over the secant. Below this, Newton's method loses its way at a hinge unless damped.
constexpr double least_firm_exponent = 0.05;
/// A smaller one gives the same stresses in single precision, where its inverse may overflow.
constexpr double least_exponent = 1e-12;

}  // namespace

Material::Material(const Inputs& inputs, const MeasuredCurve& curve)
    : kind{inputs.as<LawKind>("material.law"), inputs["material.reverse_yield"] != 0, 0},
      modulus(inputs["material.youngs_modulus"]) {
  const bool has_modulus = inputs.has("material.youngs_modulus");
  if (kind.law == LawKind::power || kind.law == LawKind::bilinear) {
    yield_strain =
        inputs.has("material.yield_ratio") ? inputs["material.yield_ratio"] : inputs["material.yield_stress"] / modulus;
    hardening = kind.law == LawKind::power ? std::max(inputs["material.hardening_exponent"], least_exponent)
                                           : inputs["material.hardening_ratio"];
    flows_freely = barely_hardens = hardening < (kind.law == LawKind::power ? least_firm_exponent : least_firm_slope);
    has_plateau = hardening < least_firm_slope;
    if (!between(1e-12, 1).holds(yield_strain)) {
      fault = {"material.yield_stress",
               "must be below Young's modulus, and above 1e-12 of it. Are both in the same units?"};
    }
  } else if (kind.law == LawKind::a2017) {
    modulus = has_modulus ? modulus : kernels::a2017::modulus;
    yield_strain = kernels::a2017::yield_strain;
  } else if (kind.law == LawKind::table) {
    if (has_modulus && !curve.takes_modulus() && std::abs(modulus - curve.own_modulus()) > 0.01 * curve.own_modulus()) {
      fault = {"material.youngs_modulus",
               fmt::format("differs from the first slope of the curve, {:.6g}. Leave it out, or start the curve at the "
                           "yield point",
                           curve.own_modulus())};
    }
    modulus = has_modulus && curve.takes_modulus() ? modulus : curve.own_modulus();
    kind.pieces = curve.pieces();
    barely_hardens = curve.last_measured_slope(modulus) < least_firm_slope;
    flows_freely = has_plateau = curve.least_slope(modulus) < least_firm_slope;
    yield_strain = curve.yield_strain(modulus);
  }
}

}  // namespace snapsweep::arch
