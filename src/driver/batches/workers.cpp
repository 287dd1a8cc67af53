#include "src/driver/batches/workers.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace snapsweep {

std::vector<Analyst> analysts_of(const Problem& problem, const Backend& backend) {
  std::vector<Analyst> analysts;
  for (const std::unique_ptr<Engine>& engine : backend.engines) {
    analysts.push_back({[&problem, &engine = *engine](const CaseTable& cases, Block spent) {
                          return problem.analyse(cases, engine, std::move(spent));
                        },
                        engine->appetite()});
  }
  return analysts;
}

/// The threads of one job. The first failure stops the handing out of blocks.
class Workers::Shift {
public:
  Shift(Workers& workers, const Job& job) : workers_(workers), job_(job) {}

  void run() {
    std::vector<std::jthread> threads;
    guarded([&] {
      const auto wanted = std::min(workers_.analysts_.size(), static_cast<std::size_t>(job_.rows));
      for (std::size_t index = 0; index < wanted; ++index) {
        threads.emplace_back([this, index] {
          guarded([this, index] { work(index); });
          const std::scoped_lock lock(state_mutex_);
          ++threads_done_;
          changed_.notify_one();
        });
      }
      do {
        workers_.heartbeat_(workers_.analysed_);
      } while (!wait_for(threads.size()));
    });
    threads.clear();
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  template <class Action>
  void guarded(Action action) {
    try {
      action();
    } catch (...) {
      const std::scoped_lock lock(state_mutex_);
      failure_ = failure_ ? failure_ : std::current_exception();
      stopping_ = true;
    }
  }

  bool wait_for(std::size_t threads) {
    std::unique_lock lock(state_mutex_);
    return changed_.wait_for(lock, std::chrono::milliseconds(100), [&] { return threads_done_ == threads; });
  }

  /// Blocks shrink towards the end, so that all threads finish together.
  Stretch take(std::size_t most, std::size_t least) {
    const std::scoped_lock lock(job_mutex_);
    const auto analysts = static_cast<std::int64_t>(workers_.analysts_.size());
    const std::int64_t fair = std::min<std::int64_t>((job_.rows + analysts - 1) / analysts,
                                                     std::max<std::int64_t>(static_cast<std::int64_t>(least), 64));
    while (!stopping_ && next_ < job_.rows) {
      const std::int64_t left = job_.rows - next_;
      const std::int64_t share = analysts == 1 ? left : std::max(left / (2 * analysts), fair);
      const Stretch offered{next_, std::min({static_cast<std::int64_t>(most), share, left})};
      const Stretch open = job_.next_open ? job_.next_open(offered) : offered;
      next_ = open.end();
      if (open.count > 0) {
        return open;
      }
    }
    return {};
  }

  /// A block takes about the time that its analyst asks for, which bounds the work that a crash loses.
  void work(std::size_t index) {
    const auto& [analyse, appetite] = workers_.analysts_[index];
    std::size_t case_bytes = 0;
    for (const Variable& variable : workers_.problem_.variables()) {
      case_bytes += variable.row_bytes();
    }
    const auto most =
        static_cast<double>(std::clamp<std::size_t>(appetite.most_bytes / case_bytes, 16, appetite.most_cases));
    const double least = std::min(static_cast<double>(appetite.least_cases), most);
    std::size_t& size = workers_.block_sizes_[index];
    size = std::max(size, static_cast<std::size_t>(least));
    Block block;
    for (Stretch rows = take(size, appetite.least_cases); rows.count > 0; rows = take(size, appetite.least_cases)) {
      const auto start = std::chrono::steady_clock::now();
      block = analyse(job_.cases(rows), std::move(block));
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
      const double fitting = static_cast<double>(rows.count) * appetite.seconds / (spent.count() + 1e-6);
      size = static_cast<std::size_t>(std::clamp(std::min(fitting, 16 * static_cast<double>(size)), least, most));

      const std::scoped_lock lock(job_mutex_);
      job_.deliver(rows, block);
      workers_.analysed_ += rows.count;
    }
  }

  Workers& workers_;
  const Job& job_;
  std::mutex job_mutex_;
  std::int64_t next_ = 0;
  std::mutex state_mutex_;
  std::condition_variable changed_;
  std::size_t threads_done_ = 0;
  std::atomic<bool> stopping_ = false;
  std::exception_ptr failure_;
};

Workers::Workers(const Problem& problem, std::vector<Analyst> analysts, std::function<void(std::int64_t)> heartbeat)
    : problem_(problem),
      analysts_(std::move(analysts)),
      block_sizes_(analysts_.size()),
      heartbeat_(std::move(heartbeat)) {}

void Workers::run(const Job& job) { Shift(*this, job).run(); }

Job Job::over(const CaseTable& table) {
  return {.rows = std::ssize(table), .cases = [&table](Stretch rows) {
            return table.part(static_cast<std::size_t>(rows.first), static_cast<std::size_t>(rows.count));
          }};
}

Block Workers::analyse(const CaseTable& cases) {
  Block all(problem_.variables(), cases.size());
  Job job = Job::over(cases);
  job.deliver = [&all](Stretch rows, const Block& block) { all.insert(static_cast<std::size_t>(rows.first), block); };
  run(job);
  return all;
}

}  // namespace snapsweep
