// A displacement, reaction or force that the user asks for by name.
#pragma once

#include "src/models/net/results.hpp"

namespace snapsweep::net {

class Watch {
public:
  Watch(const Setting& setting, const std::string& name, const Framework& framework, bool may_turn);

  const Variable& variable() const { return variable_; }
  double read(const State& state) const;

private:
  enum class Quantity : std::uint8_t { displacement, reaction, force };

  Quantity quantity_ = Quantity::force;
  int index_ = 0;  ///< of a direction or a member
  bool turns_ = false;
  Variable variable_;
};

}  // namespace snapsweep::net
