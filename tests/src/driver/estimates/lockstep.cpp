#include "src/driver/estimates/lockstep.hpp"

#include "src/models/common/model.hpp"
#include "tests/src/driver/estimates/studies.hpp"

namespace snapsweep::test {
namespace {

const Settings& any_settings() {
  static const Settings settings(Sources::from_text(random_strut, "."), model_keys());
  return settings;
}

/// Task n makes n + 1 calls, each with one case that holds n.
void call_for_own_number(std::int64_t task, const estimates::Analyse& analyse) {
  CaseTable own(any_settings(), 1);
  own.row(0)[0] = static_cast<double>(task);
  for (std::int64_t call = 0; call <= task; ++call) {
    if (analyse(own) != Numbers{own[0][0]}) {
      throw std::logic_error("a task got another's answer");
    }
  }
}

TEST_CASE("tasks in lockstep share their batches in order, and a finished one is replaced at once") {
  std::vector<Numbers> batches;
  const auto echo = [&batches](const CaseTable& cases) {
    Numbers& batch = batches.emplace_back();
    for (std::size_t row = 0; row < cases.size(); ++row) {
      batch.push_back(cases[row][0]);
    }
    return batch;
  };
  estimates::run_in_lockstep(4, 3, echo, call_for_own_number);
  CHECK(batches == std::vector<Numbers>{{0, 1, 2}, {1, 2, 3}, {2, 3}, {3}, {3}});
}

TEST_CASE("a failed batch ends all tasks in lockstep, and reaches the caller") {
  const auto fail = [](const CaseTable&) -> Numbers { throw MachineError("lost"); };
  CHECK_THROWS_AS(estimates::run_in_lockstep(50, 8, fail, call_for_own_number), MachineError);
}

}  // namespace
}  // namespace snapsweep::test
