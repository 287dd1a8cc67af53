// The list of laws. One is chosen once for a round, so that the loop over the fibres has no branches.
#pragma once

#include <array>
#include <type_traits>

#include "kernels/materials/a2017.hpp"
#include "kernels/materials/cracking.hpp"
#include "kernels/materials/polyline.hpp"
#include "kernels/materials/power.hpp"
#include "kernels/materials/rebar.hpp"
#include "kernels/materials/timber.hpp"

namespace snapsweep::kernels {

/// Its sections are never summed.
struct ElasticLaw : Metal {
  static constexpr std::string_view name = "elastic";

  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    return {keys["material.youngs_modulus"]};
  }
  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& /*setup*/, Use /*use*/) {}
};

template <class... Law>
struct LawList {
  template <class Other>
  using And = LawList<Law..., Other>;

  /// Calls `use` with the law at that place.
  template <class Use>
  SNAPSWEEP_KERNEL static void visit(int place, Use use) {
    ((place-- == 0 ? use(Law{}) : void()), ...);
  }

  template <class Wanted>
  SNAPSWEEP_KERNEL static bool is(const MaterialKind& kind) {
    int place = 0;
    return ((kind.law == place++ && std::is_same_v<Law, Wanted>) || ...);
  }

  static constexpr std::array has_sharp_knee{Law::has_sharp_knee...};
  /// Each name is followed by a space.
  static constexpr auto letters = [] {
    std::array<char, ((Law::name.size() + 1) + ...)> all{};
    char* next = all.data();
    ((next += Law::name.copy(next, Law::name.size()), *next++ = ' '), ...);
    return all;
  }();
  static constexpr std::string_view names{letters.data(), letters.size() - 1};
};

/// A result file holds the places, so a new law goes last.
using Laws = LawList<PowerLaw, ElasticLaw, BilinearLaw, TableLaw, a2017::Law, TimberLaw, MasonryLaw, ConcreteLaw>;
/// What a part of a section may have.
using PartLaws = Laws::And<RebarLaw>;
inline constexpr MaterialKind rebar_kind{static_cast<int>(Laws::has_sharp_knee.size()), true, 0};

SNAPSWEEP_KERNEL int memory_rows(const MaterialKind& kind, int levels) {
  int rows = first_state_row;
  PartLaws::visit(kind.law, [&](auto law) { rows += law.state_rows(levels); });
  return rows;
}

}  // namespace snapsweep::kernels
