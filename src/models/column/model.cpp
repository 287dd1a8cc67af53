#include "src/models/common/model.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "kernels/column/case.hpp"
#include "src/models/column/bar.hpp"
#include "src/models/common/result_table.hpp"

namespace snapsweep::column {

namespace {

using Slot = kernels::column::Slot<double>;
using ShapeTable = kernels::Table<double, kernels::column::Shape<double>>;

/// Up to an eighth more, so that similar bars share a batch.
int rounded_up(int nodes) {
  const auto step = static_cast<int>(std::max(std::bit_floor(static_cast<unsigned>(nodes)) / 8, 4U));
  return (nodes + step - 1) / step * step;
}

/// The largest deflection, with the sign of the first that is half as large.
double peak_of(ShapeTable shape, int nodes) {
  double largest = 0;
  for (int node = 0; node < nodes; ++node) {
    largest = std::max(largest, std::abs(shape[node].deflection));
  }
  int first = 0;
  while (std::abs(shape[first].deflection) < 0.5 * largest) {
    ++first;
  }
  return std::copysign(largest, shape[first].deflection);
}

/// Waves under a thousandth of the largest do not count, or a mode that dies away would have no end of them.
int count_half_waves(ShapeTable shape, int nodes) {
  const double least = 1e-3 * std::abs(peak_of(shape, nodes));
  int waves = 0;
  double last = 0;
  for (int node = 0; node < nodes; ++node) {
    if (const double deflection = shape[node].deflection; std::abs(deflection) > least) {
      waves += deflection * last <= 0 ? 1 : 0;
      last = deflection;
    }
  }
  return waves;
}

/// How far rounding in the bending stiffness may move the lowest load, by Rayleigh's quotient.
double rounding_error(const Slot& slot, int nodes) {
  const auto mesh = kernels::table<kernels::column::Node>(slot, slot.layout.first_node);
  const ShapeTable shape = kernels::table<kernels::column::Shape>(slot, slot.layout.shapes);
  double squared_errors = 0;
  double work = 0;
  for (int node = 0; node + 1 < nodes; ++node) {
    const double from = shape[node].deflection;
    const double to = shape[node + 1].deflection;
    squared_errors += kernels::square(12 * mesh[node].bending * ((from * from) + (to * to)));
    work += kernels::square(to - from) / mesh[node].length;
  }
  return std::numeric_limits<double>::epsilon() * std::sqrt(squared_errors) / work;
}

void sample_shape(const Slot& slot, ShapeTable shape, int nodes, std::span<float> points) {
  const auto mesh = kernels::table<kernels::column::Node>(slot, slot.layout.first_node);
  int node = 0;
  double start = 0;
  float largest = 0;
  const double peak = peak_of(shape, nodes);
  for (std::size_t point = 0; point < points.size(); ++point) {
    const double position = static_cast<double>(point) / static_cast<double>(points.size() - 1);
    for (; node + 2 < nodes && start + mesh[node].length < position; ++node) {
      start += mesh[node].length;
    }
    const double h = mesh[node].length;
    const kernels::Cubic cubic =
        kernels::Cubic::through(shape[node].deflection, h * shape[node].rotation_after, shape[node + 1].deflection,
                                h * shape[node + 1].rotation_before);
    points[point] = static_cast<float>(cubic.at((position - start) / h) / peak);
    largest = std::max(largest, std::abs(points[point]));
  }
  for (float& point : points) {
    point /= std::max(largest, 1.0F);
  }
}

struct Answer {
  const Bar& bar;
  const Slot& slot;

  /// Of a mode, from 0.
  double load(int mode) const {
    return mode < bar.modes() ? slot.values(slot.layout.loads)[mode] * bar.load_unit() : not_given;
  }
  ShapeTable shape(int mode) const {
    return kernels::table<kernels::column::Shape>(slot, slot.layout.shapes).from(mode * slot.layout.nodes);
  }
};

// clang-format off
constexpr auto column_results = std::to_array<Result<Answer>>({
    {.name = "critical_load", .meaning = "Lowest buckling load",
     .read = [](const Answer& column) { return column.load(0); }},
    {.name = "half_waves", .meaning = "Half-waves of its mode",
     .read = [](const Answer& column) -> double { return count_half_waves(column.shape(0), column.bar.nodes()); },
     .traits = {.is_diagnostic = true}},  // any blend of two modes with one load is a mode
    {.name = "elements", .meaning = "Elements of the mesh",
     .read = [](const Answer& column) -> double { return column.bar.nodes() - 1; }},
});
// clang-format on

class ColumnModel final : public Model {
public:
  explicit ColumnModel(const Settings& settings)
      : fittings_(settings),
        modes_(static_cast<std::size_t>(settings.possible("column.modes").back())),
        points_(static_cast<std::size_t>(settings.value("output.points"))) {
    if (points_ == 1) {
      settings.find("output.points")->refuse("must be 0 to store no shapes, or else at least 2");
    }
    results_.add(column_results);
    Dimension mode{"mode", "Buckling mode, from the lowest", static_cast<std::int64_t>(modes_), {1}};
    for (int number = 2; number <= mode.size; ++number) {
      mode.labels.push_back(number);
      results_.add_number(
          result_variable(fmt::format("load_{}", number), fmt::format("Buckling load of mode {}", number)),
          [number](const Answer& column) { return column.load(number - 1); });
    }
    std::vector<Variable> arrays{{"modes", "load", "Buckling load", Storage::real, {}, {mode}}};
    if (points_ > 0) {
      arrays.push_back({"modes", "shape", "Deflection over its largest", Storage::single, {}, {mode, point()}});
    }
    results_.add_arrays(arrays, std::bind_front(&ColumnModel::store_modes, this));
  }

