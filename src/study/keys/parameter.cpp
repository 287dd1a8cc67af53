#include "src/study/keys/parameter.hpp"

#include <fmt/format.h>

#include <cmath>

#include "src/base/words.hpp"

namespace snapsweep {

bool Domain::holds(double value) const {
  if (kind != ValueKind::number && value != std::floor(value)) {
    return false;
  }
  if (kind == ValueKind::word) {
    return value >= 0 && value < static_cast<double>(word_list().size());
  }
  return (low_allowed ? value >= low : value > low) && (high_allowed ? value <= high : value < high);
}

std::string Domain::describe() const {
  if (kind == ValueKind::word) {
    return listed(word_list());
  }
  if (kind == ValueKind::name) {
    return "a name";
  }
  std::vector<std::string> bounds;
  if (std::isfinite(low)) {
    bounds.push_back(fmt::format(fmt::runtime(low_allowed ? "of at least {}" : "above {}"), low));
  }
  if (std::isfinite(high)) {
    bounds.push_back(fmt::format(fmt::runtime(high_allowed ? "at most {}" : "below {}"), high));
  }
  const std::string noun = kind == ValueKind::whole ? "a whole number" : "a finite number";
  return bounds.empty() ? noun : noun + " " + listed(bounds, "and");
}

std::vector<std::string> Domain::word_list() const { return split(words, ' '); }

}  // namespace snapsweep
