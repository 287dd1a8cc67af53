#include "src/models/common/model.hpp"

#include <algorithm>

#include "src/drawings/drawing.hpp"
#include "src/models/arch/group.hpp"
#include "src/models/arch/output/results.hpp"
#include "src/models/arch/output/snapshots.hpp"
#include "src/models/arch/refinement.hpp"
#include "src/study/settings.hpp"

namespace snapsweep::arch {

namespace {

drawings::Outline read_points(const Settings& settings) {
  if (!may_hold(settings, {"arch.shape", "points"})) {
    return {};
  }
  const Setting& points = *settings.find("arch.points");
  const Setting* layer = settings.find("arch.layer");
  if (layer != nullptr && !points.file) {
    layer->refuse("needs a drawing in arch.points");
  }
  return points.file ? drawings::read_outline(points, layer) : drawings::Outline{points.rows};
}

SharedInput read_shared_input(const Settings& settings, const std::vector<NumberRow>& corners,
                              const StoredPoints& points) {
  return {
      NamedKeys(settings),
      read_stages(settings),
      corners.empty() ? Polyline() : Polyline(*settings.find("arch.points"), corners),
      may_hold(settings, {"material.law", "table"}) ? MeasuredCurve(settings, "material") : MeasuredCurve(),
      Rebars(settings, "rebars"),
      settings.find("output.snapshots") != nullptr ||
          std::ranges::any_of(
              settings.names_in("watch"),
              [&](const std::string& name) { return settings.find("watch." + name + ".of") != nullptr; }),
      settings.find("section.fibres") != nullptr,
      points.are_measured && settings.find("path.until") == nullptr ? std::ranges::max(points.deflections) : not_given};
}

std::string slenderness_of(const Structure& arch) {
  const bool yields = arch.material().yields_in_tension && !arch.material().is_elastic();
  const Section& crown = arch.crown_section();
  return yields ? (arch.inputs()["section.taper"] > 1 ? arch.section_at(0) : crown)
                      .slenderness(arch.material().yield_strain)
                : "";
}

class ArchModel final : public Model {
public:
  ArchModel(const Settings& settings, std::vector<std::string> responses)
      : settings_(settings),
        responses_(std::move(responses)),
        points_(settings),
        outline_(read_points(settings)),
        shared_(read_shared_input(settings, outline_.corners, points_)),
        snapshots_(settings, shared_) {
    results_.add(critical_results);
    results_.add(arch_results);
    results_.add(ultimate_results);
    add_watches();
    results_.add(later_arch_results);
    results_.add(tail_results);
    if (may_hold(settings, may_crack)) {
      results_.add(cracking_results);
    }
    if (settings.find("ground.stiffness") != nullptr) {
      results_.add(ground_results);
    }
    if (settings.find("material.unit_weight") != nullptr) {
      results_.add(weight_results);
    }
    add_paths();
    results_.add_arrays(snapshots_.variables(), std::bind_front(&Snapshots::store, &snapshots_));
  }

  std::vector<Variable> constants() const override {
    return concatenated(snapshots_.constants(), shared_.curve.constants());
  }

  std::vector<std::string> findings() const override {
    return concatenated(outline_.findings, shared_.curve.findings());
  }

  std::vector<std::string> notes(CaseValues first_case) const override {
    std::vector<std::string> notes = concatenated(shared_.curve.notes(), outline_.notes);
    const Inputs inputs(first_case);
    if (const Material material(inputs, shared_.curve);
        !material.is_elastic() && (!inputs.has("material.yield_ratio") || material.is_measured()) &&
        inputs.has("material.youngs_modulus")) {
      if (const std::optional<std::string> doubt = doubt_of_units(material.yield_strain)) {
        notes.push_back(settings_.origin_of("material.youngs_modulus").say("material.youngs_modulus", *doubt));
      }
    }
    if (const Setting* pulls = settings_.find("ground.pulls");
        pulls != nullptr && settings_.find("ground.stiffness") == nullptr) {
      notes.push_back(pulls->origin.say(pulls->key, "has no effect without ground.stiffness"));
    }
    std::ranges::move(notes_on_loads(settings_, shared_, first_case), std::back_inserter(notes));
    return notes;
  }

  std::vector<std::string> describe(CaseValues first_case) const override {
    return describe_loads(shared_, first_case);
  }

  const std::vector<Variable>& variables() const override { return results_.variables(); }
  std::string headline() const override {
    return chief_result(settings_) + " ultimate_deflection critical_load first_yield_load" +
           (may_hold(settings_, may_crack) ? " first_crack_load max_eccentricity" : "") +
           (settings_.find("ground.stiffness") != nullptr ? " max_ground_pressure" : "") +
           (shared_.has_later_legs() ? " final_load final_deflection work" : "") +
           (may_hold(settings_, {"arch.shape", "cosine"}) ? " minimum_load second_stable_deflection energy_barrier"
                                                          : "") +
           (settings_.find("mesh.accuracy") != nullptr ? " discretisation_error" : "");
  }
  Effort effort() const override {
    constexpr double bar_seconds = 1e-7;  // in a round
    const bool may_flow_freely = may_hold(settings_, {"material.law", "bilinear table timber"});
    const double rounds = (may_hold(settings_, {"path.stop", "end"}) ? 60 : 25) * (may_flow_freely ? 4 : 1);
    return {bar_seconds * rounds * most_bars_of(settings_, shared_.keys, shared_.polyline),
            may_flow_freely ? of_steel_arches : of_arches};
  }
  void refine(std::span<double> values) const override {
    Inputs::scale(values, "mesh.bars", 2);
    Inputs::scale(values, "mesh.refinement", 2);
    Inputs::scale(values, "mesh.tolerance", 0.25);
    Inputs::scale(values, "path.steps", 2);
  }
  std::optional<Fault> fault(CaseValues values) const override { return Structure(values, shared_).fault(); }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    std::vector<Refinement> refinements(cases.size());
    for (std::vector<std::size_t> open(rows.begin(), rows.end()); !open.empty();) {
      std::vector<Group> groups = gather(cases, open, refinements, engine, block);
      open.clear();
      for (Group& waiting : groups) {
        Group group = std::move(waiting);  // so that its memory goes with it
        group.solve(request(), engine);
        while (try_nudges(cases, group, refinements, engine)) {
        }
        for (std::size_t index = 0; index < group.tags().size(); ++index) {
          const std::size_t row = group.tags()[index];
          if (!take(group.answer(index), refinements[row], row, block)) {
            open.push_back(row);
          }
        }
      }
    }
  }

private:
  Request request() const { return {points_, snapshots_.plan(), kernels::Stages::of(shared_.stages), watches_}; }

