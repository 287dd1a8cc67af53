// The half or the quarter of a net that lies on the low side of its mirrors. Its nodes slide on their planes, where a
// member that crosses one ends.
#pragma once

#include "src/models/net/solving/mirror.hpp"
#include "src/models/net/structure/equations.hpp"

namespace snapsweep::net {

class Part {
public:
  Part(const Framework& framework, std::vector<const Mirror*> mirrors, int groups);

  const kernels::net::Layout& layout() const { return layout_; }
  void write_model(const Slot& whole, const Slot& part) const;
  void write_answer(const Slot& part, const Slot& whole) const;

private:
  /// A node or a member of the whole. In a plane, the part has half of it.
  struct Source {
    int index;
    double share;
  };
  /// The node of the part that stands for one of the whole.
  struct Stand {
    int node;
    Vector signs;
  };

  Equations cut_out(const Framework& framework);
  void add_members(const Framework& framework, std::vector<std::array<bool, 3>>& held,
                   std::vector<Framework::Member>& members);

  std::vector<const Mirror*> mirrors_;
  std::vector<Source> nodes_;  ///< after which come the ends of the members that are cut
  std::vector<Source> members_;
  std::vector<Stand> node_stands_;
  std::vector<int> member_stands_;
  Equations equations_;
  kernels::net::Layout layout_;
};

}  // namespace snapsweep::net
