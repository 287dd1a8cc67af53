#include "src/driver/batches/problem.hpp"

#include <algorithm>
#include <cmath>

#include "src/study/settings.hpp"

namespace snapsweep {

Problem::Problem(Sources sources, const std::vector<std::string>& outputs)
    : settings_(std::move(sources), model_keys()),
      notes_(check_completeness(settings_)),
      question_(outputs.empty() ? Question(settings_) : Question()),
      derived_(settings_),
      model_(make_model(settings_, derived_.with_parts(outputs.empty() ? question_.needs() : outputs))),
      variables_(model_->variables()),
      design_(settings_, outputs.empty() && question_.samples_cases(), question_.threshold_axis()),
      envelope_(settings_, design_) {
  derived_.join(variables_);
  if (!outputs.empty()) {
    return;
  }
  for (const ResponseName& response : question_.responses()) {
    find_response(variables_, response);
  }
  if (question_.measured && std::ranges::count(variables_, "paths", &Variable::group) == 0) {
    settings_.origin_of("fit").refuse("fit", "needs a path: that of an arch, or of a structure with analysis.control");
  }
  if (design_.random().size() == 0 && settings_.has_table("sampling")) {
    notes_.push_back(
        settings_.origin_of("sampling").say("sampling", "has no effect, since no parameter follows a distribution"));
  }
  require_a_valid_case();
  if (const CaseTable first = cases(Selection({{0, 1}}), {0, 1}); !fault_of_values(first[0])) {
    std::ranges::move(model_->notes(first[0]), std::back_inserter(notes_));
  }
}

/// A corner of a design space may be impossible. If all of it is, the study is wrong.
void Problem::require_a_valid_case() const {
  constexpr std::int64_t most_probes = 100'000;
  constexpr std::int64_t prime_stride = 1'000'000'007;  // visits the cases in a scattered order
  CaseTable probe(settings_, 1);
  std::string first_fault;
  const double corners = std::pow(3, question_.sought.size());  // both ends and the middle of each
  const auto probes =
      static_cast<std::int64_t>(std::min<double>(static_cast<double>(design_.cases()) * corners, most_probes));
  for (std::int64_t index = 0; index < probes; ++index) {
    for (std::int64_t digits = index / design_.cases(); const Setting* key : question_.sought) {
      probe.row(0)[key->slot] =
          digits % 3 == 0 ? settings_.fixed_values()[key->slot] : key->at((digits % 3 - 1) * (key->count() - 1));
      digits /= 3;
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

std::vector<std::string> Problem::findings() const {
  std::vector<std::string> all = model_->findings();
  if (question_.measured) {
    all.push_back(question_.measured->finding);
  }
  return all;
}

void Problem::put_sought(std::span<const double> found, std::span<double> values) const {
  for (std::size_t key = 0; key < found.size(); ++key) {
    values[question_.sought[key]->slot] = found[key];
  }
}

CaseTable Problem::cases(const Selection& selection, Stretch rows, std::span<const double> sought) const {
  CaseTable table(settings_, static_cast<std::size_t>(rows.count));
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::int64_t number = selection.case_at(rows.first + static_cast<std::int64_t>(row));
    const std::size_t width = sought.empty() ? 0 : question_.sought.size();
    put_sought(sought.subspan(static_cast<std::size_t>(number) * width, width), table.row(row));
    design_.put_case(number, table.row(row));
  }
  return table;
}

std::optional<std::string> Problem::fault_of_values(CaseValues values) const {
  if (std::optional<std::string> message = design_.random().fault(values)) {
    return message;
  }
  for (const Setting* setting : design_.varying()) {
    const bool is_computed = setting->variation == Variation::random || setting->variation == Variation::argument ||
                             setting->variation == Variation::derived;
    if (std::optional<std::string> message = is_computed ? setting->fault_of(values[setting->slot]) : std::nullopt) {
      return message;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Problem::fault(CaseValues values) const {
  if (std::optional<std::string> message = fault_of_values(values)) {
    return message;
  }
  const std::optional<Fault> fault = model_->fault(values);
  return fault ? std::optional(settings_.origin_of(fault->key).say(fault->key, fault->why)) : std::nullopt;
}

Block Problem::analyse(const CaseTable& cases, Engine& engine, Block spent) const {
  Block block(variables_, cases.size(), std::move(spent));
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
  derived_.fill(cases, block);
  return block;
}

Variable parameter_variable(const std::string& group, const Setting& setting) {
  return {group,
          setting.key,
          std::string(setting.parameter->meaning),
          setting.parameter->domain.is_numeric() ? Storage::real : Storage::word,
          setting.words(),
          {},
          {}};
}

}  // namespace snapsweep
