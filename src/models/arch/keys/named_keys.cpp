#include "src/models/arch/keys/named_keys.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep::arch {

NamedKeys::NamedKeys(const Settings& settings) {
  const bool has_load_table = settings.has_table("load");
  for (const std::string& name : settings.names_in("loads")) {
    const auto key = [&](std::string_view leaf) { return NamedKey(settings, "loads", name, leaf); };
    loads.push_back({key("kind"), key("magnitude"), key("position"), key("from"), key("to"), key("angle"),
                     key("offset"), key("level"), key("factor"), key("constant")(settings.fixed_values()) != 0});
    if (const std::string& magnitude = loads.back().magnitude.key;
        settings.find(magnitude) == nullptr && settings.find("material.unit_weight") == nullptr) {
      settings.origin_of(magnitude).refuse(magnitude, "is missing. Give it, or material.unit_weight");
    }
    if (!loads.back().constant && has_load_table) {
      settings.origin_of("loads." + name + ".magnitude")
          .refuse(
              "loads." + name,
              "grows, and so does [load]. Give this one constant = true, or give the other a name under [loads] too");
    }
  }
  for (const std::string& name : settings.names_in("hinges")) {
    hinges.push_back({{settings, "hinges", name, "position"}, {settings, "hinges", name, "stiffness"}});
  }
  for (const std::string& name : settings.names_in("imperfections")) {
    waves.push_back({{settings, "imperfections", name, "half_waves"}, {settings, "imperfections", name, "amplitude"}});
  }
}

bool NamedKeys::has_plain_load() const { return std::ranges::all_of(loads, &LoadKeys::constant); }

std::vector<kernels::Stage> read_stages(const Settings& settings) {
  using kernels::Stage;
  constexpr std::size_t most_goals = 100;
  std::vector<Stage> stages(kernels::usual_stages.begin(), kernels::usual_stages.end());
  const Setting* setting = settings.find("path.then");
  if (setting == nullptr) {
    return stages;
  }
  const std::span<const Item> items = setting->item.as_list();
  if (items.size() > most_goals) {
    setting->refuse(fmt::format(R"(must be a list of up to {} entries, each "unload" or a value of w/h)", most_goals));
  }
  for (const Item& item : items) {
    const bool is_word = item.kind == Item::Kind::text && !parse_number(item.text);
    const double value = read_single(item, is_word ? one_of("unload") : between(-1000, 1000), setting->key);
    stages.push_back(
        {Stage::Pattern::growing, is_word ? Stage::Control::load : Stage::Control::deflection, is_word ? 0 : value});
  }
  return stages;
}

}  // namespace snapsweep::arch
