#include "src/design/design.hpp"

#include "src/study/values/read_value.hpp"

namespace snapsweep {

namespace {

/// Twice the dimensions of the inputs, since Sobol indices compare two samples.
Sampler sampler_of(const Settings& settings, std::size_t inputs) {
  const Setting* count = settings.find("sampling.count");
  return {static_cast<SamplingMethod>(settings.value("sampling.method")),
          static_cast<std::uint64_t>(settings.value("sampling.seed")),
          count == nullptr ? 1 : static_cast<std::int64_t>(count->at(0)), 2 * inputs};
}

}  // namespace

CaseTable::CaseTable(const Settings& settings, std::size_t rows) : width_(settings.fixed_values().size()) {
  values_.reserve(rows * width_);
  for (std::size_t row = 0; row < rows; ++row) {
    values_.insert(values_.end(), settings.fixed_values().begin(), settings.fixed_values().end());
  }
}

Design::Design(const Settings& settings, bool sampled, const Setting* left_out)
    : settings_(settings),
      random_(settings),
      sampler_(sampler_of(settings, random_.size())),
      sampled_(sampled && random_.size() > 0) {
  if (sampled_) {
    const Setting* count = settings.find("sampling.count");
    if (count == nullptr) {
      random_.settings().front()->refuse("follows a distribution, so the study needs a count under [sampling]");
    }
    samples_ = static_cast<std::int64_t>(count->at(0));
  }
  for (const Setting& setting : settings.all()) {
    if (setting.variation == Variation::fixed || &setting == left_out) {
      continue;
    }
    varying_.push_back(&setting);
    derives_distributions_ |= setting.variation == Variation::derived && is_distribution_number(setting);
    if (setting.variation == Variation::axis) {
      axes_.push_back(&setting);
      multiply_by(setting.count(), setting);
    } else if (setting.variation == Variation::table) {
      columns_.push_back(&setting);
    }
  }
  if (!columns_.empty()) {
    table_rows_ = columns_.front()->count();
    multiply_by(table_rows_, *columns_.front());
  }
}

void Design::multiply_by(std::int64_t count, const Setting& cause) {
  if (cases() * count > most_cases) {
    cause.refuse(fmt::format("with these {} values the study has more than the limit of {} cases", count, most_cases));
  }
  grid_points_ *= count;
}

void Design::put_grid_point(std::int64_t point, std::span<double> values) const {
  for (std::size_t index = axes_.size(); index-- > 0;) {
    const Setting& axis = *axes_[index];
    values[axis.slot] = axis.at(point % axis.count());
    point /= axis.count();
  }
  for (const Setting* column : columns_) {
    values[column->slot] = column->at(point);
  }
}

void Design::put_case(std::int64_t number, std::span<double> values) const {
  put_grid_point(number / samples_, values);
  std::vector<double> normal(random_.size());
  if (sampled_) {
    sampler_.normal_point(number % samples_, normal);
  }
  put_sample(normal, values);
}

void Design::put_sample(std::span<const double> normal, std::span<double> values) const {
  if (derives_distributions_) {
    settings_.derive(values);
  }
  random_.put(normal, values);
  settings_.derive(values);
}

}  // namespace snapsweep
