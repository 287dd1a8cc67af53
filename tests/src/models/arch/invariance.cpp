// Random arches, whose results must not depend on what else is asked for, nor on how they are written.
#include <algorithm>
#include <bit>
#include <cstdint>

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

/// Lengths are in `metre`s and forces in `newton`s. `sense` is -1 for the mirror image.
struct Writing {
  double metre = 1;
  double newton = 1;
  double sense = 1;
  bool is_split = false;
};

/// Under a point load, or snow on a part of the span, and its own weight.
class RandomArch {
public:
  explicit RandomArch(Dice& dice)
      : rise_(dice.between(1, 6)),
        depth_(dice.between(0.15, 0.6)),
        exponent_(dice.between(0.06, 0.3)),
        place_(dice.between(-0.3, 0.3)),
        is_fixed_(dice.between(0, 1) > 0.5),
        has_snow_(dice.between(0, 1) > 0.5) {}

  double rise() const { return rise_; }

  std::string study(const Writing& writing = {}) const {
    const auto [metre, newton, sense, is_split] = writing;
    const double pascal = newton / (metre * metre);
    std::string text =
        fmt::format(R"(model = "arch"
arch = {{ span = {}, rise = {} }}
section = {{ width = {}, thickness = {} }}
material = {{ youngs_modulus = {}, yield_stress = {}, hardening_exponent = {} }}
supports.{} = "{}"
loads.own = {{ kind = "self_weight", magnitude = {}, constant = true }}
)",
                    20 * metre, rise_ * metre, 0.2 * metre, depth_ * metre, 2e11 * pascal, 3e8 * pascal, exponent_,
                    sense > 0 ? "left" : "right", is_fixed_ ? "fixed" : "pinned", 2000 * newton / metre);
    const auto add = [&](const char* name, double share, double from, double to) {
      text += has_snow_ ? fmt::format("loads.{} = {{ kind = \"uniform\", magnitude = {}, from = {}, to = {} }}\n", name,
                                      share * writing.newton / writing.metre,
                                      std::min(writing.sense * from, writing.sense * to),
                                      std::max(writing.sense * from, writing.sense * to))
                        : fmt::format("loads.{} = {{ magnitude = {}, position = {} }}\n", name, share * writing.newton,
                                      writing.sense * place_);
    };
    if (is_split) {
      add("whole", 1, -0.5, 0.5);
      add("less", -1, -0.5, place_);
      add("part", has_snow_ ? 0 : 1, 0, 0.5);
    } else {
      add("one", 1, place_, 0.5);
    }
    return text;
  }

private:
  double rise_;
  double depth_;
  double exponent_;
  double place_;
  bool is_fixed_;
  bool has_snow_;
};

const std::vector<std::string> path_results{
    "ultimate_load", "ultimate_deflection", "ultimate_strain",    "critical_load", "first_yield_load",
    "minimum_load",  "minimum_deflection",  "final_load",         "work",          "step_load",
    "max_strain",    "path_error",          "trusted_deflection", "rounds"};

std::vector<std::uint64_t> bits_of(const Answers& answers) {
  std::vector<std::uint64_t> bits(path_results.size());
  std::ranges::transform(path_results, bits.begin(),
                         [&](const std::string& name) { return std::bit_cast<std::uint64_t>(answers(name)); });
  return bits;
}

TEST_CASE("snapshots, watches and stored points change no other result by a bit", "[backend][long]") {
  Dice dice;
  for (int trial = 0; trial < 12; ++trial) {
    const RandomArch arch(dice);
    const Overrides kind =
        std::array{Overrides{},
                   Overrides{"material.law=table", "material.curve=[[0.0015, 3e8], [0.02, 3e8], [0.1, 4e8]]"},
                   Overrides{"path.method=arc_length"}, Overrides{"path.then=[0.5]"}}
            .at(static_cast<std::size_t>(trial % 4));
    INFO(arch.study() << trial);
    const std::vector<std::uint64_t> plain = bits_of(solve(arch.study(), kind));
    const Overrides watches{fmt::format("watch.early.load_at={}", 0.03 * arch.rise()), "watch.soft.deflection_at=2e4"};
    for (const Overrides& more : {Overrides{R"(output.snapshots=["critical", "minimum", 0.013, 0.014, 1.37])"}, watches,
                                  Overrides{"path.points=0"}, Overrides{"path.at={ from = 0, to = 9, count = 77 }"}}) {
      INFO(more.front());
      CHECK(bits_of(solve(arch.study(), kind + more)) == plain);
    }
  }
}

TEST_CASE("the snapshots of an arch that is held symmetric change no result by a bit", "[backend]") {
  const Overrides uniform{"load.kind=uniform", "mesh.bars=20"};
  CHECK(bits_of(solve(usual_arch, uniform + Overrides{R"(output.snapshots=["critical", "minimum", 0.01, 1.37])"})) ==
        bits_of(solve(usual_arch, uniform)));
}

TEST_CASE("a load split in two, a mirror image and other units give the same answers", "[backend][long]") {
  Dice dice;
  for (int trial = 0; trial < 20; ++trial) {
    const RandomArch arch(dice);
    const Answers plain = solve(arch.study());
    const Numbers loads = plain["paths/load"];
    const double largest = std::ranges::max(loads);
    CHECK(bits_of(solve(arch.study({.is_split = true}))) == bits_of(plain));
    // These two round differently, so now and then they take other steps.
    for (const Writing& writing : {Writing{.sense = -1}, Writing{.metre = 39.37, .newton = 2.248e-4}}) {
      INFO(arch.study(writing));
      const Answers other = solve(arch.study(writing));
      CHECK_THAT(other("ultimate_load"), near(plain("ultimate_load"), 2e-4));
      CHECK_THAT(other("minimum_load"), within(plain("minimum_load"), 1e-3 * largest));
      CHECK_THAT(other("final_load"), within(plain("final_load"), plain("path_error") * largest));
      CHECK_THAT(other("work") / (writing.metre * writing.newton), near(plain("work"), 2e-3));
    }
  }
}

}  // namespace
}  // namespace snapsweep::test
