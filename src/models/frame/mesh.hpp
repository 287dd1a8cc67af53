// The elements into which a frame's members are divided, and their places in its equations. It serves every case.
#pragma once

#include <optional>

#include "kernels/frame/slot.hpp"
#include "src/base/immovable.hpp"
#include "src/models/frame/parts.hpp"
#include "src/models/net/structure/block_pattern.hpp"

namespace snapsweep::frame {

using kernels::frame::Layout;
using Slot = kernels::frame::Slot<double>;

class Mesh : Immovable {
public:
  /// A node of the study, or one along a member. In a plane, its two triples are one.
  struct Point {
    int move;
    int turn;
  };
  struct Element {
    int member;
    std::array<Point, 2> ends;
    double from;  ///< as a share of the member
    double to;
  };
  enum class Purpose : std::uint8_t { support, twist, bending, sideways, spin };
  struct Spring {
    Purpose purpose;
    int owner;  ///< a support or a group of beams that could spin, or else the element at whose end it is
    int near;   ///< a triple, like the next
    int far;
  };

  /// Each level halves the elements.
  Mesh(const Parts& parts, int level);

  const Layout& layout() const { return *layout_; }
  int triples() const { return static_cast<int>(held_.size()); }
  /// Of a node of the study.
  Point point_of(int node) const { return dimensions_ == 2 ? Point{node, node} : Point{2 * node, (2 * node) + 1}; }

  std::vector<Element> elements;
  std::vector<int> bars;  ///< their members
  std::vector<Spring> springs;
  /// Each member's first element and the one after its last, or its bar and the same again.
  std::vector<std::pair<int, int>> spans;

private:
  int add_triple(std::array<bool, 3> is_held, bool is_turn);
  Point add_point(std::array<bool, 3> moves_held, std::array<bool, 3> turns_held);
  void divide(const Parts& parts, int level);
  std::vector<int> directions_of(const Element& element) const;
  void couple(const Parts& parts);
  void join_axes(const Parts& parts);
  template <int count>
  kernels::frame::Couplings<count> couplings_of(std::span<const int> directions) const;
  int entry_between(int one, int other) const;
  int place_fibres(const Parts& parts);

  int dimensions_;
  int given_triples_ = 0;
  std::vector<std::array<bool, 3>> held_;  ///< of each triple, like the next
  std::vector<bool> turns_;
  std::optional<net::BlockPattern> pattern_;
  std::vector<kernels::frame::DirectionLinks> directions_;
  std::vector<kernels::frame::BeamLinks> beams_;
  std::vector<kernels::frame::Link> links_;
  std::vector<kernels::frame::SectionLinks> sections_;
  std::optional<Layout> layout_;
};

}  // namespace snapsweep::frame
