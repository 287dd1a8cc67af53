// The reinforcement of a section.
#pragma once

#include "kernels/section/parts.hpp"
#include "src/models/section/material.hpp"
#include "src/models/section/section.hpp"
#include "src/study/inputs.hpp"

namespace snapsweep {

class Rebars {
public:
  Rebars() = default;
  /// `table` holds their names.
  Rebars(const Settings& settings, const std::string& table);

  bool empty() const { return layers_.empty(); }
  std::optional<Fault> fault(CaseValues values, const Section& section, const Material& material) const;

  /// Of a section whose own material has so many fibres. In space, each layer is a bar at either side.
  kernels::Parts parts(const kernels::MaterialKind& kind, int fibres, bool is_in_space) const;
  /// Adds those of the second part.
  void add_to(std::vector<Section::Point>& fibres, CaseValues values, const Section& section, const Material& material,
              bool is_in_space) const;

private:
  struct Layer {
    NamedKey area;
    NamedKey face;
    NamedKey cover;
    NamedKey modulus;
    NamedKey yield_stress;
  };

  std::vector<Layer> layers_;
};

}  // namespace snapsweep
