#include "src/models/common/path_results.hpp"
#include "src/models/net/results.hpp"

namespace snapsweep::net {

namespace {

using kernels::net::Phase;

constexpr const char* leads_away = "the loads do not move the plotted node towards analysis.control.until";

Verdict of_path(const kernels::Outcome& outcome) {
  if (outcome.events.max_strain > 1) {
    return {Status::collapsed, "the path passes that strain before the plotted node reaches analysis.control.until"};
  }
  if (outcome.complete) {
    return {Status::ok, ""};
  }
  return outcome.rounds == 1 ? Verdict{Status::invalid, leads_away} : Verdict{Status::not_converged, gave_up(outcome)};
}

Verdict of_settled(const Structure& structure, const kernels::net::Progress<double>& progress) {
  if (progress.lost_stability != 0) {
    const bool by_weight = progress.stable_share == 0 || structure.has_path();
    return {Status::snapped,
            by_weight ? "its own weight is enough" : fmt::format("at {:.4g} of them", progress.stable_share)};
  }
  if (!structure.has_path()) {
    return {Status::ok, ""};
  }
  return {Status::invalid, progress.load_size == 0
                               ? leads_away
                               : "weight and prestress alone take the node past analysis.control.until"};
}

}  // namespace

Verdict verdict_of(const Structure& structure, const Slot& slot, const kernels::Outcome& outcome) {
  const kernels::net::Progress<double> progress = slot.progress()[0];
  switch (static_cast<Phase>(progress.phase)) {
    case Phase::tracing:
      return of_path(outcome);
    case Phase::settled:
      return of_settled(structure, progress);
    case Phase::collapsed:
      return {Status::collapsed, ""};
    case Phase::overstrained:
      return {Status::collapsed, "weight and prestress alone strain a member past limits.strain"};
    case Phase::mechanism: {
      const auto direction = static_cast<std::size_t>(progress.culprit);
      return {Status::mechanism, fmt::format("node {} can move freely along {}",
                                             structure.framework().ids[direction / 3], axis_names[direction % 3])};
    }
    default:
      return {Status::not_converged, "no equilibrium was found on the way to the loads"};
  }
}

}  // namespace snapsweep::net
