#include <unistd.h>

#include <algorithm>
#include <chrono>

#include "snapsweep/snapsweep.hpp"
#include "src/driver/batches/choose_backend.hpp"
#include "src/driver/batches/workers.hpp"
#include "src/driver/blueprint.hpp"
#include "src/driver/carry_over.hpp"
#include "src/driver/estimates.hpp"
#include "src/results/file/memory_result.hpp"
#include "src/results/file/output_file.hpp"
#include "src/results/statistics.hpp"

namespace snapsweep {

namespace {

Selection selection_of(const Problem& problem, const RunOptions& options) {
  Selection selection = Selection::parse(options.only, problem.design().cases()).shard(options.shard);
  if (problem.question().runs_own_analyses() && !(options.only.empty() && options.shard.empty())) {
    Origin::of(options.shard.empty() ? "--only" : "--shard")
        .refuse("",
                "this study's estimates choose their own analyses, and cannot be split. Use mpirun to share them out");
  }
  return selection;
}

std::unique_ptr<ResultFile> held_in_memory(const Blueprint& blueprint) {
  const double memory = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  if (blueprint.bytes() > memory) {
    throw InputError(
        fmt::format("the result takes {}, and the machine has {} of memory. Give an output file, or store "
                    "fewer points or cases",
                    in_bytes(blueprint.bytes()), in_bytes(memory)));
  }
  return std::make_unique<MemoryResult>(blueprint);
}

class Run {
public:
  Run(const Problem& problem, const RunOptions& options)
      : problem_(problem), options_(options), selection_(selection_of(problem, options)) {
    if (options.output.empty()) {
      if (options.existing == Existing::resume) {
        throw InputError("resume needs the output that is to be finished");
      }
      return;
    }
    output_ = std::make_unique<OutputFile>(options.output, problem.settings().sources().files_read);
    if (output_->exists() && options.existing == Existing::refuse) {
      Origin::of(options.output.string())
          .refuse("", "is there already. Use --force to replace it, or --resume to finish it");
    }
    if (output_->exists() && options.existing == Existing::resume) {
      reopen();
    }
  }

  /// Returns the result if that is held in memory. A file is closed, to be read anew.
  std::shared_ptr<const ResultFile> perform() {
    std::ranges::for_each(problem_.findings(), options_.compute.on_note);
    Cluster* cluster = options_.cluster;
    const Backend backend = choose_backend(problem_, analyses_of(problem_), options_.compute,
                                           cluster != nullptr ? std::optional(cluster->local_rank()) : std::nullopt);
    std::vector<Analyst> analysts = analysts_of(problem_, backend);
    std::vector<std::string> processors{backend.processor()};
    if (cluster != nullptr) {
      recruit(*cluster, problem_, analysts, processors);
    }
    Workers workers(problem_, std::move(analysts), [this](std::int64_t analysed) {
      if (is_draft_ && (!output_->exists() || std::chrono::steady_clock::now() - start_ > grace)) {
        publish();
      }
      progress_.done = progress_.resumed + analysed - estimates_analyses_;
      options_.compute.on_progress(progress_);
    });
    if (!file_) {
      const Blueprint blueprint = blueprint_of(problem_, selection_, backend);
      file_ = output_ ? output_->create(blueprint) : held_in_memory(blueprint);
      write_design(problem_, selection_, *file_);
      is_draft_ = output_ != nullptr;
    }
    ResultFile& file = *file_;
    // The cases come last, so one that is done vouches for the estimates.
    if (problem_.question().runs_own_analyses() && progress_.resumed == 0) {
      run_estimates(file, workers);
    }
    if (is_draft_) {
      publish();
    }
    progress_.total = selection_.rows();
    if (progress_.resumed < progress_.total) {
      note_processors(file, processors);
      run_cases(file, workers);
    }
    if (selection_.rows() == problem_.design().cases()) {
      estimates::estimate_from_cases(problem_, file);
    }
    remove_journal();
    return output_ ? nullptr : file_;
  }

private:
  /// Estimates may still refuse a study, which they do early. Until then, the file that it replaces stays.
  static constexpr std::chrono::seconds grace{2};

  void reopen() {
    const Origin origin = Origin::of(options_.output.string());
    file_ = ResultFile::open(options_.output, ResultFile::Access::write);
    const ResultFile& file = *file_;
    if (!Settings(file.sources(), model_keys()).mean_the_same_as(problem_.settings())) {
      origin.refuse("", "holds a different study, so it cannot be resumed with this one");
    }
    if (file.attribute("selection") != selection_.text()) {
      origin.refuse("", fmt::format("holds the cases {:.60}. Resume it with the same --only and --shard",
                                    file.attribute("selection")));
    }
    progress_.resumed = selection_.rows() - count_pending(file);
    bring_up_to_date();
  }

