// This folder is built once for each instruction set, whose name is SNAPSWEEP_ISA. Everything is flattened into its
// functions, so no code for a wide set can reach another's caller.
#pragma once

#include "src/backends/cpu/rounds/fibre_pack.hpp"
#include "src/backends/cpu/stages.hpp"
#ifdef __AVX512F__
#include "src/backends/cpu/rounds/fibre_pair.hpp"
#endif

namespace snapsweep::cpu::SNAPSWEEP_ISA {

#ifdef SNAPSWEEP_NO_SIMD
using Real = double;
using Fibres = kernels::Single;
#else
using Real = xsimd::batch<double>;
#ifdef __AVX2__  // three of these hold the usual 22 fibres
using Fibres = kernels::Packs<xsimd::batch<float, xsimd::fma3<xsimd::avx2> > >;
#else
using Fibres = kernels::Packs<xsimd::batch<float> >;
#endif
#endif

// Pairs of sections gain on the long formula of the power law, and lose on curves of straight pieces.
#ifdef __AVX512F__
using PowerFibres = kernels::PairedFibres;
#else
using PowerFibres = Fibres;
#endif

inline constexpr int lanes = kernels::Lanes<Real>::count;

inline constexpr int fibre_width = kernels::Lanes<Fibres>::count;
inline constexpr int sections_abreast = kernels::sections_in<PowerFibres>;

void arch_round(const kernels::arch::Layout& layout, double* tile, const kernels::arch::FibreStore* stores);
void column_round(const kernels::column::Layout& layout, double* tile);
void frame_round(const kernels::frame::Layout& layout, double* tile, const kernels::frame::FibreStore* stores);
void net_round(const kernels::net::Layout& layout, double* tile);
void large_net_round(const kernels::net::Layout& layout, double* tile);

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
