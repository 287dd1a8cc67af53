// A formula of a case's keys, variables and results.
#pragma once

#include <functional>

#include "src/results/file/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

class Quantity {
public:
  /// Gives the result that has this place among the variables.
  using Results = std::function<double(std::size_t)>;

  /// The numeric results among `variables` are those that the formula may name.
  Quantity(Formula formula, const Settings& settings, const std::vector<Variable>& variables);

  /// The places of those that it does name.
  std::vector<std::size_t> results() const;
  double operator()(CaseValues values, const Results& results) const;

private:
  struct Argument {
    bool is_result;
    std::size_t place;  ///< or its slot
  };

  Formula formula_;
  std::vector<Argument> arguments_;
};

}  // namespace snapsweep
