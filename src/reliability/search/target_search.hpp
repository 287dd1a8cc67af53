// Finds the value of a parameter at which something just meets a demand. It asks for values and is told what they
// achieve, so that many searches can share their batches.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "src/study/keys/parameter.hpp"

namespace snapsweep::reliability {

struct Trial {
  double value = not_given;
  double excess = not_given;  ///< of what it achieves over the demand. NaN if it achieves nothing
  double noise = 0;           ///< in that
};

/// Files hold the numbers of these two.
enum class Hit : std::uint8_t { ok, out_of_range, not_converged };
enum class Obstacle : std::uint8_t { not_monotonic, jump, no_response, uncertain_estimate, none };

class TargetSearch {
public:
  /// `scan` values, the ends among them, come first, and show whether the excess is monotonic. It ends once
  /// the value is known to 0.02%, or the excess is `close_enough` to zero.
  TargetSearch(double low, double high, int scan, double close_enough = 0);

  /// None once it has ended.
  const std::vector<double>& wanted() const { return wanted_; }
  void take(std::span<const Trial> trials);

  Hit hit() const { return hit_; }
  Obstacle obstacle() const { return obstacle_; }
  /// The nearest to the demand. Out of range, that is an end.
  const Trial& best() const { return best_; }
  /// From now on, a search that succeeds ends at a value whose excess is not above zero.
  void stay_below() { stays_below_ = true; }

private:
  void take_scan(std::span<const Trial> scan);
  void bracket(const Trial& low, const Trial& high);
  void take_first_excess();
  void narrow(const Trial& trial);
  void go_on();

  std::vector<double> wanted_;
  double least_width_;
  double close_enough_;
  bool stays_below_ = false;
  bool scanned_ = false;
  Trial low_;
  Trial high_;
  double first_excess_ = 0;  ///< the largest finite one at the ends of the first bracket of one magnitude
  double low_weight_ = 1;
  double high_weight_ = 1;
  bool replaced_low_ = false;  ///< in the last step
  int steps_ = 0;
  Trial best_;
  Hit hit_ = Hit::not_converged;
  Obstacle obstacle_ = Obstacle::none;
};

}  // namespace snapsweep::reliability
