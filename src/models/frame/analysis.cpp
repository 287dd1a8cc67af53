#include "src/models/frame/analysis.hpp"

#include "src/models/frame/imperfections.hpp"

namespace snapsweep::frame {

/// The buckling loads and the answer are refined apart, so that asking for the first does not change the second.
struct Analysis::Search {
  std::size_t row;
  CaseValues values;
  std::vector<Vector> nodes;
  bool seeks_buckling;
  bool is_refined;  ///< by Model::refine, so that its answer is that of one more mesh
  bool seeks_answer = true;
  std::vector<double> buckling_loads;  ///< on the last mesh
  Refinement refinement;
  std::optional<Shape> shape;  ///< on the present one
};

const Mesh& Analysis::mesh(int level) const {
  const std::scoped_lock lock(mutex_);
  std::optional<Mesh>& mesh = meshes_.at(static_cast<std::size_t>(level));
  return mesh ? *mesh : mesh.emplace(parts_, level);
}

void Analysis::run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine,
                   const Takers& takers) const {
  std::vector<Search> searches;
  for (const std::size_t row : rows) {
    searches.push_back({row, cases[row], parts_.structure.shape_of(cases[row]), modes_ > 0,
                        net::Inputs(cases[row])["mesh.refinement"] > parts_.refinement});
  }
  for (int level = 0; !searches.empty(); ++level) {
    const std::size_t step = 8 * batch_cases(static_cast<std::size_t>(mesh(level).layout().kept_size), engine);
    for (std::size_t first = 0; first < searches.size(); first += step) {
      const std::span some = std::span(searches).subspan(first, std::min(step, searches.size() - first));
      for (Search& search : some) {
        search.shape.emplace(parts_, mesh(level), search.nodes);
      }
      buckle(some, level, engine, takers);
      load(some, level, engine, takers);
    }
    std::erase_if(searches, [](const Search& search) { return !search.seeks_buckling && !search.seeks_answer; });
  }
}

/// Neighbouring cases that differ only in their imperfections or their strengths share one analysis.
void Analysis::buckle(std::span<Search> searches, int level, Engine& engine, const Takers& takers) const {
  Frames frames(mesh(level).layout(), engine);
  std::vector<std::pair<Search*, std::size_t>> places;
  int modes = 0;
  int shapes = 0;
  for (Search& search : searches) {
    const int as_results = search.seeks_buckling ? modes_ : 0;
    const int as_imperfections = search.seeks_answer ? highest_mode(parts_, search.values) : 0;
    if (as_results + as_imperfections > 0) {
      modes = std::max({modes, as_results, as_imperfections});
      shapes = std::max({shapes, wants_shapes_ ? as_results : 0, as_imperfections});
      write_model(parts_, mesh(level), search.values, search.nodes, search.shape.value(), frames.add());
      frames.merge_last();
      places.emplace_back(&search, frames.size() - 1);
    }
  }
  frames.buckle(modes, shapes);
  for (std::size_t tidy = 0; const auto& [search, index] : places) {
    if (index == tidy) {
      tidy_modes(mesh(level), search->shape.value(), frames, tidy++, shapes);
    }
    if (search->seeks_buckling) {
      take_buckling(*search, level, frames, index, takers);
    }
    if (search->seeks_answer && !frames.outcome(index).is_mechanism) {
      if (const auto why = add_modes(parts_, search->values, frames, index, search->shape.value())) {
        // A finer mesh has more modes.
        search->shape.reset();
        search->seeks_answer = !is_last(level) && !mesh(level).elements.empty();
        search->seeks_answer ? void() : takers.answer(search->row, {Status::invalid, *why}, nullptr);
      }
    }
  }
}

void Analysis::take_buckling(Search& search, int level, Frames& frames, std::size_t index, const Takers& takers) const {
  Buckling buckling{mesh(level), search.shape.value()};
  for (int mode = 0; mode < modes_; ++mode) {
    buckling.loads.push_back(frames.buckling_load(index, mode));
    if (wants_shapes_ && buckling.loads.back() > 0) {
      buckling.modes.push_back(frames.mode(index, mode));
    }
  }
  const bool agree = level > 0 && largest_change(search.buckling_loads, buckling.loads) <= accuracy_of(search.values);
  search.buckling_loads = buckling.loads;
  search.seeks_buckling =
      !agree && !is_last(level) && !mesh(level).elements.empty() && !frames.outcome(index).is_mechanism;
  if (!search.seeks_buckling) {
    takers.buckling(search.row, buckling);
  }
}

void Analysis::load(std::span<Search> searches, int level, Engine& engine, const Takers& takers) const {
  Frames frames(mesh(level).layout(), engine);
  std::vector<Search*> loaded;
  for (Search& search : searches) {
    if (search.seeks_answer && search.shape) {
      search.shape->add_bows(search.values);
      const Room room = frames.add();
      write_model(parts_, mesh(level), search.values, search.nodes, *search.shape, room);
      room.settings.steps *= std::max(level, 1);  // so that the change of a result shows the steps' error too
      loaded.push_back(&search);
    }
  }
  frames.load(points_);
  for (std::size_t index = 0; index < loaded.size(); ++index) {
    Search& search = *loaded[index];
    const kernels::frame::Outcome& outcome = frames.outcome(index);
    Answer answer{parts_,
                  mesh(level),
                  search.shape.value(),
                  search.values,
                  frames.slot(index),
                  outcome,
                  {outcome, frames.settings(index), frames.path(index)}};
    if (const std::optional<Verdict> verdict = search.refinement.judge(answer, is_last(level));
        verdict && (!std::exchange(search.is_refined, false) || is_last(level) || mesh(level).elements.empty())) {
      search.seeks_answer = false;
      takers.answer(search.row, *verdict, &answer);
    }
    search.shape.reset();
  }
}

}  // namespace snapsweep::frame
