#include "src/driver/batches/trials.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "src/backends/cpu/backend.hpp"

namespace snapsweep {

namespace {

Sources sources_of_trial(std::string_view model) {
  static const std::map<std::string_view, std::string_view> studies{{"arch", R"(
arch = { radius = 1, opening_angle = [25, 40] }
section = { width = 1, thickness_ratio = [0.01, 0.02] }
material = { youngs_modulus = 1, yield_ratio = 0.002, hardening_exponent = 0.2 }
load.position = [0.1, 0.25])"},
                                                                    {"cable_net", R"(
geometry = { generator = "saddle", length = 1600, width = 1600, nodes_x = 5, nodes_y = 5, rise = [100, 200] }
groups.net = { material = "rope", area = 3, prestress = [2000, 3000] }
loads.snow = { kind = "snow", magnitude = [0.001, 0.002] }
[materials.rope]
law = "cable"
youngs_modulus = 1.4e6
initial_modulus = 4.5e5
strength = 4000
breaking_strain = 0.01
knee_exponent = 4)"},
                                                                    {"truss", R"(
geometry.nodes = [[1, 0, 0], [2, 4, 1], [3, 10, 0]]
supports.xy = [1, 3]
materials.steel.youngs_modulus = [1000, 2000]
groups.bars = { material = "steel", area = [1, 3], members = [[1, 2], [2, 3]] }
loads.top = { nodes = [2], direction = [0, -1], magnitude = [1, 2] }
analysis.control = { displacement = "y", node = 2, until = -2.5 })"},
                                                                    {"frame", R"(
geometry.nodes = [[1, 0, 0], [2, 0, 4], [3, 6, 4], [4, 6, 0]]
supports.xy = [1, 4]
materials.steel = { law = "bilinear", youngs_modulus = 2e8, yield_stress = [2e5, 3e5], hardening_ratio = 0.002 }
groups.all = { material = "steel", members = [[1, 2], [2, 3], [3, 4]], section = { width = 0.1, thickness = [0.1, 0.15] } }
loads.corner = { nodes = [2], direction = [1, -10], magnitude = 1 }
analysis.control = { displacement = "x", node = 2, until = 1 }
path.stop = "ultimate")"},
                                                                    {"column", R"(
column = { length = [1, 2], bending_stiffness = 1, foundation_modulus = [5, 15] }
hinges.joint = { position = 0.3, stiffness = [1, 10] })"}};
  Sources sources;
  sources.study = {"the built-in trial", Spool(fmt::format("model = \"{}\"{}", model, studies.at(model)))};
  return sources;
}

}  // namespace

TrialStudy::TrialStudy(std::string_view model)
    : problem_(sources_of_trial(model)),
      expected_(problem_.analyse(cases(static_cast<std::size_t>(problem_.design().cases())),
                                 *cpu::make_backend("scalar", 1).engines.front())) {}

CaseTable TrialStudy::cases(std::size_t count) const {
  CaseTable table(problem_.settings(), count);
  for (std::size_t row = 0; row < count; ++row) {
    problem_.design().put_case(static_cast<std::int64_t>(row) % problem_.design().cases(), table.row(row));
  }
  return table;
}

std::optional<std::string> TrialStudy::fault_of(Engine& engine) const {
  return first_disagreement(problem_.variables(), expected_, problem_.analyse(cases(expected_.rows()), engine));
}

std::optional<std::string> first_disagreement(const std::vector<Variable>& variables, const Block& a, const Block& b) {
  for (std::size_t index = 0; index < variables.size(); ++index) {
    if (variables[index].group != "results" || variables[index].traits.is_diagnostic) {
      continue;
    }
    const std::vector<double>& expected = a.values[index].real;
    double scale = 0;
    for (const double value : expected) {
      scale = std::fmax(scale, std::abs(value));
    }
    const auto agree = [scale](double first, double second) {
      return std::isnan(first) ? std::isnan(second)
                               : std::abs(first - second) <= (1e-2 * std::abs(first)) + (1e-4 * scale);
    };
    if (!std::ranges::equal(expected, b.values[index].real, agree)) {
      return variables[index].name;
    }
  }
  return std::nullopt;
}

}  // namespace snapsweep
