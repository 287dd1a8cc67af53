// What the user is told about the named loads of a study's first case.

#include "src/models/arch/output/results.hpp"

namespace snapsweep::arch {

namespace {

std::string table_of(const NamedKey& key) { return key.key.substr(0, key.key.rfind('.')); }

std::vector<std::string> keys_of_deflections(const Settings& settings) {
  std::vector<std::string> keys{"limits.deflection"};
  for (const std::string& name : settings.names_in("watch")) {
    keys.insert(keys.end(), {"watch." + name + ".deflection_at", "watch." + name + ".load_at"});
  }
  std::erase_if(keys, [&settings](const std::string& key) { return settings.find(key) == nullptr; });
  return keys;
}

}  // namespace

std::vector<std::string> notes_on_loads(const Settings& settings, const SharedInput& shared, CaseValues values) {
  std::vector<std::string> notes;
  const Inputs inputs(values);
  const Axis axis(inputs, shared.polyline, shared.keys.waves);
  const Loads loads(inputs, shared.keys, axis, crown_section_of(inputs, axis));
  for (std::size_t index = 0; index < shared.keys.loads.size(); ++index) {
    const NamedKey& magnitude = shared.keys.loads[index].magnitude;
    const Load& load = loads.given()[index];
    if (magnitude.or_else(values, inputs["material.unit_weight"]) * shared.keys.loads[index].factor(values) != 0 &&
        load.from <= load.to && loads.total_of(load, axis).second == 0) {
      notes.push_back(
          settings.origin_of(magnitude.key)
              .say(table_of(magnitude),
                   load.kind == LoadKind::point
                       ? "is off the span in the first case, and so is left out"
                       : "comes to nothing, since no part of the axis carries it between from and to. Those are "
                         "places along the span"));
    }
  }
  for (const std::string& key :
       shared.keys.has_plain_load() ? std::vector<std::string>() : keys_of_deflections(settings)) {
    notes.push_back(
        settings.origin_of(key).say(key,
                                    "under named loads, the deflection is a weighted mean: each place counts with its "
                                    "net force. For the point that moves most, use limits.displacement"));
  }
  return notes;
}

std::vector<std::string> describe_loads(const SharedInput& shared, CaseValues values) {
  const Structure arch(values, shared);
  std::vector<std::string> lines;
  for (std::size_t index = 0; index < shared.keys.loads.size(); ++index) {
    const auto [total, size] = arch.loads().total_of(arch.loads().given()[index], arch.axis());
    const auto without_noise = [least = 1e-12 * size](double part) { return std::abs(part) > least ? part : 0; };
    lines.push_back(fmt::format("{} has a total of {:.6g} downwards and {:.6g} to the right.",
                                table_of(shared.keys.loads[index].magnitude), without_noise(total.down),
                                without_noise(total.side)));
  }
  return lines;
}

}  // namespace snapsweep::arch
