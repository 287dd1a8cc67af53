#include "src/models/section/rebars.hpp"

namespace snapsweep {

Rebars::Rebars(const Settings& settings, const std::string& table) {
  for (const std::string& name : settings.names_in(table)) {
    const auto key = [&](std::string_view leaf) { return NamedKey(settings, table, name, leaf); };
    layers_.push_back({key("area"), key("face"), key("cover"), key("youngs_modulus"), key("yield_stress")});
  }
}

std::optional<Fault> Rebars::fault(CaseValues values, const Section& section, const Material& material) const {
  for (const Layer& layer : layers_) {
    if (!material.cracks) {
      return Fault{layer.area.key, "only concrete and masonry can be reinforced"};
    }
    if (layer.cover(values) >= section.depth()) {
      return Fault{
          layer.cover.key,
          fmt::format("puts the bars outside their section, which is {:.6g} deep at its least", section.depth())};
    }
    if (layer.area(values) >= section.area()) {
      return Fault{layer.area.key, fmt::format("must be below the section's own area of {:.6g}", section.area())};
    }
    if (!between(1e-9, 1).holds(layer.yield_stress(values) / layer.modulus(values))) {
      return Fault{layer.yield_stress.key, "must be below the bars' Young's modulus. Are both in the same units?"};
    }
  }
  return std::nullopt;
}

kernels::Parts Rebars::parts(const kernels::MaterialKind& kind, int fibres, bool is_in_space) const {
  if (empty()) {
    return {{kernels::Part{kind, fibres}}};
  }
  return {{kernels::Part{kind, kernels::SectionRule::room_for(fibres)},
           {kernels::rebar_kind, static_cast<int>(layers_.size()) * (is_in_space ? 2 : 1)}}};
}

void Rebars::add_to(std::vector<Section::Point>& fibres, CaseValues values, const Section& section,
                    const Material& material, bool is_in_space) const {
  fibres.resize(static_cast<std::size_t>(parts({}, static_cast<int>(fibres.size()), is_in_space).list[0].fibres));
  for (const Layer& layer : layers_) {
    const bool is_top = layer.face(values) == 0;
    const double height = section.shift() + ((is_top ? -1 : 1) * ((0.5 * section.depth()) - layer.cover(values)));
    const double area = layer.area(values) * layer.modulus(values) / material.modulus;
    // A layer without steel must not be the first to yield.
    const double yield_strain =
        area > 0 ? layer.yield_stress(values) / layer.modulus(values) / material.yield_strain : 1e30;
    const double side = section.is_round() ? 0 : std::max((0.5 * section.width_at(is_top)) - layer.cover(values), 0.0);
    fibres.push_back({height, is_in_space ? area / 2 : area, yield_strain, side});
    if (is_in_space) {
      fibres.push_back({height, area / 2, yield_strain, -side});
    }
  }
}

}  // namespace snapsweep
