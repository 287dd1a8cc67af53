// Where a case holds the values of the loads, hinges and imperfections that the user named.
#pragma once

#include <vector>

#include "kernels/tracer/stage.hpp"
#include "src/models/arch/keys/parameters.hpp"

namespace snapsweep::arch {

struct LoadKeys {
  NamedKey kind;
  NamedKey magnitude;
  NamedKey position;
  NamedKey from;
  NamedKey to;
  NamedKey angle;
  NamedKey offset;
  NamedKey level;
  NamedKey factor;
  bool constant;
};

struct HingeKeys {
  NamedKey position;
  NamedKey stiffness;
};

struct WaveKeys {
  NamedKey half_waves;
  NamedKey amplitude;
};

struct NamedKeys {
  NamedKeys() = default;
  /// Refuses [load] beside a named load that grows.
  explicit NamedKeys(const Settings& settings);

  /// Whether [load] is the one that grows.
  bool has_plain_load() const;

  std::vector<LoadKeys> loads;
  std::vector<HingeKeys> hinges;
  std::vector<WaveKeys> waves;
};

/// The usual ones, and those of path.then.
std::vector<kernels::Stage> read_stages(const Settings& settings);

}  // namespace snapsweep::arch
