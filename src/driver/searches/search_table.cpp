#include "src/driver/searches/search_table.hpp"

#include "src/driver/searches/sought.hpp"

namespace snapsweep::estimates {

SearchTable::SearchTable(const Problem& problem, const std::string& name)
    : problem_(problem),
      table_(parameters_of_groups(problem), name,
             {"goal", fmt::format("Row of the {} table", name), problem.envelope().groups(), {}}) {}

std::vector<double> SearchTable::values_of(std::int64_t group, std::int64_t member,
                                           std::span<const double> found) const {
  std::vector<double> values =
      values_at(problem_, problem_.design(), problem_.envelope().grid_point(group, member), {});
  problem_.put_sought(found, values);
  return values;
}

CaseTable SearchTable::median_case(CaseValues values) const {
  return cases_at(problem_, values, {reliability::Point(0.0, problem_.design().random().size())});
}

}  // namespace snapsweep::estimates
