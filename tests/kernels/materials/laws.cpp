#include "kernels/materials/laws.hpp"

#include "kernels/section/section.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using kernels::Single;
using PowerRule = kernels::Masing<Single, kernels::PowerCurve<Single>>;

/// One fibre of a metal, in yield units.
template <class Rule>
class Specimen {
public:
  explicit Specimen(Rule rule, int capacity = 64)
      : law_{rule}, rows_(static_cast<std::size_t>(kernels::memory_rows({}, capacity))), capacity_(capacity) {}

  kernels::FibreResponse<Single> trial(double strain) { return law_.respond(memory(), capacity_, strain); }

  double strain_to(double strain) {
    const auto response = trial(strain);
    memory().note(response);
    law_.commit(memory(), capacity_, strain);
    return response.stress.value;
  }

private:
  kernels::FibreMemory<Single> memory() { return {rows_.data(), 1}; }

  kernels::Loops<Single, Rule> law_;
  std::vector<float> rows_;
  int capacity_;
};

PowerRule power_law() { return {kernels::PowerCurve<Single>(0.1)}; }
double power_stress(double strain) { return strain < 1 ? strain : std::pow(((strain - 1) / 0.1) + 1, 0.1); }

/// Iwan's parallel sliders obey Masing's rules with no memory of loops at all.
class Sliders {
public:
  double strain_to(double strain) {
    double stress = 0;
    for (std::size_t slider = 0; slider < slips_.size(); ++slider) {
      const double limit = kink(slider);
      const double stiffness = (slider == 0 ? 1 : slope(slider - 1)) - (slider + 1 < slips_.size() ? slope(slider) : 0);
      slips_[slider] = std::clamp(slips_[slider], strain - limit, strain + limit);
      stress += stiffness * (strain - slips_[slider]);
    }
    return stress;
  }

private:
  static double kink(std::size_t slider) { return std::pow(1.005, static_cast<double>(slider)); }
  static double slope(std::size_t from) {
    return (power_stress(kink(from + 1)) - power_stress(kink(from))) / (kink(from + 1) - kink(from));
  }

  Numbers slips_ = Numbers(900);
};

TEST_CASE("powers and rotations are within their stated errors") {
  Dice dice;
  for (int trial = 0; trial < 2000; ++trial) {
    const double base = std::exp(dice.between(-10, 10));
    const double angle = dice.between(-10, 10);
    REQUIRE_THAT(kernels::power(base, 0.7), near(std::pow(base, 0.7), 2e-8));
    REQUIRE_THAT(kernels::power(Single(base), Single(0.2)).value, near(std::pow(base, 0.2), 1.2e-5));
    REQUIRE_THAT(kernels::rotation_by(angle).sine, within(std::sin(angle), 1e-10));
    REQUIRE_THAT(kernels::rotation_by(angle).versine, within(1 - std::cos(angle), 1e-10));
  }
}

TEST_CASE("a closed inner loop resumes the outer branch") {
  Specimen fibre(power_law());
  CHECK_THAT(fibre.strain_to(20), near(power_stress(20), 1e-5));
  for (const double strain : {5.0, 12.0, 7.0}) {
    fibre.strain_to(strain);
  }
  CHECK_THAT(fibre.strain_to(-4), near(power_stress(20) - (2 * power_stress(12)), 1e-4));
  CHECK_THAT(fibre.strain_to(-25), near(-power_stress(25), 1e-5));
}

TEST_CASE("any history gives the stress of Iwan's model, and its mirror image the opposite") {
  Dice dice;
  for (int history = 0; history < 50; ++history) {
    Specimen fibre(power_law());
    Specimen mirror(power_law());
    Sliders sliders;
    for (int step = 0; step < 60; ++step) {
      const double strain = dice.between(-40, 40) * dice.between(0, 1);
      const double stress = fibre.strain_to(strain);
      REQUIRE_THAT(stress, within(sliders.strain_to(strain), 3e-4));
      REQUIRE(mirror.strain_to(-strain) == -stress);
    }
  }
}

template <class Law>
void check_continuity(Law law, int capacity) {
  Specimen fibre(law, capacity);
  Dice dice;
  double strain = 0;
  double stress = 0;
  for (int reversal = 0; reversal < 40; ++reversal) {
    const double goal = (reversal % 2 == 0 ? 1 : -1) * (45.0 - (2 * (reversal % 20)) + dice.between(0, 1));
    const double step = (goal - strain) / 500;
    for (int count = 0; count < 500; ++count) {
      strain += step;
      const double next = fibre.strain_to(strain);
      REQUIRE(std::abs(next - stress) <= (1.001 * std::abs(step)) + 1e-4);
      stress = next;
    }
  }
}

TEST_CASE("stress is continuous, even when the memory is full") {
  using Alloy = kernels::a2017::Curve<Single>;
  for (const int capacity : {2, 3, 64}) {
    check_continuity(power_law(), capacity);
    check_continuity(kernels::a2017::Reversals<Single, Alloy>{}, capacity);
    check_continuity(kernels::NoReverseYield<Single, Alloy>{}, capacity);
  }
}

TEST_CASE("A2017 follows the thesis's equations, and its tangent their slope") {
  constexpr double modulus = 75500;
  const auto virgin = [](double strain) {
    return strain < 0.0386 ? 592 * std::pow(strain + 0.00179, 0.331) : 363 * std::pow(strain - 0.0167, 0.15);
  };
  const auto reversed = [&virgin](double strain) {
    const double range = 2 * (86 + (0.3 * (virgin(0.03) - 86)));
    const double start = 0.03 - (range / modulus);
    const double past = start - strain;
    const double share = 1 - std::exp(-(18 + (0.02 / (0.03 - (86 / modulus)))) * std::sqrt(past));
    const double from = virgin(0.03) - range;
    return from + ((-(virgin(0.03 + past) - (26.68 * (1 - std::exp(-24 * start)))) - from) * share);
  };
  Specimen fibre(kernels::a2017::Reversals<Single, kernels::a2017::Curve<Single>>{});
  CHECK_THAT(86 * fibre.strain_to(0.03 * modulus / 86), near(virgin(0.03), 1e-4));
  for (const double strain : {0.02, 0.0, -0.02}) {
    const auto response = fibre.trial(strain * modulus / 86);
    CHECK_THAT(86 * response.stress.value, near(reversed(strain), 1e-3));
    CHECK_THAT(modulus * response.tangent.value,
               near((reversed(strain + 1e-6) - reversed(strain - 1e-6)) / 2e-6, 1e-3));
  }
}

}  // namespace
}  // namespace snapsweep::test
