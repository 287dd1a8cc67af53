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
  std::vector<std::vector<int>> fill(static_cast<std::size_t>(pattern.size));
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
    plan.panel_of.push_back(static_cast<int>(plan.panels.size()) - 1);
    if (height > 1) {
      merge_into(fill[rows[1]], std::span(rows).subspan(1));
    }
  }
}

}  // namespace

Supernodes::Supernodes(const kernels::SparsePattern& pattern) {
  find_panels(pattern, *this);
  const auto rows_of = [this](const Panel& panel) { return std::span(rows).subspan(panel.rows, panel.height); };
  const auto place_in = [&](const Panel& panel, int row) {
    return static_cast<int>(std::ranges::lower_bound(rows_of(panel), row) - rows_of(panel).begin());
  };
  for (const Panel& panel : panels) {
    const std::span<const int> own = rows_of(panel);
    for (int first = panel.width; first < panel.height; ++first) {
      if (panel_of[own[first]] != panel_of[own[first - 1]]) {
        for (const int row : own.subspan(first)) {
          places.push_back(place_in(panels[panel_of[own[first]]], row));
        }
      }
    }
    for (int index = 0; index < panel.width; ++index) {
      for (int entry = pattern.starts[own[index]]; entry < pattern.starts[own[index] + 1]; ++entry) {
        homes.push_back(panel.values + (std::size_t{1} * index * panel.height) + place_in(panel, pattern.rows[entry]));
      }
    }
    column.resize(std::max(column.size(), own.size()));
  }
  values.resize(panels.back().values + (std::size_t{1} * panels.back().height * panels.back().width));
}

}  // namespace snapsweep::cpu
