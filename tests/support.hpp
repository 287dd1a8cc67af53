#pragma once

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <random>

#include "snapsweep/snapsweep.hpp"
#include "tests/catch.hpp"

namespace snapsweep::test {

using Overrides = std::vector<std::string>;
using Numbers = std::vector<double>;
using std::numbers::pi;

inline Overrides operator+(Overrides first, const Overrides& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// A new path in a folder that goes when the tests end.
std::filesystem::path scratch_path(const std::string& suffix = ".h5");
std::filesystem::path write_file(const std::string& text, const std::string& suffix = ".txt");
std::filesystem::path project_file(const std::string& name);
/// The override that gives `key` a file with that text.
std::string table_for(const std::string& key, const std::string& text);

/// For the back end that SNAPSWEEP_TEST_BACKEND names, or the CPU.
RunOptions run_options();

struct Answers : Results {
  Numbers operator[](const std::string& name) const {
    return values(name.find('/') == std::string::npos ? "results/" + name : name);
  }
  double operator()(const std::string& name, std::size_t row = 0) const { return (*this)[name].at(row); }
  std::string word(const std::string& name, std::size_t row = 0) const;
  std::string csv(const std::string& table) const;
  /// Along the first case's path.
  double load_at(double deflection) const;
};

Answers solve(const std::string& study, const Overrides& overrides = {}, const RunOptions& options = run_options());
Answers solve_example(const std::string& name, const Overrides& overrides = {},
                      const RunOptions& options = run_options());

/// The message of the InputError that `action` throws.
std::string refusal(const std::function<void()>& action);
std::string refusal(const std::string& study, const Overrides& overrides = {});
std::string lines_of(const std::vector<std::string>& sentences);
std::string notes_of(const std::string& study, const Overrides& overrides = {});

inline double normal_tail(double index) { return 0.5 * std::erfc(index / std::numbers::sqrt2); }

inline auto near(double value, double relative) { return Catch::Matchers::WithinRel(value, relative); }
inline auto within(double value, double margin) { return Catch::Matchers::WithinAbs(value, margin); }
inline auto mentions(const std::string& part) {
  return Catch::Matchers::Predicate<std::string>(
      [part](const std::string& text) { return text.find(part) != std::string::npos; }, "mentions " + part);
}

/// The same numbers on every run.
class Dice {
public:
  double between(double low, double high) {
    return low + ((high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53);
  }

private:
  std::mt19937_64 engine_{2024};  // NOLINT(bugprone-random-generator-seed)
};

/// The thesis's usual arch.
inline const std::string usual_arch = R"(model = "arch"
arch = { radius = 1, opening_angle = 30 }
section = { width = 1, thickness_ratio = 0.01 }
material = { youngs_modulus = 1, yield_ratio = 0.001, hardening_exponent = 0.1 }
load.position = 0.2
)";

/// Its critical and ultimate load, from a converged model in OpenSeesPy with corotational fibre elements.
inline constexpr double usual_load = 7.9505863e-07;

}  // namespace snapsweep::test
