// Views of the memory of one arch in flight.
#pragma once

#include <cstddef>

#include "kernels/arch/layout.hpp"

namespace snapsweep::kernels::arch {

/// What one arch has in single precision: the constants of its fibres, which stay in its model, and their memories.
struct FibreStore {
  const float* constants = nullptr;
  float* memories = nullptr;
  int width = 1;    ///< see SectionMemory
  int abreast = 1;  ///< likewise, a power of two

  /// With those that fill up the last value.
  SNAPSWEEP_KERNEL int fibres(const Layout& layout) const { return (layout.shape.fibres + width - 1) / width * width; }
  /// In floats.
  SNAPSWEEP_KERNEL int section_size(const Layout& layout) const { return fibres(layout) * layout.memory_rows; }
  SNAPSWEEP_KERNEL std::ptrdiff_t memory_size(const Layout& layout) const {
    return std::ptrdiff_t{(layout.sections + abreast - 1) / abreast} * abreast * section_size(layout);
  }
  /// With the spare room of a detour, which keeps the next store aligned.
  SNAPSWEEP_KERNEL std::ptrdiff_t size(const Layout& layout) const {
    const int slot_room = ((2 * (layout.size - layout.move)) + 15) / 16 * 16;
    return memory_size(layout) + (layout.shape.detours ? memory_size(layout) + slot_room : 0);
  }

  template <class Value>
  SNAPSWEEP_KERNEL FibreRule<Value> rule(const Layout& layout, int node, int fibre) const {
    return {constants + layout.rule_of(node) + SectionRule::place_of(fibre)};
  }
  SNAPSWEEP_KERNEL SectionMemory memory(const Layout& layout, int node) const {
    const int place = node & (abreast - 1);
    return {memories + (std::ptrdiff_t{node - place} * section_size(layout)) + (std::ptrdiff_t{place} * width),
            layout.memory_rows, width, abreast};
  }
};

namespace detail {

/// For a GPU, whose compiler would otherwise work the address out again at each use.
SNAPSWEEP_KERNEL double* kept_in_register(double* address) {
#ifdef __CUDA_ARCH__
  asm("" : "+l"(address));
#endif
  return address;
}

/// There a slot holds one case, and each of its tables starts at an even place, so values can be moved in pairs.
SNAPSWEEP_KERNEL double* aligned_for_pairs(double* address) {
#ifdef __CUDA_ARCH__
  address = static_cast<double*>(__builtin_assume_aligned(address, 2 * sizeof(double)));
#endif
  return address;
}

}  // namespace detail

template <class Real>
struct Slot : SlotView<Real, Layout> {
  using SlotView<Real, Layout>::SlotView;
  using SlotView<Real, Layout>::layout;

  SNAPSWEEP_KERNEL auto constants() const { return table<Constants>(*this, 0); }
  SNAPSWEEP_KERNEL auto nodes() const { return of_model<Node>(offsetof(ModelRow<double>, node)); }
  SNAPSWEEP_KERNEL auto bars() const { return of_model<Bar>(offsetof(ModelRow<double>, bar)); }
  SNAPSWEEP_KERNEL auto burdens() const { return table<Burden>(*this, layout.burdens); }
  SNAPSWEEP_KERNEL auto surroundings() const { return table<Surrounding>(*this, layout.surroundings); }
  SNAPSWEEP_KERNEL auto pulls() const { return table<Pull>(*this, layout.pulls); }

  SNAPSWEEP_KERNEL auto move() const { return after_model<Move>(0); }
  SNAPSWEEP_KERNEL auto preload() const { return after_model<Preload>(Layout::preload); }
  SNAPSWEEP_KERNEL auto reading() const { return after_model<Reading>(Layout::reading); }

  SNAPSWEEP_KERNEL auto trials() const { return narrow<Trial>(offsetof(WorkRow<double>, trial)); }
  SNAPSWEEP_KERNEL auto sums() const { return narrow<FibreSum>(offsetof(WorkRow<double>, sum)); }
  SNAPSWEEP_KERNEL auto responses() const { return of_work<SectionResponse>(offsetof(WorkRow<double>, response)); }
  /// These two take the place of rows that are not yet written, or are spent.
  SNAPSWEEP_KERNEL auto integrals() const { return of_work<IntegralStep>(offsetof(WorkRow<double>, band)); }
  SNAPSWEEP_KERNEL auto turns() const { return of_work<Rotation>(offsetof(WorkRow<double>, band)); }
  SNAPSWEEP_KERNEL auto poses() const { return of_work<Pose>(offsetof(WorkRow<double>, pose)); }
  SNAPSWEEP_KERNEL auto axial_rows() const { return of_work<AxialRow>(offsetof(WorkRow<double>, axial)); }
  SNAPSWEEP_KERNEL auto band_rows() const { return of_work<BandRow>(offsetof(WorkRow<double>, band)); }

