// The /fields group: every displacement, force and reaction of a net's last state.
#pragma once

#include <span>

#include "src/models/net/results.hpp"

namespace snapsweep::net {

class Fields {
public:
  Fields(const Settings& settings, const Framework& framework);

  bool is_wanted() const { return wanted_; }
  const Dimension& node() const { return node_; }
  const Dimension& member() const { return member_; }
  const Dimension& axis() const { return axis_; }

  /// Both are empty unless the study asks for fields.
  std::vector<Variable> variables() const;
  std::vector<Variable> constants() const;

  /// `out` has a Values for each of variables().
  void store(const State& last, std::size_t row, std::span<Values> out) const;

private:
  const Framework& framework_;
  bool wanted_;
  Dimension node_;
  Dimension member_;
  Dimension axis_;
};

}  // namespace snapsweep::net
