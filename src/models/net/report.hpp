// What is reported of a net's last state: its watches, extremes and fields.
#pragma once

#include <span>

#include "src/models/net/structure.hpp"

namespace snapsweep::net {

class Report {
public:
  /// A watch may take none of the names of `others`.
  Report(const Settings& settings, const Structure& structure, const std::vector<Variable>& others);

  const std::vector<Variable>& variables() const { return variables_; }
  std::vector<Variable> constants() const;

  /// `out` has a Values for each of variables().
  void store(CaseValues values, const Slot& slot, std::size_t row, std::span<Values> out) const;

private:
  enum class Quantity : std::uint8_t { displacement, reaction, force };
  struct Watch {
    Quantity quantity;
    int index;  ///< of a direction or a member
  };

  void add_watch(const Setting& setting, const std::string& name);
  void store_fields(CaseValues values, const Slot& slot, std::size_t row, std::span<Values> out) const;

  const Structure& structure_;
  bool with_fields_;
  Dimension node_;
  Dimension member_;
  Dimension axis_;
  std::vector<Watch> watches_;
  std::vector<Variable> variables_;
};

}  // namespace snapsweep::net
