// One bar, from the user's values to the mesh that the kernels solve. Its length and its own
// bending stiffness are 1.
#pragma once

#include <optional>
#include <vector>

#include "kernels/column/buckling.hpp"
#include "src/models/column/parameters.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::column {

/// The keys of a study's hinges, props and segments.
struct Fittings {
  explicit Fittings(const Settings& settings);

  struct Spring {
    NamedKey position;
    NamedKey stiffness;
  };
  struct Segment {
    NamedKey from;
    NamedKey to;
    NamedKey bending_stiffness;
    NamedKey foundation_modulus;
  };

  std::vector<Spring> hinges;
  std::vector<Spring> props;
  std::vector<Segment> segments;
};

class Bar {
public:
  Bar(CaseValues values, const Fittings& fittings);

  const std::optional<Fault>& fault() const { return fault_; }
  /// Where a part that can move without any strain ends, if there is one.
  std::optional<double> mechanism() const;

  int modes() const { return inputs_.as<int>("column.modes"); }
  int nodes() const { return nodes_; }
  double load_unit() const;
  void write_model(const kernels::column::Slot<double>& slot) const;

private:
  /// A point of interest, and the stretch of bar after it.
  struct Station {
    double position = 0;
    const std::string* key = nullptr;
    double hinge = infinity;
    double prop = 0;
    bool holds_rotation = false;
    double length = 0;
    double bending_stiffness = 1;
    double foundation_modulus = 0;
    int elements = 0;
  };

  Station& station_at(const NamedKey& position, CaseValues values);
  void add_segments(CaseValues values, const Fittings& fittings);
  void bound_loads();
  void divide();

  Inputs inputs_;
  std::vector<Station> stations_;
  std::optional<Fault> fault_;
  double load_bound_ = infinity;
  int nodes_ = 1;
};

}  // namespace snapsweep::column
