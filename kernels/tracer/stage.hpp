// The order in which a structure is loaded is a list of stages.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

/// Takes a pattern of loads on until what it controls reaches the goal.
struct Stage {
  enum class Pattern : std::uint8_t { prestress, constant, growing };
  enum class Control : std::uint8_t {
    share,       ///< of the loads, which is stepped as a dead weight is
    load,        ///< the displacement is stepped until the load is reached
    deflection,  ///< likewise, until the deflection is
    energy       ///< the loads go on at once, and the structure seeks its least energy
  };

  Pattern pattern;
  Control control;
  double goal;  ///< a factor on the loads, or a deflection over the height

  /// A goal. It is just enough of the loads to show which way they push.
  static constexpr double least = 0;
  /// A goal, which the settings of each case give.
  static constexpr double end_of_path = unbounded;

  SNAPSWEEP_SCALAR bool is_leg() const {
    return pattern == Pattern::growing && (control == Control::load || control == Control::deflection);
  }
};

/// How every arch and every frame starts.
inline constexpr std::array usual_stages{
    Stage{Stage::Pattern::constant, Stage::Control::share, 1},
    Stage{Stage::Pattern::growing, Stage::Control::deflection, Stage::end_of_path}};

/// All cases of a batch share them. Their legs follow one another, and make up the path.
struct Stages {
  const Stage* list = nullptr;
  int count = 0;
  int first_leg = 0;
  int later_legs = 0;

  /// Refers to `all`, which has at least one leg.
  template <class List>
  static Stages of(const List& all) {
    Stages stages{all.data(), static_cast<int>(all.size()), 0, -1};
    for (const Stage& stage : all) {
      stages.later_legs += stage.is_leg() ? 1 : 0;
      stages.first_leg += stages.later_legs < 0 ? 1 : 0;
    }
    return stages;
  }
};

}  // namespace snapsweep::kernels