  const std::vector<Variable>& variables() const override { return results_.variables(); }
  Effort effort() const override { return {1.3e-5, of_nets}; }
  std::string headline() const override { return "critical_load"; }
  void refine(std::span<double> values) const override { Inputs::scale(values, "mesh.refinement", 2); }
  std::optional<Fault> fault(CaseValues values) const override { return Bar(values, fittings_).fault(); }

  std::vector<Variable> constants() const override {
    Variable position{"modes", "position", "Position over the length", Storage::real, {}, {point()}};
    for (std::size_t index = 0; index < points_; ++index) {
      position.constant.push_back(static_cast<double>(index) / static_cast<double>(points_ - 1));
    }
    return points_ > 0 ? std::vector{position} : std::vector<Variable>();
  }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    std::map<std::pair<int, int>, std::vector<Entry>> groups;
    for (const std::size_t row : rows) {
      Bar bar(cases[row], fittings_);
      if (const std::optional<double> end = bar.mechanism()) {
        block.set_status(row, Status::mechanism, fmt::format("the bar can move freely before {} of its length", *end));
      } else {
        groups[{rounded_up(bar.nodes()), bar.modes()}].push_back({row, std::move(bar)});
      }
    }
    for (const auto& [sizes, entries] : groups) {
      const kernels::column::Layout layout(sizes.first, sizes.second);
      const std::size_t step = batch_cases(static_cast<std::size_t>(layout.factors), engine);
      for (std::size_t first = 0; first < entries.size(); first += step) {
        run_batch(layout, std::span(entries).subspan(first, std::min(step, entries.size() - first)), engine, block);
      }
    }
  }

private:
  struct Entry {
    std::size_t row;
    Bar bar;
  };

  Dimension point() const { return {"point", "Point along the bar", static_cast<std::int64_t>(points_)}; }

  void run_batch(const kernels::column::Layout& layout, std::span<const Entry> entries, Engine& engine,
                 Block& block) const {
    std::pmr::vector<double> slots(entries.size() * static_cast<std::size_t>(layout.factors), engine.memory());
    const kernels::column::Batch batch{layout, static_cast<int>(entries.size()), slots.data()};
    for (int index = 0; index < batch.count; ++index) {
      entries[index].bar.write_model({layout, batch.slot_of(index), 0, 1});
    }
    engine.solve(batch);
    for (int index = 0; index < batch.count; ++index) {
      store(entries[index], {layout, batch.slot_of(index), 0, 1}, block);
    }
  }

  void store(const Entry& entry, const Slot& slot, Block& block) const {
    const auto& [row, bar] = entry;
    const kernels::Table<double> loads = slot.values(slot.layout.loads);
    if (!(rounding_error(slot, bar.nodes()) < 1e-4 * loads[0])) {
      block.set_status(row, Status::not_converged, "the bar is so near a mechanism that rounding hides its load");
      return;
    }
    block.set_status(row, Status::ok);
    results_.store({bar, slot}, row, block);
  }

  void store_modes(const Answer& column, std::size_t row, std::span<Values> out) const {
    for (int mode = 0; mode < column.bar.modes(); ++mode) {
      const std::size_t at = (row * modes_) + static_cast<std::size_t>(mode);
      out.front().real[at] = column.load(mode);
      if (points_ > 0) {
        sample_shape(column.slot, column.shape(mode), column.bar.nodes(),
                     std::span(out.back().single).subspan(at * points_, points_));
      }
    }
  }

  Fittings fittings_;
  std::size_t modes_;
  std::size_t points_;
  ResultTable<Answer> results_;
};

}  // namespace

}  // namespace snapsweep::column

std::unique_ptr<snapsweep::Model> snapsweep::make_column_model(Settings& settings, bool wants_shapes) {
  if (!wants_shapes) {
    settings.set_default("output.points", 0);
  }
  return std::make_unique<column::ColumnModel>(settings);
}
