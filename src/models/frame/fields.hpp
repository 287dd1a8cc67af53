// What a frame adds to the /fields of a net: rotations, and the state and the modes along each member.
#pragma once

#include "src/models/frame/analysis.hpp"
#include "src/models/net/fields.hpp"

namespace snapsweep::frame {

class Fields {
public:
  Fields(const net::Fields& of_net, int modes);

  /// Both are empty unless the study asks for fields.
  std::vector<Variable> variables() const;
  std::vector<Variable> mode_variables() const;

  void store(const Answer& answer, const net::Bending& bending, std::size_t row, std::span<Values> out) const;
  void store(const Parts& parts, const Buckling& buckling, std::size_t row, Values& out) const;

private:
  const net::Fields& net_;
  Dimension station_;
  Dimension turn_;
  Dimension plane_;
  Dimension mode_;
};

}  // namespace snapsweep::frame
