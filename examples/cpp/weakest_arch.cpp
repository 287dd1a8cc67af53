// Finds where a point load snaps a steel arch (N, mm) most easily, and writes every path to weakest_arch.h5.
#include <algorithm>
#include <iostream>
#include <snapsweep/snapsweep.hpp>

int main() {
  try {
    const auto study = snapsweep::Study::parse(R"(
      model = "arch"
      arch = { span = 4000.0, rise = 270.0 }
      section = { width = 200.0, thickness = 80.0 }
      material = { youngs_modulus = 210000.0, yield_stress = 355.0, hardening_exponent = 0.1 }
      load.position = { from = 0.0, to = 0.4, count = 41 }
    )");
    snapsweep::RunOptions options;
    options.output = "weakest_arch.h5";
    options.existing = snapsweep::Existing::replace;
    const snapsweep::Results results = snapsweep::run(study, options);
    if (!results.complete()) {
      std::cerr << results.summary();
      return 3;
    }

    const std::vector<double> loads = results.values("results/ultimate_load");
    const std::vector<double> positions = results.values("cases/load.position");
    const auto weakest = static_cast<std::size_t>(std::ranges::min_element(loads) - loads.begin());
    std::cout << "The arch carries least, " << loads[weakest] << " N, at position " << positions[weakest] << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
