#include "src/design/envelope.hpp"

#include <algorithm>
#include <ranges>

#include "src/base/words.hpp"

namespace snapsweep {

Envelope::Envelope(const Settings& settings, const Design& design) : design_(design) {
  std::vector<const Setting*> named{settings.find("combination")};
  if (const Setting* over = settings.find("envelope.over")) {
    const std::vector<std::string> keys = mapped(design.axes(), &Setting::key);
    for (const Item& key : over->item.as_list()) {
      const Setting* variable = settings.find("variables." + key.text);
      named.push_back(variable != nullptr ? variable : settings.find(key.text));
      // One value is an envelope too, so that an override can pick it.
      const bool is_fixed = named.back() != nullptr && named.back()->variation == Variation::fixed;
      if (!is_fixed && std::ranges::count(design.axes(), named.back()) == 0) {
        over->refuse(fmt::format("{} is not a key that has a list or a range.{}", key.describe(),
                                 suggestion_for(key.text, keys)));
      }
    }
  }
  for (const Setting* axis : design.axes()) {
    if (std::ranges::count(named, axis) > 0) {
      axes_.push_back(axis);
      members_ *= axis->count();
    }
  }
}

std::int64_t Envelope::grid_point(std::int64_t group, std::int64_t member) const {
  std::int64_t point = 0;
  std::int64_t stride = 1;
  for (const Setting* axis : design_.axes() | std::views::reverse) {
    std::int64_t& rest = std::ranges::count(axes_, axis) > 0 ? member : group;
    point += stride * (rest % axis->count());
    rest /= axis->count();
    stride *= axis->count();
  }
  return point + (stride * group);
}

}  // namespace snapsweep
