// The stages that work on a whole pack of cases, built once for each instruction set.
#pragma once

namespace snapsweep {

namespace kernels {
namespace arch {
struct FibreStore;
struct Layout;
}  // namespace arch
namespace column {
struct Layout;
}
namespace frame {
struct FibreStore;
struct Layout;
}  // namespace frame
namespace net {
struct Layout;
}
}  // namespace kernels

namespace cpu {

/// A tile holds one pack: each value of its first case is followed by the same of the others.
struct Stages {
  int lanes;
  int fibre_width;
  int sections_abreast;
  // Each carries out the last round's moves, and then does a round up to the decisions.
  void (*arch_round)(const kernels::arch::Layout& layout, double* tile,
                     const kernels::arch::FibreStore* stores);  ///< one for each lane, without constants if it is idle
  void (*column_round)(const kernels::column::Layout& layout, double* tile);
  void (*net_round)(const kernels::net::Layout& layout, double* tile);
  /// Of a single case.
  void (*large_net_round)(const kernels::net::Layout& layout, double* tile);
  /// Likewise, if the frame is in space.
  void (*frame_round)(const kernels::frame::Layout& layout, double* tile, const kernels::frame::FibreStore* stores);
};

namespace scalar {
extern const Stages stages;
}
namespace baseline {
extern const Stages stages;
}
namespace avx2 {
extern const Stages stages;
}
namespace avx512 {
extern const Stages stages;
}

}  // namespace cpu

}  // namespace snapsweep
