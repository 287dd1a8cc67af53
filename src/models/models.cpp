#include <array>

#include "src/models/arch/model.hpp"
#include "src/models/arch/parameters.hpp"
#include "src/models/column/model.hpp"
#include "src/models/column/parameters.hpp"
#include "src/models/net/model.hpp"
#include "src/models/net/parameters.hpp"
#include "src/models/path_results.hpp"

namespace snapsweep {

std::span<const ModelKeys> model_keys() {
  static constexpr std::array keys{ModelKeys{"arch", arch::parameters}, ModelKeys{"cable_net", net::parameters},
                                   ModelKeys{"truss", net::parameters}, ModelKeys{"column", column::parameters}};
  return keys;
}

std::unique_ptr<Model> make_model(Settings& settings, const std::vector<std::string>& responses) {
  if (!responses.empty() && settings.model() != "column") {
    choose_path_defaults(settings, responses);
  }
  if (settings.model() == "arch") {
    return arch::make_model(settings);
  }
  return settings.model() == "column" ? column::make_model(settings, responses.empty()) : net::make_model(settings);
}

}  // namespace snapsweep