  SNAPSWEEP_KERNEL Unknowns<Real> residual() const { return vector_at(offsetof(UnknownRow<double>, residual)); }
  SNAPSWEEP_KERNEL Vectors<Real> vectors() const {
    using Row = UnknownRow<double>;
    return {vector_at(offsetof(Row, state)),     vector_at(offsetof(Row, anchor)),
            vector_at(offsetof(Row, heading)),   vector_at(offsetof(Row, bend)),
            vector_at(offsetof(Row, direction)), vector_at(offsetof(Row, correction)),
            vector_at(offsetof(Row, tangent)),   layout.unknowns};
  }

  SNAPSWEEP_KERNEL Border<Real> border_of(Unknowns<Real> vector) const {
    return {vector[layout.border], vector[layout.border + 1], vector[layout.border + 2]};
  }

  SNAPSWEEP_KERNEL void set_border(Unknowns<Real> vector, const Border<Real>& border) const {
    for (int index = 0; index < border_size; ++index) {
      vector.set(layout.border + index, border[index]);
    }
  }

  /// The section strain at a node that a vector of unknowns, or a change in it, stands for.
  SNAPSWEEP_KERNEL SectionStrain<Real> strain_in(Unknowns<Real> vector, int node) const {
    const Unknowns<Real> own = vector.from(strain_of(node));
    return {own[strain_of(0)], (own[rotation_of(0)] - own[rotation_of(-1)]) * nodes()[node].bending};
  }

  /// The same for a state, less the part of a node's stretch that only makes up for straight bars. Between
  /// its nodes a bent axis stays nearer to its chord than such a chain, whose buckling load would be too low.
  SNAPSWEEP_KERNEL SectionStrain<Real> section_strain(Unknowns<Real> state, int node) const {
    const SectionStrain<Real> strain = strain_in(state, node);
    return {strain.axial - nodes()[node].bowing * square(strain.curvature), strain.curvature};
  }

  /// How far a bar's far end slips across it, for each unit of its shear force.
  SNAPSWEEP_KERNEL Real slip_per_shear(int index) const {
    return constants()[0].shear_compliance * bars()[index].length / nodes()[index].area;
  }
  SNAPSWEEP_KERNEL Real slip(int index) const {
    return layout.shape.shears ? slip_per_shear(index) * poses()[index].shear : Real(0.0);
  }

  SNAPSWEEP_KERNEL Real bar_stretch(int index) const {
    const Unknowns<Real> state = vectors().state;
    return bars()[index].stretch(preload()[0].share * constants()[0].free_strain, state[strain_of(index)],
                                 state[strain_of(index + 1)]);
  }

private:
  using SlotView<Real, Layout>::stride;

  SNAPSWEEP_KERNEL double* start_at(int offset) const {
    return detail::kept_in_register(this->tile + this->lane + (offset * stride));
  }
  SNAPSWEEP_KERNEL double* at(double* start, std::size_t bytes) const {
    return detail::aligned_for_pairs(start) + (static_cast<std::ptrdiff_t>(bytes / sizeof(double)) * stride);
  }
  template <template <class> class Record>
  SNAPSWEEP_KERNEL Table<Real, Record<Real>, ModelRow<Real>> of_model(std::size_t bytes) const {
    return {at(model_, bytes), stride};
  }
  template <template <class> class Record>
  SNAPSWEEP_KERNEL Table<Real, Record<Real>> after_model(int offset) const {
    return {at(move_, offset * sizeof(double)), stride};
  }
  template <template <class> class Record>
  SNAPSWEEP_KERNEL Table<Real, Record<Real>, WorkRow<Real>> of_work(std::size_t bytes) const {
    return {at(work_, bytes), stride};
  }
  template <template <class> class Record>
  SNAPSWEEP_KERNEL NarrowTable<Real, Record, WorkRow<Real>> narrow(std::size_t bytes) const {
    return {at(work_, bytes), stride};
  }
  SNAPSWEEP_KERNEL Unknowns<Real> vector_at(std::size_t bytes) const {
    return {at(move_, (Layout::unknown_rows * sizeof(double)) + bytes), stride};
  }

  double* model_ = start_at(Layout::model_rows);
  double* move_ = start_at(layout.move);
  double* work_ = start_at(layout.work_rows);
};

}  // namespace snapsweep::kernels::arch
