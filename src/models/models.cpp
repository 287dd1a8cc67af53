#include <array>

#include "src/models/arch/model.hpp"
#include "src/models/arch/parameters.hpp"

namespace snapsweep {

std::span<const ModelKeys> model_keys() {
  static constexpr std::array keys{ModelKeys{"arch", arch::parameters}};
  return keys;
}

std::unique_ptr<Model> make_model(Settings& settings, const std::vector<std::string>& responses) {
  return arch::make_model(settings, responses);
}

}  // namespace snapsweep
