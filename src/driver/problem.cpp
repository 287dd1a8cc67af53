#include "src/driver/problem.hpp"

#include <algorithm>

#include "src/study/completeness.hpp"

namespace snapsweep {

Problem::Problem(Sources sources, const std::vector<std::string>& outputs)
    : settings_(std::move(sources), model_keys()),
      notes_(check_completeness(settings_)),
      question_(outputs.empty() ? reliability::Question(settings_) : reliability::Question()),
      model_(make_model(settings_, outputs.empty() ? question_.response_names() : outputs)),
      design_(settings_, outputs.empty() && !question_.is_adaptive(), question_.threshold_axis()) {
  if (!outputs.empty()) {
    return;
  }
  if (question_.response != nullptr) {
    reliability::find_response(model_->variables(), *question_.response, "reliability.response");
  }
  for (const Item* response : question_.sensitivity_responses) {
    reliability::find_response(model_->variables(), *response, "sensitivity.responses");
  }
  if (design_.random().size() == 0 && settings_.has_table("sampling")) {
    notes_.push_back(
        settings_.origin_of("sampling").say("sampling", "has no effect, since no parameter follows a distribution"));
  }
  require_a_valid_case();
}

/// A corner of a design space may be impossible. If all of it is, the study is wrong.
void Problem::require_a_valid_case() const {
  constexpr std::int64_t most_probes = 100'000;
  constexpr std::int64_t prime_stride = 1'000'000'007;  // visits the cases in a scattered order
  CaseTable probe(settings_, 1);
  std::string first_fault;
  for (std::int64_t index = 0; index < std::min(design_.cases(), most_probes); ++index) {
    design_.put_case(index * prime_stride % design_.cases(), probe.row(0));
    const std::optional<std::string> message = fault(probe[0]);
    if (!message) {
      return;
    }
    first_fault = index == 0 ? *message : first_fault;
  }
  if (design_.cases() <= most_probes || design_.table_rows() == 0) {
    throw InputError(first_fault);
  }
}

CaseTable Problem::cases(const Selection& selection, Stretch rows) const {
  CaseTable table(settings_, static_cast<std::size_t>(rows.count));
  for (std::size_t row = 0; row < table.size(); ++row) {
    design_.put_case(selection.case_at(rows.first + static_cast<std::int64_t>(row)), table.row(row));
  }
  return table;
}

std::optional<std::string> Problem::fault(CaseValues values) const {
  for (const Setting* setting : design_.varying()) {
    const Domain& domain = setting->parameter->domain;
    const bool unchecked = setting->variation == Variation::random || setting->variation == Variation::argument;
    if (unchecked && !domain.holds(values[setting->slot])) {
      return setting->origin.say(setting->key,
                                 fmt::format("must be {}, not {}", domain.describe(), values[setting->slot]));
    }
  }
  const std::optional<Fault> fault = model_->fault(values);
  return fault ? std::optional(settings_.origin_of(fault->key).say(fault->key, fault->why)) : std::nullopt;
}

Block Problem::analyse(const CaseTable& cases, Engine& engine) const {
  Block block(model_->variables(), cases.size());
  std::vector<std::size_t> valid;
  for (std::size_t row = 0; row < cases.size(); ++row) {
    if (const std::optional<std::string> message = fault(cases[row])) {
      block.set_status(row, Status::invalid, *message);
    } else {
      valid.push_back(row);
    }
  }
  if (!valid.empty()) {
    model_->run(cases, valid, engine, block);
  }
  return block;
}

}  // namespace snapsweep
