// The GPU back end's own source, for Thrust's host system.
#include "src/backends/cuda/backend.cu"  // NOLINT(bugprone-suspicious-include)