  /// A mechanism gets its status here, and joins no group.
  std::vector<Group> gather(const CaseTable& cases, const std::vector<std::size_t>& rows,
                            const std::vector<Refinement>& refinements, Engine& engine, Block& block) const {
    std::vector<Group> groups;
    for (const std::size_t row : rows) {
      Structure structure(cases[row], shared_, refinements[row].next());
      if (const std::string how = structure.mechanism(); !how.empty()) {
        block.set_status(row, Status::mechanism, how);
        continue;
      }
      add_to(groups, std::move(structure), row, rows.size(), engine);
    }
    return groups;
  }

  /// Returns whether there were any.
  bool try_nudges(const CaseTable& cases, Group& solved, std::vector<Refinement>& refinements, Engine& engine) const {
    const std::vector<std::size_t>& rows = solved.tags();
    std::vector<Group> groups;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      if (const std::optional<Variant> variant = refinements[rows[index]].nudge_for(solved.answer(index))) {
        add_to(groups, Structure(cases[rows[index]], shared_, *variant), index, rows.size(), engine);
      }
    }
    for (Group& nudged : groups) {
      nudged.solve(request(), engine);
      for (std::size_t place = 0; const std::size_t index : nudged.tags()) {
        refinements[rows[index]].take_nudged(solved.answer(index), nudged.answer(place++));
      }
    }
    return !groups.empty();
  }

  /// Returns whether the case is done.
  bool take(Answer answer, Refinement& refinement, std::size_t row, Block& block) const {
    const auto [verdict, keeps_answer] = refinement.judge(answer);
    if (keeps_answer) {
      results_.store(answer, row, block);
    }
    if (verdict) {
      const bool has_no_remark = verdict->status == Status::ok && verdict->why.empty();
      block.set_status(row, verdict->status, has_no_remark ? slenderness_of(answer.structure) : verdict->why);
    }
    if (verdict && is_finished(verdict->status)) {
      results_.doubt(answer, answer.trust, {settings_, responses_}, row, block);
    }
    return verdict.has_value();
  }

  void add_watches() {
    for (const std::string& name : settings_.names_in("watch")) {
      if (folded(name) == "case" || results_.has(name)) {
        settings_.origin_of("watch." + name).refuse("watch." + name, "is the name of a result already. Choose another");
      }
      const Setting* measure = settings_.find("watch." + name + ".of");
      const Setting* load = settings_.find("watch." + name + ".load");
      if ((measure == nullptr) != (load == nullptr)) {
        (load != nullptr ? load : measure)->refuse(R"(needs both keys, as in { of = "max_moment", load = 1 })");
      }
      if (measure != nullptr) {
        add_measure(name, static_cast<Measure>(measure->at(0)), *load);
        continue;
      }
      const Watch& watch = watches_.emplace_back(settings_, name);
      results_.add_number(
          watch.variable(),
          [watch, index = watches_.size() - 1](const Answer& answer) {
            return watch.read(answer, answer.watched[index]);
          },
          [index = watches_.size() - 1](const Answer& answer) { return Watch::rests_on(answer.watched[index]); });
    }
  }

  void add_measure(const std::string& name, Measure measure, const Setting& load) {
    const Occasion occasion = read_occasion(load.item, load.key);
    const int which = snapshots_.place_of(occasion, load);
    const auto [size, place] = watch_variables(name, measure, occasion, "Distance from mid-span over the span");
    results_.add_arrays({size, place}, [=](const Answer& answer, std::size_t row, std::span<Values> out) {
      const Extreme extreme = State::exists(answer, which, occasion)
                                  ? State(answer, answer.structure.mesh(), which).extreme(measure)
                                  : Extreme();
      out[0].real[row] = extreme.size;
      out[1].real[row] = extreme.place;
    });
  }

  void add_paths() {
    for (int index = 0; index < kernels::path_columns && points_.count > 0; ++index) {
      const auto column = static_cast<kernels::PathColumn>(index);
      results_.add_arrays({path_variable(column, points_.count)},
                          [column](const Answer& answer, std::size_t row, std::span<Values> out) {
                            answer.store_column(column, row, out.front());
                          });
    }
  }

  const Settings& settings_;
  std::vector<std::string> responses_;
  StoredPoints points_;
  drawings::Outline outline_;
  SharedInput shared_;
  Snapshots snapshots_;
  std::vector<Watch> watches_;
  ResultTable<Answer> results_;
};

}  // namespace

}  // namespace snapsweep::arch

std::unique_ptr<snapsweep::Model> snapsweep::make_arch_model(const Settings& settings,
                                                             const std::vector<std::string>& responses) {
  return std::make_unique<arch::ArchModel>(settings, responses);
}
