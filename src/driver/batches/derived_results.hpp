// The results that a study adds to its model's: those of [results], and the utilisations of [checks].
#pragma once

#include "src/design/design.hpp"
#include "src/driver/batches/quantity.hpp"

namespace snapsweep {

class DerivedResults {
public:
  explicit DerivedResults(const Settings& settings);

  /// `names`, and all that the formulas of those results name in turn.
  std::vector<std::string> with_parts(std::vector<std::string> names) const;

  /// Appends these results to a model's variables. Call it once, before those that follow.
  void join(std::vector<Variable>& variables);

  /// For the rows of a block that have been analysed.
  void fill(const CaseTable& cases, Block& block) const;

  /// Whether a case is meant to have the result at `place`. That of a check is only for its combinations.
  bool applies(std::size_t place, CaseValues values) const;

  /// A line for each check, with its result, a colon, and the result that says where it governs if there is one.
  std::string check_places(const std::vector<Variable>& variables) const;

private:
  enum class Kind : std::uint8_t { formula, check, largest_check };

  struct Entry {
    Kind kind;
    std::string name;
    std::string key;
    std::vector<Formula> formulas;   ///< its one, or a demand and a capacity
    std::vector<bool> combinations;  ///< those that a check is for, if not for all
    std::vector<Quantity> quantities;
    std::size_t place = 0;  ///< among the variables
  };

  void add_check(const std::string& name);
  std::vector<std::string> parts_of(const Entry& entry) const;
  void put_in_order(std::size_t index, std::vector<std::size_t>& chain);
  bool applies(const Entry& entry, CaseValues values) const;
  double value_of(const Entry& entry, CaseValues values, Status status, const Quantity::Results& results) const;

  const Settings& settings_;
  const Setting* combination_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> order_;  ///< each after those that it needs
};

}  // namespace snapsweep