  /// A file of an earlier release is written anew, and replaced only once its copy is whole.
  void bring_up_to_date() {
    const ResultFile& old = *file_;
    Blueprint blueprint = blueprint_of(problem_, selection_, backend_of(old));
    if (is_up_to_date(old, blueprint)) {
      return;
    }
    allow_for(old, blueprint);
    std::unique_ptr<ResultFile> copy = output_->create(blueprint);
    write_design(problem_, selection_, *copy);
    carry_over_cases(old, {0, selection_.rows()}, blueprint, 0, *copy);
    carry_over_estimates(old, blueprint, *copy);
    output_->publish();
    file_ = std::move(copy);
  }

  void publish() {
    output_->publish();
    is_draft_ = false;
  }

  void remove_journal() const {
    std::error_code ignored;
    if (output_ && problem_.question().runs_own_analyses()) {
      std::filesystem::remove(estimates::Journal::beside(options_.output), ignored);
    }
  }

  void run_estimates(ResultFile& file, Workers& workers) {
    const bool is_new = is_draft_;
    try {
      auto journal =
          output_ ? estimates::Journal(estimates::Journal::beside(options_.output), !is_new) : estimates::Journal();
      if (const std::vector<double> sought = estimates::estimate_by_analyses(problem_, workers, journal, file);
          !sought.empty()) {
        write_design(problem_, selection_, file, sought);
      }
    } catch (const InputError&) {
      remove_journal();
      if (is_new && !is_draft_) {
        std::filesystem::remove(options_.output);
      }
      throw;
    } catch (...) {
      if (is_draft_) {
        remove_journal();
      }
      throw;
    }
    estimates_analyses_ = workers.analysed();
  }

  void note_processors(ResultFile& file, const std::vector<std::string>& processors) const {
    for (const std::string& processor : processors) {
      file.add_processor(processor);
    }
    if (file.processors().size() > 1) {
      options_.compute.on_note(
          "The cases of this file run on different kinds of processor, whose last digits may differ.");
    }
  }

  static Stretch first_pending(const ResultFile& file, Stretch rows) {
    const std::vector<double> status = file.read(status_variable(), rows).real;
    constexpr auto pending = static_cast<double>(Status::pending);
    const auto first = std::ranges::find(status, pending);
    return {rows.first + (first - status.begin()),
            std::find_if(first, status.end(), [](double each) { return each != pending; }) - first};
  }

  /// As Problem::cases takes them.
  std::vector<double> sought_in(const ResultFile& file) const {
    const std::vector<const Setting*>& keys = problem_.question().sought;
    std::vector<double> all(keys.size() * static_cast<std::size_t>(selection_.rows()));
    for (std::size_t key = 0; key < keys.size(); ++key) {
      const std::vector<double> column =
          file.read(parameter_variable("cases", *keys[key]), {0, selection_.rows()}).real;
      for (std::size_t row = 0; row < column.size(); ++row) {
        all[(row * keys.size()) + key] = column[row];
      }
    }
    return all;
  }

  void run_cases(ResultFile& file, Workers& workers) const {
    const std::vector<Variable>& variables = problem_.variables();
    const std::vector<double> sought = sought_in(file);
    Job job{.rows = selection_.rows(),
            .cases = [&](Stretch rows) { return problem_.cases(selection_, rows, sought); },
            .deliver =
                [&](Stretch rows, const Block& block) {
                  for (const auto& [row, why] : block.reasons) {
                    if (!why.empty()) {
                      file.offer_reason(
                          block.status(row),
                          reason_of_case(selection_.case_at(rows.first + static_cast<std::int64_t>(row)), why));
                    }
                  }
                  write_block(variables, rows.first, block, file);
                }};
    if (progress_.resumed > 0) {
      job.next_open = [&file](Stretch rows) { return first_pending(file, rows); };
    }
    workers.run(job);
    options_.compute.on_progress({progress_.total, progress_.total, progress_.resumed});
    // These point to a fault in the study, which even a quiet run should tell of.
    for (const Status status : {Status::invalid, Status::not_converged, Status::mechanism, Status::uncertain}) {
      if (const std::string reason = file.reason(status); !reason.empty()) {
        options_.compute.on_note(reason);
      }
    }
  }

  const Problem& problem_;
  const RunOptions& options_;
  Selection selection_;
  std::unique_ptr<OutputFile> output_;  ///< unless the result is held in memory
  std::shared_ptr<ResultFile> file_;
  bool is_draft_ = false;  ///< the file has not yet taken its name
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Progress progress_;
  std::int64_t estimates_analyses_ = 0;
};

}  // namespace

Results run(const Study& study, const RunOptions& options) {
  std::shared_ptr<const ResultFile> held = Run(study.problem(), options).perform();
  return held ? Results(std::move(held)) : Results(options.output);
}

}  // namespace snapsweep
