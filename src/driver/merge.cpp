#include <algorithm>

#include "snapsweep/snapsweep.hpp"
#include "src/driver/blueprint.hpp"
#include "src/driver/carry_over.hpp"
#include "src/driver/estimates.hpp"
#include "src/results/file/output_file.hpp"
#include "src/results/statistics.hpp"

namespace snapsweep {

namespace {

/// Consecutive cases of one shard.
struct Piece {
  std::filesystem::path shard;
  Stretch cases;
  std::int64_t first_row;
};

std::vector<Piece> pieces_of(const std::vector<std::filesystem::path>& shards, const Problem& problem) {
  std::vector<Piece> pieces;
  for (const std::filesystem::path& path : shards) {
    const std::unique_ptr<const ResultFile> shard = ResultFile::open(path);
    if (!Settings(shard->sources(), model_keys()).mean_the_same_as(problem.settings())) {
      Origin::of(path.string()).refuse("", "is from another study than " + shards.front().string());
    }
    if (const std::int64_t pending = count_pending(*shard); pending > 0) {
      Origin::of(path.string()).refuse("", fmt::format("has {} cases still to run. Finish it with --resume", pending));
    }
    std::int64_t row = 0;
    const Selection selection = Selection::parse(shard->attribute("selection"), problem.design().cases());
    for (const Stretch& cases : selection.stretches()) {
      pieces.push_back({path, cases, row});
      row += cases.count;
    }
  }
  std::ranges::stable_sort(pieces, {}, [](const Piece& piece) { return piece.cases.first; });
  return pieces;
}

void require_each_case_once(const std::vector<Piece>& pieces, std::int64_t cases) {
  std::int64_t next = 0;
  for (std::size_t index = 0; index <= pieces.size(); ++index) {
    const std::int64_t first = index < pieces.size() ? pieces[index].cases.first : cases;
    if (first > next) {
      throw InputError(fmt::format("a shard is missing: none holds the cases {} to {}", next, first - 1));
    }
    if (first < next) {
      Origin::of(pieces[index].shard.string())
          .refuse("", fmt::format("repeats case {}, which {} holds too", first, pieces[index - 1].shard.string()));
    }
    next = index < pieces.size() ? pieces[index].cases.end() : next;
  }
}

}  // namespace

Results merge(const std::vector<std::filesystem::path>& shards, const std::filesystem::path& output,
              Existing existing) {
  if (shards.empty()) {
    throw InputError("there is no shard to merge");
  }
  const std::unique_ptr<const ResultFile> first = ResultFile::open(shards.front());
  const Problem problem(first->sources());
  const std::vector<Piece> pieces = pieces_of(shards, problem);
  require_each_case_once(pieces, problem.design().cases());

  OutputFile claim(output, shards);
  if (claim.exists() && existing != Existing::replace) {
    Origin::of(output.string()).refuse("", "is there already. Use --force to replace it");
  }
  const Selection all({{0, problem.design().cases()}});
  Blueprint blueprint = blueprint_of(problem, all, backend_of(*first));
  for (const std::filesystem::path& shard : shards) {
    allow_for(*ResultFile::open(shard), blueprint);
  }
  std::unique_ptr<ResultFile> file = claim.create(blueprint);
  write_design(problem, all, *file);
  for (const auto& [shard, cases, first_row] : pieces) {
    carry_over_cases(*ResultFile::open(shard), {first_row, cases.count}, blueprint, cases.first, *file);
  }
  carry_over_estimates(*first, blueprint, *file);
  estimates::estimate_from_cases(problem, *file);
  file.reset();  // which closes it
  claim.publish();
  return Results(output);
}

}  // namespace snapsweep
