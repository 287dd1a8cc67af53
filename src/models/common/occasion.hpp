// The states on the way to a structure's strength that a study asks about, and what it measures in them.
#pragma once

#include <cmath>
#include <cstdint>

#include "src/results/file/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// Where the load first reaches a value, or else the ultimate state.
struct Occasion {
  double load = infinity;

  bool is_ultimate() const { return load == infinity; }
  bool operator==(const Occasion&) const = default;
};

/// From a number, "ultimate" or { load = 1 }.
Occasion read_occasion(const Item& item, std::string_view key);

/// In the order of the words of `measures`.
enum class Measure : std::uint8_t { moment, shear, force, stress, displacement, thrust };
inline constexpr Domain measures = one_of("max_moment max_shear max_force max_stress max_displacement thrust");

/// The largest size that has been seen, and where.
struct Extreme {
  double size = not_given;
  double place = not_given;

  /// Of two that differ only by rounding, as in a symmetric structure, the first keeps the place.
  void see(double value, double where) {
    place = std::isnan(size) || std::abs(value) > (1 + 1e-5) * size ? where : place;
    size = std::fmax(size, std::abs(value));
  }
};

/// The result of a watch of that measure, and the one of its place, which is told as `where` says.
std::array<Variable, 2> watch_variables(const std::string& name, Measure measure, Occasion occasion,
                                        std::string_view where);

}  // namespace snapsweep
