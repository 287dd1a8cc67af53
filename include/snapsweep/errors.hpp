#pragma once

#include <stdexcept>

namespace snapsweep {

/// A study, table, option or result file is at fault. The message names the place and the cause.
class InputError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The disk, the device or the system failed.
class MachineError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

}  // namespace snapsweep
