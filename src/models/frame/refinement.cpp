#include "src/models/frame/refinement.hpp"

namespace snapsweep::frame {

double accuracy_of(CaseValues values) {
  constexpr double usual = 0.005;
  const net::Inputs inputs(values);
  return inputs.has("mesh.accuracy") ? inputs["mesh.accuracy"] : usual;
}

double largest_change(std::span<const double> before, std::span<const double> now) {
  double largest = 0;
  for (std::size_t index = 0; index < now.size(); ++index) {
    largest = std::max(largest, relative_change(before[index], now[index]));
  }
  return largest;
}

Refinement::Record Refinement::record_of(const Answer& answer, Status status) {
  const PathAnswer& path = answer.path;
  if (status == Status::collapsed) {
    return {status, {answer.outcome.collapse_share, answer.stable_share().value_or(1)}};
  }
  if (!answer.parts.structure.has_path()) {
    // A stress stops growing where a section yields, so it cannot speak for the moment. Each of the two forces gets a
    // little of the other, since one of them may be mere rounding.
    constexpr double little = 0.01;
    const double moment = answer.largest(Measure::moment);
    const double force = answer.largest(Measure::force) * answer.slot.constants()[0].size;
    return {status,
            {answer.max_displacement(), answer.max_stress(), moment + (little * force), force + (little * moment)}};
  }
  const double ultimate = path.load(path.events().ultimate);
  Record record{status, {std::fmin(path.load(path.events().critical), ultimate), ultimate}};
  if (answer.outcome.whole) {
    record.probes = answer.outcome.probes;
    for (float& load : record.probes->loads) {
      load *= static_cast<float>(path.settings.load_unit);
    }
  }
  return record;
}

std::optional<Verdict> Refinement::judge(Answer& answer, bool is_last) {
  Verdict verdict = answer.verdict();
  if (verdict.status == Status::mechanism || verdict.status == Status::invalid || answer.mesh.elements.empty()) {
    return verdict;
  }
  if (verdict.status == Status::not_converged) {
    return is_last ? std::optional(verdict) : std::nullopt;
  }
  const Record record = record_of(answer, verdict.status);
  const std::optional<Record> before = std::exchange(last_, record);
  const double change =
      before && before->status == record.status ? largest_change(before->chief, record.chief) : infinity;
  answer.discretisation_error = std::isfinite(change) ? change : not_given;

  kernels::Trust& trust = answer.path.trust;
  const kernels::PathSettings& settings = answer.path.settings;
  if (before && before->probes && record.probes) {
    trust = worse_of(trust, record.probes->trust_beside(*before->probes, 1 / (trust.largest_load * settings.load_unit),
                                                        settings.end));
  }
  const double accuracy = accuracy_of(answer.values);
  const bool is_asked = net::Inputs(answer.values).has("mesh.accuracy");
  const bool seeks_path =
      answer.outcome.whole && record.probes && trust.error > (is_asked ? accuracy : kernels::trusted_error);
  // A brittle frame is followed on as if it could not break.
  if (const kernels::Events& events = answer.path.events(); settings.limits.tension < kernels::unbounded &&
                                                            events.ultimate.deflection < settings.end &&
                                                            answer.outcome.whole) {
    trust = worse_of(trust, {1, events.ultimate.deflection});
  }
  if ((change > accuracy || seeks_path) && !is_last) {
    return std::nullopt;
  }
  if (change <= accuracy) {
    return verdict;
  }
  const std::string left = std::isfinite(change) ? fmt::format("still differ by {:.2g}%", 100 * change) : "disagree";
  return Verdict{is_asked ? Status::not_converged : Status::uncertain,
                 fmt::format("the two finest meshes {}, with {} elements. Raise mesh.refinement", left,
                             answer.mesh.elements.size())};
}

}  // namespace snapsweep::frame
