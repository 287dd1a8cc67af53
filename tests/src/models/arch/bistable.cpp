#include <algorithm>

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const std::string cosine_beam = R"(model = "arch"
arch = { shape = "cosine", span = 100, rise = 2 }
section = { width = 1, thickness = 0.4 }
supports = { left = "fixed", right = "fixed" }
material = { law = "elastic", youngs_modulus = 1000 }
path = { until = 2.2, points = 0 }
)";

TEST_CASE("a cosine beam becomes bistable once along a sweep of its thickness") {
  const Numbers least =
      solve(cosine_beam, {"section.thickness={ from = 0.29, to = 0.46, count = 200 }"})["minimum_load"];
  CHECK(least.front() < 0);
  CHECK(least.back() > 0);
  CHECK(std::ranges::is_partitioned(least, [](double load) { return load < 0; }));
}

TEST_CASE("the energies of a shallow sine arch are those of its cubic", "[backend]") {
  // With u = w / h and m = h^2 A / (4 I), the load is p (u + m u (1 - u) (2 - u)), and the mean deflection is pi w / 4.
  constexpr double rise = 1.5;
  constexpr double m = 3 * rise * rise;
  const double p = 2 * pi * pi * pi * 210000 * (10.0 / 12) * rise / 1e9;
  const auto work_to = [&](double u) { return (pi * rise / 4) * p * u * u * (0.5 + (m * (1 - u + (0.25 * u * u)))); };
  const double spread = std::sqrt(0.25 - (1 / m));
  const double step = (4 - std::sqrt(4 - (6 / m))) / 3;
  const Answers answers = solve(R"(model = "arch"
arch = { shape = "sine", span = 1000, rise = 1.5 }
section = { width = 10, thickness = 1 }
material = { law = "elastic", youngs_modulus = 210000 }
load.kind = "sine"
path = { mode = "symmetric", until = 2.2 }
)");
  CHECK_THAT(answers("minimum_deflection"), near(rise * (1 + std::sqrt((1 - (1 / m)) / 3)), 2e-3));
  CHECK_THAT(answers("second_stable_deflection"), near(rise * (1.5 + spread), 2e-3));
  CHECK_THAT(answers("energy_barrier"), near(work_to(1.5 - spread), 2e-3));
  CHECK_THAT(answers("trapped_energy"), near(work_to(1.5 + spread), 2e-3));
  CHECK_THAT(answers("step_load"), near(work_to(step) / (pi * rise * step / 4), 2e-3));
}

}  // namespace
}  // namespace snapsweep::test
