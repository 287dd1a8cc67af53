// The first rank sends the study, then tables of cases, then an empty message. Each of the first
// two kinds gets one answer, which starts with the text of any failure.
#include "src/driver/remote.hpp"

#include "snapsweep/snapsweep.hpp"
#include "src/driver/choose_backend.hpp"
#include "src/driver/message.hpp"

namespace snapsweep {

namespace {

template <class Answer>
Answer answer_of(Cluster& cluster, int rank) {
  std::string failure;
  Answer answer;
  Message(cluster.receive(rank)).pass(failure).pass(answer);
  if (!failure.empty()) {
    throw MachineError(fmt::format("rank {}: {}", rank, failure));
  }
  return answer;
}

template <class Work>
void answer_with(Cluster& cluster, Work work) {
  std::string failure;
  decltype(work()) answer;
  try {
    answer = work();
  } catch (const std::exception& error) {
    failure = error.what();
  }
  cluster.send(0, Message().pass(failure).pass(answer).bytes());
}

}  // namespace

void recruit(Cluster& cluster, const Problem& problem, std::vector<Analyst>& analysts,
             std::vector<std::string>& processors) {
  Sources sources = problem.settings().sources();
  const std::string study = Message().pass(sources).bytes();
  for (int rank = 1; rank < cluster.size(); ++rank) {
    cluster.send(rank, study);
  }
  std::exception_ptr failure;
  for (int rank = 1; rank < cluster.size(); ++rank) {
    try {
      processors.push_back(answer_of<std::string>(cluster, rank));
    } catch (const MachineError&) {
      failure = std::current_exception();  // after the others' answers, or they would wait for ever
    }
    const auto analyse = [&cluster, rank](const CaseTable& cases) {
      CaseTable sent = cases;
      cluster.send(rank, Message().pass(sent.values()).bytes());
      return answer_of<Block>(cluster, rank);
    };
    analysts.push_back(
        {analyse, {.least_cases = 1, .most_cases = 1 << 17, .most_bytes = std::size_t{32} << 20, .seconds = 1}});
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void serve(Cluster& cluster, const ComputeOptions& options) {
  std::string request = cluster.receive(0);
  if (request.empty()) {
    return;
  }
  std::unique_ptr<Problem> problem;
  Backend backend;
  std::unique_ptr<Workers> workers;
  answer_with(cluster, [&] {
    Sources sources;
    Message(request).pass(sources);
    problem = std::make_unique<Problem>(std::move(sources));
    backend = choose_backend(*problem, probe_cases(*problem), options, cluster.local_rank());
    workers = std::make_unique<Workers>(*problem, analysts_of(*problem, backend), [](std::int64_t) {});
    return backend.processor();
  });
  while (!(request = cluster.receive(0)).empty()) {
    answer_with(cluster, [&] {
      CaseTable cases(problem->settings(), 0);
      Message(request).pass(cases.values());
      return workers->analyse(cases);
    });
  }
}

void dismiss(Cluster& cluster) {
  for (int rank = 1; rank < cluster.size(); ++rank) {
    cluster.send(rank, "");
  }
}

}  // namespace snapsweep
