#include "src/backends/cpu/rounds/rounds.hpp"

namespace snapsweep::cpu::SNAPSWEEP_ISA {

const Stages stages{lanes,        fibre_width, sections_abreast, arch_round,
                    column_round, net_round,   large_net_round,  frame_round};

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
