// The first rank sends the study, the pieces of its table of cases, blocks of cases, and last an
// empty message. Each piece, the whole study and each block get one answer, which starts with the
// text of any failure.
#include <algorithm>

#include "snapsweep/snapsweep.hpp"
#include "src/driver/batches/choose_backend.hpp"
#include "src/driver/batches/message.hpp"
#include "src/driver/batches/workers.hpp"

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

/// A failure is thrown after the others' answers, or they would wait for ever.
std::vector<std::string> answers_of_all(Cluster& cluster) {
  std::vector<std::string> answers;
  std::exception_ptr failure;
  for (int rank = 1; rank < cluster.size(); ++rank) {
    try {
      answers.push_back(answer_of<std::string>(cluster, rank));
    } catch (const MachineError&) {
      failure = std::current_exception();
    }
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
  return answers;
}

void send_to_all(Cluster& cluster, const std::string& message) {
  for (int rank = 1; rank < cluster.size(); ++rank) {
    cluster.send(rank, message);
  }
}

void send_sources(Cluster& cluster, Sources sources) {
  NamedText cases = sources.cases.value_or(NamedText());
  std::size_t size = cases.text.size();
  send_to_all(cluster, Message().pass(sources).pass(cases.name).pass(size).bytes());
  for (SpoolReader reader(cases.text); !reader.done();) {
    send_to_all(cluster, reader.take_lines());
    answers_of_all(cluster);
  }
}

/// Nothing if this rank is dismissed first.
std::optional<Sources> receive_sources(Cluster& cluster) {
  std::string message = cluster.receive(0);
  if (message.empty()) {
    return std::nullopt;
  }
  Sources sources;
  NamedText cases;
  std::size_t size = 0;
  Message(message).pass(sources).pass(cases.name).pass(size);
  while (cases.text.size() < size) {
    message = cluster.receive(0);
    if (message.empty()) {
      return std::nullopt;
    }
    answer_with(cluster, [&] {
      cases.text.append(message);
      return std::string();
    });
  }
  if (size > 0) {
    sources.cases = std::move(cases);
  }
  return sources;
}

}  // namespace

void recruit(Cluster& cluster, const Problem& problem, std::vector<Analyst>& analysts,
             std::vector<std::string>& processors) {
  send_sources(cluster, problem.settings().sources());
  std::ranges::copy(answers_of_all(cluster), std::back_inserter(processors));
  for (int rank = 1; rank < cluster.size(); ++rank) {
    const auto analyse = [&cluster, rank](const CaseTable& cases, const Block& /*spent*/) {
      CaseTable sent = cases;
      cluster.send(rank, Message().pass(sent.values()).bytes());
      return answer_of<Block>(cluster, rank);
    };
    analysts.push_back(
        {analyse, {.least_cases = 1, .most_cases = 1 << 17, .most_bytes = std::size_t{32} << 20, .seconds = 1}});
  }
}

void serve(Cluster& cluster, const ComputeOptions& options) {
  std::optional<Sources> sources = receive_sources(cluster);
  if (!sources) {
    return;
  }
  std::unique_ptr<Problem> problem;
  Backend backend;
  std::unique_ptr<Workers> workers;
  answer_with(cluster, [&] {
    problem = std::make_unique<Problem>(std::move(*sources));
    backend = choose_backend(*problem, analyses_of(*problem), options, cluster.local_rank());
    workers = std::make_unique<Workers>(*problem, analysts_of(*problem, backend), [](std::int64_t) {});
    return backend.processor();
  });
  for (std::string request; !(request = cluster.receive(0)).empty();) {
    answer_with(cluster, [&] {
      CaseTable cases(problem->settings(), 0);
      Message(request).pass(cases.values());
      return workers->analyse(cases);
    });
  }
}

void dismiss(Cluster& cluster) { send_to_all(cluster, ""); }

}  // namespace snapsweep
