#include "src/models/frame/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace snapsweep::frame {

namespace {

/// Where a member's elements end, as shares of it. If the first two meshes disagree, a plastic hinge is the usual
/// cause, and those form at the ends of members. So each further level also splits the two outer elements once more.
std::vector<double> element_ends(int first_count, int level) {
  const int count = first_count << level;
  std::vector<double> shares;
  for (int piece = 1; piece <= count; ++piece) {
    shares.push_back(1.0 * piece / count);
  }
  for (int split = 1; split < level && count > 0; ++split) {
    const double length = std::ldexp(1.0 / count, -split);
    shares.insert(shares.end(), {length, 1 - length});
  }
  std::ranges::sort(shares);
  return shares;
}

}  // namespace

Mesh::Mesh(const Parts& parts, int level) : dimensions_(parts.framework.dimensions) {
  for (std::size_t node = 0; node < parts.framework.ids.size(); ++node) {
    add_point(parts.framework.held[node], parts.held_turns[node]);
  }
  const int ground = add_triple(net::every_way, false);
  for (int index = 0; const Parts::Support& support : parts.supports) {
    const Point point = point_of(support.node);
    springs.push_back({Purpose::support, index++, ground, support.turns ? point.turn : point.move});
  }
  for (int index = 0; const Parts::Spinner& spinner : parts.spinners) {
    springs.push_back({Purpose::spin, index++, ground, point_of(spinner.node).turn});
  }
  divide(parts, level);
  couple(parts);
  join_axes(parts);
  const int memory_size = place_fibres(parts);
  const auto count = [](const auto& list) { return static_cast<int>(list.size()); };
  const int plotted = parts.structure.layout().topology.plotted;
  layout_.emplace(
      kernels::frame::Topology{dimensions_, 3 * triples(), 3 * given_triples_, count(elements), count(bars),
                               count(springs), count(parts.groups), parts.memory_rows, memory_size, parts.rules_size,
                               plotted < 0 ? -1 : (3 * point_of(plotted / 3).move) + (plotted % 3), directions_.data(),
                               beams_.data(), links_.data(), sections_.data(), parts.rules.data(), pattern_->view()});
}

int Mesh::add_triple(std::array<bool, 3> is_held, bool is_turn) {
  held_.push_back(is_held);
  turns_.push_back(is_turn);
  return triples() - 1;
}

Mesh::Point Mesh::add_point(std::array<bool, 3> moves_held, std::array<bool, 3> turns_held) {
  if (dimensions_ == 3) {
    const int move = add_triple(moves_held, false);
    return {move, add_triple(turns_held, true)};
  }
  const int both = add_triple({moves_held[0], moves_held[1], turns_held[2]}, false);
  return {both, both};
}

/// An end that is not rigid turns by itself, and springs tie it to its node.
void Mesh::divide(const Parts& parts, int level) {
  std::vector<std::array<Point, 2>> ends;
  for (const auto& [from, to, group] : parts.framework.members) {
    for (Point& end : ends.emplace_back(std::array{point_of(from), point_of(to)})) {
      end.turn =
          parts.groups[group].is_released ? add_triple({dimensions_ == 2, dimensions_ == 2, false}, true) : end.turn;
    }
  }
  given_triples_ = triples();
  for (int member = 0; member < std::ssize(ends); ++member) {
    const auto& [from, to, index] = parts.framework.members[member];
    const Parts::Group& group = parts.groups[index];
    const std::vector<double> shares = element_ends(group.elements, level);
    const auto count = static_cast<int>(shares.size());
    const auto first = static_cast<int>(count == 0 ? bars.size() : elements.size());
    spans.emplace_back(first, first + count);
    if (count == 0) {
      bars.push_back(member);
    }
    Point near = ends[member][0];
    for (double start = 0; const double share : shares) {
      const Point far = share == 1 ? ends[member][1] : add_point({}, {});
      elements.push_back({member, {std::exchange(near, far), far}, std::exchange(start, share), share});
    }
    for (const Purpose purpose : {Purpose::twist, Purpose::bending, Purpose::sideways}) {
      if (group.is_released && (purpose == Purpose::twist || group.has_end_springs) &&
          (purpose == Purpose::bending || dimensions_ == 3)) {
        springs.push_back({purpose, first, point_of(from).turn, ends[member][0].turn});
        springs.push_back({purpose, first + count - 1, point_of(to).turn, ends[member][1].turn});
      }
    }
  }
}

