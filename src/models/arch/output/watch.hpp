// A load or a deflection on the path that the user asks for by name.
#pragma once

#include "kernels/path/step.hpp"
#include "src/models/common/path_results.hpp"
#include "src/study/inputs.hpp"

namespace snapsweep::arch {

class Watch {
public:
  Watch(const Settings& settings, const std::string& name)
      : gives_load_(settings.find("watch." + name + ".load_at") != nullptr),
        level_(settings, "watch", name, gives_load_ ? "load_at" : "deflection_at"),
        variable_(result_variable(name, gives_load_ ? "Load at a deflection" : "Deflection at a load")) {
    variable_.traits.fails_without_value = !gives_load_;
  }

  const Variable& variable() const { return variable_; }

  kernels::Level level(CaseValues values, const kernels::PathSettings& units) const {
    return gives_load_ ? kernels::Level{kernels::Gauge::deflection, level_(values) / units.length_unit}
                       : kernels::Level{kernels::Gauge::load, level_(values) / units.load_unit};
  }

  /// See Result::rests_on. A load that is never reached was sought all along the path.
  static double rests_on(const kernels::Event& event) { return event.found() ? event.deflection : kernels::unbounded; }

  double read(const PathAnswer& path, const kernels::Event& event) const {
    return gives_load_ ? path.load(event) : path.deflection(event);
  }

private:
  bool gives_load_;
  NamedKey level_;
  Variable variable_;
};

}  // namespace snapsweep::arch
