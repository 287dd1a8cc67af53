// The teams of a GPU, as kernels/core/team.hpp describes them. A block of threads holds the teams of `cases` slots, and
// `apart` gives each slot threads of its own, for work that the other slots need not do.
#pragma once

#include "kernels/core/table.hpp"
#include "kernels/core/team.hpp"

namespace snapsweep::cuda_device {

inline constexpr int warp_size = 32;

namespace detail {

/// The calls that follow from which member a thread is, and from how the members meet.
template <class Team, int size = warp_size>
struct Members {
  /// Most loops make one pass, and this form has nothing to prepare for a loop that makes none.
  template <class Work>
  __device__ __forceinline__ void each(int count, Work work) const {
    int index = Team::member();
    SNAPSWEEP_ROLLED
    do {
      if (index < count) {
        work(index);
      }
      index += size;
    } while (index < count);
    Team::meet();
  }

  template <class Work>
  __device__ __forceinline__ void lead(Work work) const {
    if (Team::member() == 0) {
      work();
    }
    Team::meet();
  }
};

/// A warp, as the teams of so many `cases`.
template <int cases>
struct Warp : Members<Warp<cases>, warp_size / cases> {
  __device__ static int member() { return static_cast<int>(threadIdx.x % warp_size / cases); }
  __device__ static void meet() { __syncwarp(); }
};

}  // namespace detail

/// One thread for a case.
struct Solo : kernels::Alone {
  static constexpr int cases = warp_size;
  static constexpr int threads = cases;
  static constexpr int least_blocks = 1;  ///< on a multiprocessor, which bounds the registers

  struct Board {};

  __device__ explicit Solo(Board& /*board*/) {}
  __device__ static int lane() { return static_cast<int>(threadIdx.x); }

  template <class Work>
  __device__ __forceinline__ void apart(Work work) const {
    work(kernels::Alone(), lane());
  }
};

/// 32 threads for a case, in step with those of three others. Each warp has eight members of each team. So all four
/// leaders share one warp, as do the members of a short loop, and the other warps issue nothing for those.
class Squad : public detail::Members<Squad> {
public:
  static constexpr int cases = 4;
  static constexpr int abreast = warp_size / cases;
  static constexpr int threads = cases * warp_size;
  static constexpr int least_blocks = 2;

  /// In shared memory, where the members add up what they have found.
  struct alignas(16) Board {
    static constexpr int most_totals = 22;
    static constexpr int most_listed = 512;

    union {
      double shares[abreast][cases][warp_size + 2];  // the spare ones spread the rows over the banks
      int list[most_listed * cases];
    };
    double totals[cases][most_totals];
    int listed;
  };

  __device__ explicit Squad(Board& board) : board_(board) {}
  __device__ static int lane() { return static_cast<int>(threadIdx.x % cases); }
  __device__ static int member() { return static_cast<int>(threadIdx.x / cases); }
  __device__ static void meet() { __syncthreads(); }
  __device__ static bool needs(bool flag) { return __any_sync(~0U, flag) != 0; }

  template <class Work>
  __device__ __forceinline__ void few(Work work) const {
    if (member() < abreast) {
      work(detail::Warp<cases>());
    }
    meet();
  }

  /// Calls `work(lane, index)` wherever `wanted(lane, index)`. All four teams pool that, so that it fills as few warps
  /// as it can. Each warp lists one case's, which keeps them together, since they tend to take the same branches.
  template <class Test, class Work>
  __device__ __forceinline__ void pool(int count, Test wanted, Work work) const {
    SNAPSWEEP_ROLLED
    for (int first = 0; first < count; first += Board::most_listed) {
      if (threadIdx.x == 0) {
        board_.listed = 0;
      }
      meet();
      const auto own_lane = static_cast<int>(threadIdx.x / warp_size);
      detail::Warp<1>().each(min(count - first, Board::most_listed), [&](int index) {
        if (wanted(own_lane, first + index)) {
          board_.list[atomicAdd(&board_.listed, 1)] = ((first + index) * cases) + own_lane;
        }
      });
      meet();
      SNAPSWEEP_ROLLED
      for (auto place = static_cast<int>(threadIdx.x); place < board_.listed; place += threads) {
        const auto item = static_cast<unsigned>(board_.list[place]);
        work(static_cast<int>(item % cases), static_cast<int>(item / cases));
      }
      meet();
    }
  }

  template <class Totals>
  __device__ __forceinline__ const Totals& total(const Totals& own) const {
    constexpr int fields = kernels::fields_in<Totals>;
    static_assert(fields <= Board::most_totals);
    fold<0, Totals::sums>(own, [](double a, double b) { return a + b; });
    // Numbers that are not negative have the order of their bits, which spares the slow pipe of double precision.
    fold<Totals::sums, fields>(own, [](double a, double b) {
      return __longlong_as_double(llmax(__double_as_longlong(a), __double_as_longlong(b)));
    });
    return *reinterpret_cast<const Totals*>(board_.totals[lane()]);
  }

  template <class Work>
  __device__ __forceinline__ void apart(Work work) const {
    meet();
    work(detail::Warp<1>(), static_cast<int>(threadIdx.x / warp_size));
    meet();
  }

private:
  /// The first warp does it, with a field for each of its members.
  template <int first, int end, class Totals, class Combine>
  __device__ __forceinline__ void fold(const Totals& own, Combine combine) const {
    if constexpr (constexpr int count = end - first < abreast ? end - first : abreast; count > 0) {
#pragma unroll
      for (int field = 0; field < count; ++field) {
        board_.shares[field][lane()][member()] = kernels::member_of<double>(own, first + field);
      }
      meet();
      if (member() < count) {
        const double* const shares = board_.shares[member()][lane()];
        double evens = shares[0];
        double odds = shares[1];
#pragma unroll
        for (int other = 2; other < warp_size; other += 2) {
          evens = combine(evens, shares[other]);
          odds = combine(odds, shares[other + 1]);
        }
        board_.totals[lane()][first + member()] = combine(evens, odds);
      }
      meet();
      fold<first + count, end>(own, combine);
    }
  }

  Board& board_;
};

/// The next of the numbers that all teams draw from `counter`.
__device__ inline int draw(int* counter) { return atomicAdd(counter, 1); }

}  // namespace snapsweep::cuda_device
