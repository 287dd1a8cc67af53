// The worst of the cases that one design must stand, from a result file.
#pragma once

#include <functional>
#include <span>

#include "src/results/file/result_file.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

class FileEnvelope {
public:
  struct Extremes {
    double least = not_given;
    double most = not_given;
    double least_case = not_given;
    double most_case = not_given;
  };

  /// The cases at one point of the other axes.
  struct Group {
    std::int64_t first_case = -1;
    std::int64_t cases = 0;      ///< that the file has
    Status status = Status::ok;  ///< the first that is not ok, and pending if the file lacks a case
    std::vector<Extremes> extremes;
  };

  explicit FileEnvelope(const ResultFile& file);

  /// The keys of the axes over which the worst is taken.
  const std::vector<std::string>& axes() const { return keys_; }

  /// That of a case.
  std::int64_t group_of(std::int64_t number) const;

  /// Calls `use` for each group that has a case in the file, with the extremes of `variables` in it.
  void for_each(std::span<const Variable> variables, const std::function<void(const Group&)>& use) const;

private:
  struct Axis {
    std::int64_t count;
    bool is_enveloped;
  };

  void gather(std::span<const Variable> variables, Stretch rows, std::int64_t first, std::span<Group> groups) const;

  const ResultFile& file_;
  std::vector<std::string> keys_;
  std::vector<Axis> axes_;  ///< from the innermost, which is that of the samples
  std::int64_t members_ = 1;
  std::int64_t groups_ = 1;
};

}  // namespace snapsweep
