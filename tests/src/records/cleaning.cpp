#include "src/records/curve.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using Rows = std::vector<RecordRow>;

constexpr double steel_modulus = 2e5;

/// Yields at 400, and is level up to a strain of 1.5%. It peaks with 550 at 15%, and then necks.
double mild_steel(double strain) {
  const double hardened = 550 - (150 * std::pow((0.15 - strain) / 0.135, 2));
  return strain < 0.015 ? std::min(steel_modulus * strain, 400.0) : hardened;
}

/// A third of its rows are elastic.
Rows test_of_steel(int count, double noise) {
  Dice dice;
  Rows rows;
  for (int row = 0; row < count; ++row) {
    const double share = 3.0 * row / count;
    const double strain = share < 1 ? 0.002 * share : 0.002 + (0.05 * std::pow(share - 1, 2));
    rows.push_back({strain, mild_steel(strain) + dice.between(-noise, noise), row + 1});
  }
  return rows;
}

records::Curve curve_of_rows(Rows rows) {
  return records::curve_of({.key = "curve",
                            .origin = Origin::of("study"),
                            .record = std::make_shared<Record>(Record{Origin::of("test"), std::move(rows)})},
                           not_given);
}

/// Returns what was left out.
std::string check_is_mild_steel(const Rows& rows) {
  const records::Curve curve = curve_of_rows(rows);
  CHECK_THAT(curve.modulus, near(steel_modulus, 0.02));
  CHECK_THAT(curve.proof_stress(), near(400, 0.006));
  CHECK_THAT(curve.points.back().stress, near(550, 0.01));
  CHECK(curve.points.size() <= 24);
  CHECK_FALSE(curve.still_hardens);
  return lines_of(curve.left_out);
}

/// Down by `drop` from row `at`, and up again.
Rows with_loop(Rows rows, std::ptrdiff_t at, double drop) {
  Rows loop;
  for (int step = 1; step < 40; ++step) {
    const double down = drop * (1 - std::abs((step / 20.0) - 1));
    loop.push_back({rows.begin()[at].strain - (down / steel_modulus), rows.begin()[at].stress - down});
  }
  rows.insert(rows.begin() + at + 1, loop.begin(), loop.end());
  return rows;
}

TEST_CASE("a noisy record of any length gives its curve, without its necking") {
  CHECK_THAT(check_is_mild_steel(test_of_steel(GENERATE(90, 600, 50'000), 4)), mentions("after the highest stress"));
}

TEST_CASE("a toe and an offset of the strain are taken off") {
  Rows rows = test_of_steel(600, 1);
  for (RecordRow& row : rows) {
    row.strain += 0.001 + (0.0005 * std::min(row.stress / 60, 1.0));
  }
  CHECK_THAT(check_is_mild_steel(rows), mentions("a toe"));
}

TEST_CASE("an upper yield peak is cut off") {
  Rows rows = test_of_steel(600, 1);
  for (RecordRow& row : rows) {
    const double peak = std::min(steel_modulus * row.strain, 460 - (1e5 * (row.strain - 0.0023)));
    row.stress = std::max(row.stress, row.strain > 0.002 ? peak : 0);
  }
  CHECK_THAT(check_is_mild_steel(rows), mentions("an upper yield peak"));
}

TEST_CASE("a loop of unloading is left out, before or after yield") {
  CHECK_THAT(check_is_mild_steel(with_loop(test_of_steel(600, 2), GENERATE(150, 240, 400), 250)),
             mentions("in 1 loop"));
}

TEST_CASE("a compression test with minus signs gives the same curve") {
  Rows rows = test_of_steel(600, 2);
  const double strain_sign = GENERATE(1, -1);
  for (RecordRow& row : rows) {
    row = {strain_sign * row.strain, -row.stress};
  }
  CHECK_THAT(check_is_mild_steel(rows), mentions("minus signs"));
}

TEST_CASE("a lone spike is left out") {
  Rows rows = test_of_steel(600, 2);
  rows[300].stress = 5000;
  rows[350].strain = 9;
  CHECK_THAT(check_is_mild_steel(rows), mentions("2 lone spikes"));
}

TEST_CASE("a gauge that sticks and slips does not steepen the modulus") {
  Rows rows = test_of_steel(900, 1);
  for (RecordRow& row : rows) {
    row.strain += 2e-5 * std::sin(row.stress / 22);
  }
  CHECK_THAT(curve_of_rows(rows).modulus, near(steel_modulus, 0.02));
}

TEST_CASE("a gauge that lags at the start does not steepen the modulus") {
  Rows rows = test_of_steel(600, GENERATE(0, 1));
  for (RecordRow& row : rows) {
    row.strain -= 0.7 * std::min(row.strain, 0.0005);
  }
  CHECK_THAT(check_is_mild_steel(rows), mentions("a stiff start"));
}

TEST_CASE("a metal that is strongest at a small strain keeps its top") {
  Dice dice;
  Rows rows;
  for (int row = 0; row < 800; ++row) {
    const double strain = 4e-5 * row;
    const double past_top = (strain - 0.008) / 0.005;
    const double stress = 700 - ((past_top < 0 ? 100 : 6) * past_top * past_top);
    rows.push_back({strain, (strain < 0.003 ? steel_modulus * strain : stress) + dice.between(-1, 1)});
  }
  const records::Curve curve = curve_of_rows(rows);
  CHECK_THAT(curve.points.back().stress, near(700, 0.003));
  CHECK(curve.ends_at_top);
}

TEST_CASE("a record whose gauge comes off ends there, and names the strength that it reached later") {
  Rows rows = test_of_steel(600, 1);
  const double last = rows[399].strain;
  const auto [kept, shift] = GENERATE(table<double, double>({{0, 1}, {0, 0}, {0, -3}, {0, 9}, {1, -0.5}, {1, 1}}));
  for (std::size_t row = 400; row < rows.size(); ++row) {
    rows[row].strain = (kept * rows[row].strain) + (shift * last);
  }
  CAPTURE(kept, shift);
  const records::Curve curve = curve_of_rows(rows);
  CHECK(curve.still_hardens);
  CHECK_THAT(curve.points.back().stress, near(mild_steel(last), 0.01));
  CHECK_THAT(curve.later_strength, near(550, 0.01));
}

TEST_CASE("a record that shows no curve is refused with the cause") {
  const Rows steel = test_of_steel(600, 1);
  CHECK_THAT(refusal([&] { curve_of_rows(with_loop(steel, 400, 800)); }), mentions("the load is reversed after line"));
  CHECK_THAT(refusal([&] { curve_of_rows({steel.begin(), steel.begin() + 190}); }),
             mentions("ends before the material yields"));
  CHECK_THAT(refusal([&] { curve_of_rows(test_of_steel(30, 30)); }), mentions("Give material.youngs_modulus"));
}

}  // namespace
}  // namespace snapsweep::test
