#include "src/models/section/measured_curve.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

/// Any will do, since the plastic strains stay.
double one_given_modulus(const Setting& curve, const Setting* given) {
  if (given == nullptr) {
    return not_given;
  }
  if (given->count() > 0) {
    return given->at(0);
  }
  constexpr double usual_modulus_over_strength = 400;
  const std::vector<RecordRow>& rows = curve.record->rows;
  return usual_modulus_over_strength * (rows.empty() ? 1 : std::abs(rows[rows.size() / 2].stress));
}

}  // namespace

std::optional<std::string> doubt_of_units(double yield_strain) {
  constexpr Domain of_solids = between(2e-5, 0.05);
  if (std::isnan(yield_strain) || of_solids.holds(yield_strain)) {
    return std::nullopt;
  }
  return fmt::format(
      "gives a yield strain of {:.3g}%, which hardly any solid has beside its strength. Are the units right?",
      100 * yield_strain);
}

MeasuredCurve::MeasuredCurve(const Settings& settings, const std::string& material) {
  const Setting& setting = *settings.find(material + ".curve");
  const Setting* modulus = settings.find(material + ".youngs_modulus");
  curve_ = records::curve_of(setting, one_given_modulus(setting, modulus));
  describe(setting, modulus);
  // The last slope runs on, and must not take the stress past a top that was measured.
  if (const auto [strain, stress] = curve_.points.back(); curve_.ends_at_top) {
    curve_.points.push_back({1.1 * strain, stress});
  }
  for (int index = 0; index < pieces(); ++index) {
    flattest_ = piece(index, own_modulus()).slope < least_slope(own_modulus()) ? index : flattest_;
  }
}

kernels::Piece<double> MeasuredCurve::chord(int from, int to, double modulus) const {
  const records::CurvePoint yield = curve_.point_with(modulus, 0);
  const auto [strain, stress] = curve_.point_with(modulus, static_cast<std::size_t>(from));
  const records::CurvePoint next = curve_.point_with(modulus, static_cast<std::size_t>(to));
  return {strain / yield.strain, stress / yield.stress, (next.stress - stress) / (next.strain - strain) / modulus};
}

void MeasuredCurve::describe(const Setting& setting, const Setting* given_modulus) {
  const Record& record = *setting.record;
  const auto [last_strain, strength] = curve_.points.back();
  const double proof = curve_.proof_stress();
  const std::string modulus =
      record.is_plastic
          ? ""
          : fmt::format("modulus {:.6g}{}, ", curve_.modulus,
                        given_modulus != nullptr && takes_modulus() ? " (replaced by " + given_modulus->key + ")" : "");
  findings_.push_back(
      fmt::format("{}: {}0.2% proof stress {}, strength {:.5g} at a strain of {:.3g}. The curve has {} from {}.",
                  setting.key, modulus, std::isnan(proof) ? "not reached" : fmt::format("{:.5g}", proof), strength,
                  last_strain, counted(curve_.points.size(), "point"), counted(record.rows.size(), "row")));
  if (!record.found.empty()) {
    findings_.push_back(fmt::format("  In {}, {}.", *record.origin.file, listed(record.found, "and")));
  }
  if (!curve_.left_out.empty()) {
    findings_.push_back(fmt::format("  Left out: {}.", listed(curve_.left_out, "and")));
  }
  if (curve_.still_hardens || curve_.later_strength > 0) {
    notes_.push_back(setting.origin.say(
        setting.key,
        fmt::format("the record's strains end at {:.3g}, where it still hardens{}. Past that its last slope "
                    "runs on: see that ultimate_strain is no larger, or set limits.strain",
                    last_strain,
                    curve_.later_strength > 0 ? fmt::format(", up to {:.4g}", curve_.later_strength) : "")));
  }
  if (const auto doubt = doubt_of_units((std::isnan(proof) ? curve_.points.front().stress : proof) / curve_.modulus)) {
    notes_.push_back(setting.origin.say(
        setting.key, *doubt + " For strains in per cent, give " + setting.key + "_scale = [0.01, 1]"));
  }
}

std::vector<Variable> MeasuredCurve::constants() const {
  std::vector<Variable> constants;
  const auto add = [&constants](const std::string& name, const std::string& meaning,
                                const std::vector<records::CurvePoint>& points) {
    const Dimension along{name + "_point", "Point of " + meaning, std::ssize(points), {}};
    for (const auto& [part, member] :
         {std::pair("strain", &records::CurvePoint::strain), std::pair("stress", &records::CurvePoint::stress)}) {
      Variable& variable = constants.emplace_back(Variable{
          "material", name + "_" + part, fmt::format("The {} of {}", part, meaning), Storage::real, {}, {along}});
      std::ranges::transform(points, std::back_inserter(variable.constant), member);
    }
  };
  if (!curve_.points.empty()) {
    add("curve", "the curve that is used, with the record's own modulus", curve_.points);
    add("record", "the record, or of a sample of its rows", curve_.measured);
  }
  return constants;
}

}  // namespace snapsweep
