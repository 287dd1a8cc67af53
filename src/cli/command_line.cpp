#include <CLI/CLI.hpp>

#include "snapsweep/version.hpp"
#include "src/cli/commands.hpp"

namespace snapsweep::cli {

namespace {

CLI::App* add_command(CLI::App& program, const char* name, const char* purpose, const char* file, const char* file_help,
                      Arguments& arguments) {
  CLI::App* command = program.add_subcommand(name, purpose)->callback([&arguments, name] { arguments.command = name; });
  const bool several = std::string_view(name) == "merge";
  command->add_option(file, arguments.files, file_help)->required()->type_name("")->expected(1, several ? -1 : 1);
  return command;
}

CLI::App* add_study_command(CLI::App& program, const char* name, const char* purpose, Arguments& arguments) {
  CLI::App* command =
      add_command(program, name, purpose, "STUDY", "A TOML study, or a result file to repeat", arguments);
  command->add_option("--cases", arguments.study.cases, "A table whose columns are dotted keys, as CSV or .xlsx")
      ->type_name("FILE");
  command
      ->add_option("--columns", arguments.study.columns,
                   "The keys of its columns, in place of a header. A - passes over one")
      ->type_name("KEY,KEY");
  command
      ->add_option_function<std::string>(
          "--set", [&arguments](const std::string& text) { arguments.study.overrides.push_back(text); },
          "Override a key of the study")
      ->type_name("KEY=VALUE")
      ->trigger_on_parse();
  return command;
}

CLI::Option* add_force(CLI::App& command, Arguments& arguments) {
  return command.add_flag_callback(
      "--force", [&arguments] { arguments.run.existing = Existing::replace; }, "Replace the result file");
}

void add_run(CLI::App& program, Arguments& arguments) {
  RunOptions& run = arguments.run;
  CLI::App* command = add_study_command(program, "run", "Analyse every case of a study", arguments);
  command->add_option("-o,--output", run.output, "The result file (default: the study's name with .h5)")
      ->type_name("OUT.h5");
  command->add_option("--only", run.only, "Run only these cases, such as 3,10-19")
      ->type_name("CASES")
      ->check([](const std::string& text) { return text.empty() ? "needs at least one case" : ""; });
  command->add_option("--shard", run.shard, "Run share I of N, counted from 0")->type_name("I/N");
  command->add_option("--backend", run.compute.backend, "auto (default), cpu or cuda")->type_name("NAME");
  command->add_option("--isa", run.compute.instruction_set, "avx512, avx2, sse2, neon or scalar (default: the widest)")
      ->type_name("NAME");
  command->add_option("--threads", run.compute.threads, "CPU threads (default: all cores)")->type_name("N");
  command
      ->add_flag_callback(
          "--resume", [&run] { run.existing = Existing::resume; }, "Finish the result file of a stopped run")
      ->excludes(add_force(*command, arguments));
  command->add_flag("--no-mpi", arguments.no_mpi, "Under mpirun or srun, run by itself");
  command->add_flag("-q,--quiet", arguments.quiet, "Print errors only");
}

}  // namespace

int run_command(const std::vector<std::string>& words) {
  if (!words.empty() && words.front() == "plot") {
    return perform({.command = "plot", .plot_words = {words.begin() + 1, words.end()}});
  }
  Arguments arguments;
  CLI::App program("Parametric sweeps of arches, frames, cable nets, trusses and columns.", "snapsweep");
  program.set_version_flag("--version", std::string("snapsweep ") + version);
  program.require_subcommand(1);
  program.footer("Exit status: 0 done, 1 the machine failed, 2 bad input, 3 some cases are unfinished.");
  add_run(program, arguments);
  add_study_command(program, "check", "Validate a study, and print its cases and the size of its result", arguments);
  add_command(program, "show", "Summarise a result file", "RESULT", "A result file", arguments)
      ->add_flag("--all", arguments.shows_all, "Give the range of every result");
  CLI::App* tables = add_command(program, "export", "Print a table of a result file as CSV, or write a workbook",
                                 "RESULT", "A result file", arguments);
  tables
      ->add_option("--table", arguments.table,
                   "cases (default), envelope, forces, reactions, paths, snapshots, modes, nodes, members, "
                   "reliability, target, optimum, fit or sensitivity")
      ->type_name("NAME");
  tables->add_option("-o,--output", arguments.run.output, "A CSV file, or a workbook with every table")
      ->type_name("OUT.xlsx");
  add_command(program, "explore", "Write a page on which to explore the cases", "RESULT", "A result file", arguments)
      ->add_option("-o,--output", arguments.run.output, "The page (default: the result's name with .html)")
      ->type_name("OUT.html");
  CLI::App* report =
      add_command(program, "report", "Write the calculation report of one case", "RESULT", "A result file", arguments);
  report->add_option("--case", arguments.case_number, "Its number (default: the governing case)")->type_name("N");
  report->add_option("-o,--output", arguments.run.output, "The page (default: the result's name with .report.html)")
      ->type_name("OUT.html");
  program.add_subcommand("plot", "Draw a result file. It needs the Python package");
  program.add_subcommand("doctor", "Try this machine's processors and GPUs, and print their speed")
      ->callback([&arguments] { arguments.command = "doctor"; });
  CLI::App* merge =
      add_command(program, "merge", "Join the shards of a study", "SHARD", "Every shard's result file", arguments);
  merge->add_option("-o,--output", arguments.run.output, "The result file")->required()->type_name("OUT.h5");
  add_force(*merge, arguments);

  try {
    program.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? exit_done : exit_bad_input;
  }
  return perform(std::move(arguments));
}

}  // namespace snapsweep::cli
