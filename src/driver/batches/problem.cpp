#include "src/driver/batches/problem.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

namespace {

std::vector<std::string> names_of(const std::vector<ResponseName>& responses) {
  std::vector<std::string> names;
  std::ranges::transform(responses, std::back_inserter(names),
                         [](const ResponseName& each) { return folded(each.item->text); });
  return names;
}

}  // namespace

Problem::Problem(Sources sources, const std::vector<std::string>& outputs)
    : settings_(std::move(sources), model_keys()),
      notes_(check_completeness(settings_)),
      question_(outputs.empty() ? Question(settings_) : Question()),
      model_(make_model(settings_, outputs.empty() ? names_of(question_.responses()) : outputs)),
      design_(settings_, outputs.empty() && question_.samples_cases(), question_.threshold_axis()) {
  if (!outputs.empty()) {
    return;
  }
  for (const ResponseName& response : question_.responses()) {
    find_response(model_->variables(), response);
  }
  if (design_.random().size() == 0 && settings_.has_table("sampling")) {
    notes_.push_back(
        settings_.origin_of("sampling").say("sampling", "has no effect, since no parameter follows a distribution"));
  }
  require_a_valid_case();
  std::ranges::move(model_->notes(cases(Selection({{0, 1}}), {0, 1})[0]), std::back_inserter(notes_));
}

/// A corner of a design space may be impossible. If all of it is, the study is wrong.
void Problem::require_a_valid_case() const {
  constexpr std::int64_t most_probes = 100'000;
  constexpr std::int64_t prime_stride = 1'000'000'007;  // visits the cases in a scattered order
  CaseTable probe(settings_, 1);
  std::string first_fault;
  for (std::int64_t index = 0; index < std::min(design_.cases() * (question_.target ? 2 : 1), most_probes); ++index) {
    if (question_.target) {
      probe.row(0)[question_.target->sought->slot] = question_.target->sought->at(index % 2);
    }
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

CaseTable Problem::cases(const Selection& selection, Stretch rows, std::span<const double> sought) const {
  CaseTable table(settings_, static_cast<std::size_t>(rows.count));
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::int64_t number = selection.case_at(rows.first + static_cast<std::int64_t>(row));
    if (question_.target && !sought.empty()) {
      table.row(row)[question_.target->sought->slot] = sought[static_cast<std::size_t>(number)];
    }
    design_.put_case(number, table.row(row));
  }
  return table;
}

std::optional<std::string> Problem::fault(CaseValues values) const {
  if (std::optional<std::string> message = design_.random().fault(values)) {
    return message;
  }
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

Block Problem::analyse(const CaseTable& cases, Engine& engine, Block spent) const {
  Block block(model_->variables(), cases.size(), std::move(spent));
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

Variable parameter_variable(const std::string& group, const Setting& setting) {
  const Domain& domain = setting.parameter->domain;
  return {group,
          setting.key,
          std::string(setting.parameter->meaning),
          domain.kind == ValueKind::word ? Storage::word : Storage::real,
          domain.word_list(),
          {},
          {}};
}

}  // namespace snapsweep
