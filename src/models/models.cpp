#include <array>

#include "src/models/arch/keys/parameters.hpp"
#include "src/models/column/parameters.hpp"
#include "src/models/common/model.hpp"
#include "src/models/common/path_results.hpp"
#include "src/models/net/framework/parameters.hpp"

namespace snapsweep {

std::span<const ModelKeys> model_keys() {
  static constexpr std::array keys{ModelKeys{"arch", arch::parameters}, ModelKeys{"cable_net", net::parameters},
                                   ModelKeys{"truss", net::parameters}, ModelKeys{"column", column::parameters},
                                   ModelKeys{"frame", net::parameters}};
  return keys;
}

std::unique_ptr<Model> make_model(Settings& settings, const std::vector<std::string>& responses) {
  if (settings.model() == "column") {
    return make_column_model(settings, responses.empty());
  }
  if (!responses.empty()) {
    settings.set_default("path.points", 0);
  }
  std::unique_ptr<Model> model =
      settings.model() == "arch" ? make_arch_model(settings, responses) : make_frame_model(settings, responses);
  if (!responses.empty()) {
    choose_path_stop(settings, model->variables(), responses);
  }
  return model;
}

}  // namespace snapsweep
