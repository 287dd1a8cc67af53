#include "src/models/common/occasion.hpp"

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

Occasion read_occasion(const Item& item, std::string_view key) {
  const Item* given = &item;
  if (item.find("load") != nullptr) {
    item.allow_only(key, "load");
    given = item.find("load");
  }
  if (given->kind == Item::Kind::text && folded(given->text) == "ultimate") {
    return {};
  }
  if (given->kind != Item::Kind::number && !parse_number(given->text)) {
    item.origin.refuse(key, R"(must be one load, or "ultimate", not )" + given->describe());
  }
  return {read_single(*given, not_negative, key)};
}

std::array<Variable, 2> watch_variables(const std::string& name, Measure measure, Occasion occasion,
                                        std::string_view where) {
  constexpr std::array subjects{"Largest moment", "Largest shear",        "Largest axial force",
                                "Largest stress", "Largest displacement", "Largest horizontal reaction"};
  const std::string when = occasion.is_ultimate() ? "the ultimate load" : fmt::format("a load of {:g}", occasion.load);
  std::array both{result_variable(name, fmt::format("{} at {}", subjects.at(static_cast<std::size_t>(measure)), when)),
                  result_variable("place." + name, fmt::format("{}, of {}", where, name))};
  constexpr double noise_at_a_peak = 0.005;  // which has no sharp place
  both[0].traits = {.needs = PathExtent::ultimate,
                    .fails_without_value = true,
                    .noise = occasion.is_ultimate() ? noise_at_a_peak : 0};
  both[1].traits = {.needs = PathExtent::ultimate, .is_diagnostic = true};
  return both;
}

}  // namespace snapsweep
