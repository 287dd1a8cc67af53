#include "src/driver/estimates/lockstep.hpp"

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <thread>

namespace snapsweep::estimates {

namespace {

class Lockstep {
public:
  Lockstep(std::int64_t tasks, const std::function<void(std::int64_t, const Analyse&)>& task)
      : tasks_(tasks), task_(task) {}

  void run(std::int64_t at_once, const Analyse& analyse) {
    std::vector<std::jthread> threads;
    std::unique_lock lock(mutex_);
    try {
      start(at_once, threads);
      while (all_wait(lock)) {
        answer(analyse);
      }
    } catch (...) {
      failure_ = std::current_exception();
    }
    answered_.notify_all();
    lock.unlock();
    threads.clear();
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  struct Cancelled {};

  struct Request {
    const CaseTable* cases;
    std::optional<std::vector<double>> answer;
  };

  /// A limit on threads only makes the batches smaller.
  void start(std::int64_t count, std::vector<std::jthread>& threads) {
    try {
      for (; working_ < static_cast<std::size_t>(count); ++working_) {
        threads.emplace_back([this] { work(); });
      }
    } catch (const std::system_error&) {
      if (threads.empty()) {
        throw;
      }
    }
  }

  bool all_wait(std::unique_lock<std::mutex>& lock) {
    asked_.wait(lock, [this] { return requests_.size() == working_; });
    return working_ > 0 && !failure_;
  }

  void answer(const Analyse& analyse) {
    CaseTable all = requests_.begin()->second->cases->part(0, 0);
    for (const auto& [task, request] : requests_) {
      all.append(*request->cases);
    }
    const std::vector<double> found = analyse(all);
    const std::size_t width = found.size() / all.size();
    auto next = found.begin();
    for (const auto& [task, request] : requests_) {
      const auto end = next + static_cast<std::ptrdiff_t>(width * request->cases->size());
      request->answer.emplace(next, end);
      next = end;
    }
    requests_.clear();
    answered_.notify_all();
  }

  std::vector<double> ask(std::int64_t task, const CaseTable& cases) {
    if (cases.size() == 0) {
      return {};
    }
    Request request{&cases, std::nullopt};
    std::unique_lock lock(mutex_);
    requests_[task] = &request;
    asked_.notify_one();
    answered_.wait(lock, [&] { return request.answer || failure_; });
    if (!request.answer) {
      requests_.erase(task);
      throw Cancelled();
    }
    return std::move(*request.answer);
  }

  void work() {
    std::unique_lock lock(mutex_);
    while (next_ < tasks_ && !failure_) {
      const std::int64_t task = next_++;
      lock.unlock();
      std::exception_ptr thrown;
      try {
        task_(task, [this, task](const CaseTable& cases) { return ask(task, cases); });
      } catch (...) {
        thrown = std::current_exception();
      }
      lock.lock();
      failure_ = failure_ ? failure_ : thrown;
    }
    --working_;
    asked_.notify_one();
  }

  std::int64_t tasks_;
  const std::function<void(std::int64_t, const Analyse&)>& task_;
  std::mutex mutex_;
  std::condition_variable asked_;
  std::condition_variable answered_;
  std::int64_t next_ = 0;
  std::size_t working_ = 0;
  std::map<std::int64_t, Request*> requests_;
  std::exception_ptr failure_;
};

}  // namespace

void run_in_lockstep(std::int64_t tasks, std::int64_t at_once, const Analyse& analyse,
                     const std::function<void(std::int64_t, const Analyse&)>& task) {
  Lockstep(tasks, task).run(std::min(tasks, at_once), analyse);
}

std::int64_t tasks_at_once(double cases) {
  constexpr double batch_cases = 1 << 17;
  constexpr double most_threads = 256;
  return static_cast<std::int64_t>(std::clamp(batch_cases / cases, 4.0, most_threads));
}

}  // namespace snapsweep::estimates
