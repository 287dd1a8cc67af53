// A section is a list of parts, each with its law. All of them count in the yield units of the first.
#pragma once

#include <algorithm>

#include "kernels/materials/laws.hpp"
#include "kernels/section/fibres.hpp"

namespace snapsweep::kernels {

struct Part {
  MaterialKind material;
  int fibres = 0;  ///< which fill whole units of the rule, unless this is the last part

  bool operator==(const Part&) const = default;
};

struct Parts {
  std::array<Part, 2> list;

  bool operator==(const Parts&) const = default;

  SNAPSWEEP_KERNEL bool is_elastic() const { return Laws::is<ElasticLaw>(list[0].material); }
  /// Those of each law follow the last one's.
  SNAPSWEEP_KERNEL int constants() const {
    return list[0].material.constants + (list[1].fibres > 0 ? list[1].material.constants : 0);
  }
  SNAPSWEEP_KERNEL int memory_rows(int levels) const {
    return std::max(kernels::memory_rows(list[0].material, levels),
                    list[1].fibres > 0 ? kernels::memory_rows(list[1].material, levels) : 0);
  }

  /// Calls `use(law, first)` for each unit of fibres.
  template <class Value, class Use>
  SNAPSWEEP_KERNEL void for_each_unit(const float* all_constants, Use use) const {
    int start = 0;
    SNAPSWEEP_ROLLED
    for (Part part = list[0]; part.fibres > 0; part = start == list[0].fibres ? list[1] : Part()) {
      const auto with = [&](const auto& law) SNAPSWEEP_INLINE {
        for (int first = start; first < start + part.fibres; first += SectionRule::unit) {
          use(law, first);
        }
      };
      PartLaws::visit(part.material.law, [&](auto law) SNAPSWEEP_INLINE {
        law.template with<Value>({part.material, all_constants}, with);
      });
      start += part.fibres;
      all_constants += part.material.constants;
    }
  }
};

}  // namespace snapsweep::kernels
