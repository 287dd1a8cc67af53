#include <cstdlib>
#include <string_view>

#include "snapsweep/errors.hpp"
#include "src/cli/commands.hpp"

#ifdef SNAPSWEEP_WITH_MPI
#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <thread>
#endif

namespace snapsweep::cli {

namespace {

const char* environment(const char* name) {
  return std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread has started yet
}

bool is_above_one(const char* name) {
  return environment(name) != nullptr && std::string_view(environment(name)) != "1";
}

#ifdef SNAPSWEEP_WITH_MPI

/// MPI's default handler ends the job on any error, so its calls return none.
class MpiCluster final : public Cluster {
public:
  MpiCluster() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) {
      throw MachineError("this MPI library cannot be called from threads. Use --shard");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_rank(machine, &local_rank_);
    MPI_Comm_free(&machine);
  }
  ~MpiCluster() override { MPI_Finalize(); }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  int local_rank() const override { return local_rank_; }

  void send(int to, const std::string& message) override {
    MPI_Request request = MPI_REQUEST_NULL;
    poll([&](int& done) {
      if (request == MPI_REQUEST_NULL) {
        MPI_Isend(message.data(), static_cast<int>(message.size()), MPI_BYTE, to, 0, MPI_COMM_WORLD, &request);
      }
      MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    });
  }

  std::string receive(int from) override {
    std::string message;
    MPI_Request request = MPI_REQUEST_NULL;
    poll([&](int& done) {
      MPI_Status status{};
      MPI_Iprobe(from, 0, MPI_COMM_WORLD, &done, &status);
      if (done != 0) {
        int size = 0;
        MPI_Get_count(&status, MPI_BYTE, &size);
        message.resize(static_cast<std::size_t>(size));
        MPI_Irecv(message.data(), size, MPI_BYTE, from, 0, MPI_COMM_WORLD, &request);
      }
    });
    poll([&request](int& done) { MPI_Test(&request, &done, MPI_STATUS_IGNORE); });
    return message;
  }

private:
  /// MPI's own waiting spins, which would take a core from the analyses.
  template <class Test>
  void poll(Test test) {
    using namespace std::chrono_literals;
    for (auto pause = 20us;; pause = std::min(pause + 20us, 2000us)) {
      int done = 0;
      {
        const std::scoped_lock lock(mutex_);
        test(done);
      }
      if (done != 0) {
        return;
      }
      std::this_thread::sleep_for(pause);
    }
  }

  int rank_ = 0;
  int size_ = 1;
  int local_rank_ = 0;
  std::mutex mutex_;
};

#endif

}  // namespace

std::unique_ptr<Cluster> join_cluster(bool has_shard) {
  const bool by_slurm =
      is_above_one("PMI_SIZE") || (environment("PMIX_RANK") != nullptr && is_above_one("SLURM_STEP_NUM_TASKS"));
  if (!is_above_one("OMPI_COMM_WORLD_SIZE") && (has_shard || !by_slurm)) {
    return nullptr;
  }
#ifdef SNAPSWEEP_WITH_MPI
  return std::make_unique<MpiCluster>();
#else
  if (has_shard) {
    return nullptr;
  }
  throw MachineError(
      "this snapsweep was built without MPI. Build it with Open MPI installed, or use --shard or --no-mpi");
#endif
}

bool have_one_task(Cluster& cluster, const std::string& task, const std::string& setting) {
  if (cluster.rank() > 0) {
    cluster.send(0, task);
    cluster.send(0, setting);
    return cluster.receive(0) == "same";
  }
  bool same = true;
  for (int rank = 1; rank < cluster.size(); ++rank) {
    const std::string its_task = cluster.receive(rank);
    const std::string its_setting = cluster.receive(rank);
    same = same && its_task == task && (its_setting.empty() || its_setting == setting);
  }
  for (int rank = 1; rank < cluster.size(); ++rank) {
    cluster.send(rank, same ? "same" : "different");
  }
  return same;
}

}  // namespace snapsweep::cli
