// Base classes that forbid copies and moves.
#pragma once

namespace snapsweep {

/// For a class that owns a resource, or that others point into.
struct Immovable {
  Immovable() = default;
  Immovable(const Immovable&) = delete;
  Immovable& operator=(const Immovable&) = delete;
};

/// For a class that is used through its virtual functions.
struct Interface : Immovable {
  virtual ~Interface() = default;
};

}  // namespace snapsweep
