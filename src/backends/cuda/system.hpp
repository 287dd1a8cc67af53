// Chooses between a real device and Thrust's host system, which differ in nothing else.
#pragma once

#include "snapsweep/errors.hpp"

#ifdef __CUDACC__
#include "src/backends/cuda/device_cholesky.cuh"
#else
#include "src/backends/cuda/host_cholesky.hpp"
#endif
