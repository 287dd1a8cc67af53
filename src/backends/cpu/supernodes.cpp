#include "src/backends/cpu/supernodes.hpp"

#include <algorithm>
#include <span>

namespace snapsweep::cpu {

namespace {

void merge_into(std::vector<int>& rows, std::span<const int> more) {
  std::vector<int> both;
  std::ranges::set_union(rows, more, std::back_inserter(both));
  rows = std::move(both);
}

/// Eliminating a column fills in the next one that it touches.
void find_panels(const kernels::SparsePattern& pattern, Supernodes& plan) {
  static_assert(Supernodes::sides == 2);
  std::vector<std::vector<int>> fill(static_cast<std::size_t>(pattern.size), {pattern.size, pattern.size + 1});
  for (int column = 0; column < pattern.size; ++column) {
    std::vector<int> rows = std::move(fill[column]);
    merge_into(rows, {pattern.rows + pattern.starts[column], pattern.rows + pattern.starts[column + 1]});
    const auto height = static_cast<int>(rows.size());
    Supernodes::Panel* last = plan.panels.empty() ? nullptr : &plan.panels.back();
    if (last != nullptr && last->height - last->width == height && plan.rows[last->rows + last->width] == column) {
      ++last->width;
    } else {
      const std::size_t values = last == nullptr ? 0 : last->values + (std::size_t{1} * last->height * last->width);
      plan.panels.push_back({column, 1, height, plan.rows.size(), values});
      plan.rows.insert(plan.rows.end(), rows.begin(), rows.end());
    }
    if (height > 1 + Supernodes::sides) {
      merge_into(fill[rows[1]], std::span(rows).subspan(1));
    }
  }
}

std::span<const int> rows_of(const Supernodes::Panel& panel, const Supernodes& plan) {
  return std::span(plan.rows).subspan(panel.rows, panel.height);
}

int place_in(const Supernodes::Panel& panel, int row, const Supernodes& plan) {
  return static_cast<int>(std::ranges::lower_bound(rows_of(panel, plan), row) - rows_of(panel, plan).begin());
}

std::size_t start_of(int column, const Supernodes::Panel& panel) {
  return panel.values + (std::size_t{1} * (column - panel.first_column) * panel.height);
}

std::size_t end_of_values(const Supernodes& plan) {
  const Supernodes::Panel& last = plan.panels.back();
  return start_of(last.first_column + last.width, last);
}

void plan_updates(const Supernodes::Panel& panel, Supernodes& plan) {
  const std::span<const int> own = rows_of(panel, plan);
  const std::size_t spare = end_of_values(plan);
  for (int row = panel.width; row < panel.height - Supernodes::sides;) {
    const Supernodes::Panel& later =
        *std::prev(std::ranges::upper_bound(plan.panels, own[row], {}, &Supernodes::Panel::first_column));
    for (const int below : own.subspan(row)) {
      plan.places.push_back(place_in(later, below, plan));
    }
    for (int count = 0; own[row] < later.first_column + later.width; ++row, ++count) {
      if (count % Supernodes::group == 0) {
        plan.updates.push_back({0, {spare, spare, spare}, plan.places.size() - (panel.height - row)});
      }
      Supernodes::Update& update = plan.updates.back();
      update.targets.at(update.width++) = start_of(own[row], later);
    }
  }
}

}  // namespace

Supernodes::Supernodes(const kernels::SparsePattern& pattern) {
  find_panels(pattern, *this);
  std::size_t tallest = 0;
  for (const Panel& panel : panels) {
    plan_updates(panel, *this);
    for (int column = panel.first_column; column < panel.first_column + panel.width; ++column) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; ++entry) {
        homes.push_back(start_of(column, panel) + place_in(panel, pattern.rows[entry], *this));
      }
    }
    tallest = std::max<std::size_t>(tallest, panel.height);
  }
  values.resize(end_of_values(*this) + tallest + longest_strip);
  factors.resize(group * tallest);
  changes.resize(group * (tallest + longest_strip));
}

}  // namespace snapsweep::cpu
