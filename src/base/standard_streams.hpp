#pragma once

namespace snapsweep {

/// A new file takes the lowest free descriptor. Were that a closed standard stream's, whatever the program prints
/// would land in the file. This fills each such place with a descriptor that fails as a closed one does.
void occupy_closed_streams();

}  // namespace snapsweep