std::vector<int> Mesh::directions_of(const Element& element) const {
  std::vector<int> directions;
  for (const Point& end : element.ends) {
    for (int axis = 0; axis < dimensions_; ++axis) {
      directions.push_back((3 * end.move) + axis);
    }
  }
  for (const Point& end : element.ends) {
    for (int axis = dimensions_ == 2 ? 2 : 0; axis < 3; ++axis) {
      directions.push_back((3 * end.turn) + axis);
    }
  }
  return directions;
}

void Mesh::couple(const Parts& parts) {
  std::vector<std::vector<int>> all = mapped(elements, [this](const Element& each) { return directions_of(each); });
  const auto add_link = [&all](int near, int far) {
    all.push_back({3 * near, (3 * near) + 1, (3 * near) + 2, 3 * far, (3 * far) + 1, (3 * far) + 2});
  };
  for (const int member : bars) {
    add_link(point_of(parts.framework.members[member].from).move, point_of(parts.framework.members[member].to).move);
  }
  for (const Spring& spring : springs) {
    add_link(spring.near, spring.far);
  }
  net::BlockPattern::Pairs pairs;
  for (const std::vector<int>& directions : all) {
    for (const int one : directions) {
      for (const int other : directions) {
        if (one / 3 < other / 3 && (pairs.empty() || pairs.back() != std::pair(one / 3, other / 3))) {
          pairs.emplace_back(one / 3, other / 3);
        }
      }
    }
  }
  const std::vector<bool> is_free = mapped(held_, [](const auto& ways) { return ways != net::every_way; });
  pattern_.emplace(is_free, pairs);

  for (int direction = 0; direction < 3 * triples(); ++direction) {
    const int triple = direction / 3;
    directions_.push_back({(2 * Layout::pitch * pattern_->place_of(triple)) + (direction % 3),
                           entry_between(direction, direction), held_[triple][direction % 3],
                           turns_[triple] || direction % 3 >= dimensions_});
  }
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (index < elements.size()) {
      beams_.push_back({couplings_of<kernels::frame::Counts<3>::directions>(all[index]), {-1, -1}});
    } else {
      links_.push_back(couplings_of<6>(all[index]));
    }
  }
}

/// An axis goes on wherever just two elements of one group turn together, so it does not matter where members end.
/// Failing that, it goes on into another group where just two loose ends meet.
void Mesh::join_axes(const Parts& parts) {
  constexpr int sections = kernels::frame::lobatto::sections;
  const auto onward = [this](int section) -> int& {
    return beams_[section / sections].onward[section % sections == 0 ? 0 : 1];
  };
  for (const bool by_group : {true, false}) {
    std::map<std::pair<int, int>, std::vector<int>> meeting;
    for (int end = 0; end < 2 * std::ssize(elements); ++end) {
      const Element& element = elements[end / 2];
      if (const int section = (end / 2 * sections) + (end % 2 * (sections - 1)); onward(section) < 0) {
        const int group = by_group ? parts.framework.members[element.member].group : 0;
        meeting[{element.ends[end % 2].turn, group}].push_back(section);
      }
    }
    for (const auto& [place, ends] : meeting) {
      if (ends.size() == 2) {
        onward(ends[0]) = ends[1];
        onward(ends[1]) = ends[0];
      }
    }
  }
}

template <int count>
kernels::frame::Couplings<count> Mesh::couplings_of(std::span<const int> directions) const {
  kernels::frame::Couplings<count> couplings{};
  std::ranges::copy(directions, couplings.directions.begin());
  for (int row = 0; row < std::ssize(directions); ++row) {
    for (int column = 0; column <= row; ++column) {
      couplings.entries[kernels::frame::entry_of(row, column)] = entry_between(directions[row], directions[column]);
    }
  }
  return couplings;
}

int Mesh::entry_between(int one, int other) const {
  const auto [column, row] = std::minmax(
      {std::pair(pattern_->place_of(one / 3), one % 3), std::pair(pattern_->place_of(other / 3), other % 3)});
  return (((3 * pattern_->block_between(one / 3, other / 3)) + column.second) * Layout::pitch) + row.second;
}

/// Returns the room that they take.
int Mesh::place_fibres(const Parts& parts) {
  int size = 0;
  const auto add = [&](int member, int count) {
    const int group = parts.framework.members[member].group;
    for (; count > 0; --count) {
      sections_.push_back({group, std::exchange(size, size + (parts.memory_rows * parts.groups[group].fibres))});
    }
  };
  for (const Element& element : elements) {
    add(element.member, kernels::frame::lobatto::sections);
  }
  for (const int member : bars) {
    add(member, 1);
  }
  return size;
}

}  // namespace snapsweep::frame
