#include "src/cli/commands.hpp"

#include <fmt/ranges.h>

#include <csignal>
#include <fstream>
#include <iostream>

#include "snapsweep/snapsweep.hpp"
#include "src/base/standard_streams.hpp"
#include "src/cli/progress_meter.hpp"

namespace snapsweep::cli {

namespace {

volatile std::sig_atomic_t stop_requested = 0;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

struct Stopped : std::exception {};

/// A second Ctrl-C ends the program at once, which the result file survives too.
void stop_on_signals() {
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) { stop_requested = 1; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGTERM, &action, nullptr);
  action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
  sigaction(SIGINT, &action, nullptr);
}

void print(const std::string& text) {
  if (!(std::cout << text << std::flush)) {
    throw MachineError("standard output cannot be written");
  }
}

int finish(const Results& results, bool quiet) {
  print(quiet ? "" : results.summary());
  return results.complete() ? exit_done : exit_unfinished;
}

/// As the user can type it.
std::string own_name() {
  std::error_code error;
  const std::filesystem::path near = std::filesystem::proximate("/proc/self/exe", error);
  return error || *near.begin() == ".." || !near.has_parent_path() ? "snapsweep" : near.string();
}

int run_study(Arguments& arguments) {
  RunOptions& options = arguments.run;
  const Study study = Study::load(arguments.files.front(), arguments.study);
  if (options.output.empty()) {
    const std::string shard = options.shard.empty() ? "" : "." + options.shard.substr(0, options.shard.find('/'));
    options.output = arguments.files.front().stem().string() + shard + ".h5";
  }
  ProgressMeter meter(arguments.quiet);
  bool cases_begun = false;
  options.compute.on_note = [&meter](const std::string& note) { meter.say(note); };
  options.compute.on_progress = [&](const Progress& progress) {
    cases_begun = progress.total > 0;
    meter.show(progress);
    if (stop_requested != 0) {
      throw Stopped();
    }
  };
  for (const std::string& note : study.notes()) {
    meter.say(note);
  }
  const auto how_to_go_on = [&] {
    std::error_code ignored;
    const bool is_kept = cases_begun || std::filesystem::exists(options.output.string() + ".journal", ignored);
    return is_kept ? "The finished work is kept in " + options.output.string() +
                         ". To go on, run the same command with --resume (and without --force)."
                   : "No case was written.";
  };
  try {
    const Results results = run(study, options);
    meter.clear();
    if (!arguments.quiet && results.case_count() > 1) {
      std::cerr << fmt::format("To look through the cases in a browser: {} explore {}\n", own_name(),
                               options.output.string());
    }
    return finish(results, arguments.quiet);
  } catch (const Stopped&) {
    meter.clear();
    std::cerr << "Stopped. " << how_to_go_on() << '\n';
    return exit_unfinished;
  } catch (const MachineError& error) {
    throw MachineError(std::string(error.what()) + "\n" + how_to_go_on());
  }
}

/// Ranks that share a task may still differ in their threads or their back end.
std::string task_of(const Arguments& arguments) {
  const StudyOptions& study = arguments.study;
  const RunOptions& run = arguments.run;
  return fmt::format("{}",
                     std::tuple(arguments.files.front().string(), study.cases.string(), study.columns, study.overrides,
                                run.output.string(), run.only, run.shard, static_cast<int>(run.existing)));
}

/// The same words may name other files in another folder, or on another machine.
std::string setting_of(const Arguments& arguments) {
  std::error_code error;
  const std::filesystem::path& study = arguments.files.front();
  if (!std::filesystem::is_regular_file(study, error)) {
    return {};
  }
  std::string head(std::size_t{1} << 16, '\0');
  std::ifstream(study).read(head.data(), std::ssize(head));
  const bool is_result = head.starts_with("\x89HDF");  // which the first rank may be about to change
  return fmt::format("{} {}", std::filesystem::current_path(error).string(),
                     is_result ? 0 : std::hash<std::string>()(head));
}

int run_on_cluster_or_alone(Arguments& arguments) {
  stop_on_signals();
  std::unique_ptr<Cluster> cluster = arguments.no_mpi ? nullptr : join_cluster(!arguments.run.shard.empty());
  if (cluster && !have_one_task(*cluster, task_of(arguments), setting_of(arguments))) {
    if (cluster->rank() == 0 && !arguments.quiet) {
      std::cerr << "The ranks differ in their arguments, folders or studies, so each runs by itself.\n";
    }
    cluster.reset();
  }
  if (cluster && cluster->rank() > 0) {
    serve(*cluster, arguments.run.compute);
    return exit_done;
  }
  arguments.run.cluster = cluster.get();
  const std::unique_ptr<Cluster, void (*)(Cluster*)> dismissal(cluster.get(), [](Cluster* ranks) { dismiss(*ranks); });
  return run_study(arguments);
}

void write_page(const Arguments& arguments) {
  const bool is_report = arguments.command == "report";
  const std::filesystem::path usual = arguments.files.front().stem().string() + (is_report ? ".report.html" : ".html");
  const std::filesystem::path page = arguments.run.output.empty() ? usual : arguments.run.output;
  const Results results(arguments.files.front());
  is_report ? results.report(page, arguments.case_number) : results.explore(page);
  print(fmt::format("Open {} in a browser.\n", page.string()));
}

int dispatch(Arguments& arguments) {
  if (arguments.command == "run") {
    return run_on_cluster_or_alone(arguments);
  }
  if (arguments.command == "plot") {
    become_plotter(arguments.plot_words);
  }
  if (arguments.command == "doctor") {
    return doctor([](const std::string& line) { print(line + "\n"); }) ? exit_done : exit_machine_failed;
  }
  if (arguments.command == "merge") {
    return finish(merge(arguments.files, arguments.run.output, arguments.run.existing), false);
  }
  if (arguments.command == "check") {
    const Study study = Study::load(arguments.files.front(), arguments.study);
    for (const std::string& note : study.notes()) {
      std::cerr << note << '\n';
    }
    print(study.describe());
  } else if (arguments.command == "show") {
    print(Results(arguments.files.front()).summary(arguments.shows_all));
  } else if (arguments.command == "explore" || arguments.command == "report") {
    write_page(arguments);
  } else if (!arguments.run.output.empty()) {
    Results(arguments.files.front()).export_file(arguments.run.output, arguments.table);
  } else {
    Results(arguments.files.front()).export_csv(arguments.table.empty() ? "cases" : arguments.table, std::cout);
    print("");
  }
  return exit_done;
}

int complain(const char* message, int status) {
  std::cerr << "snapsweep: " << message << '\n';
  return status;
}

}  // namespace

int perform(Arguments arguments) {
  occupy_closed_streams();
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a limit on file size then fails like a full disk
  try {
    return dispatch(arguments);
  } catch (const InputError& error) {
    return complain(error.what(), exit_bad_input);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", exit_machine_failed);
  } catch (const std::exception& error) {
    return complain(error.what(), exit_machine_failed);
  }
}

}  // namespace snapsweep::cli
