// A frame gives all that a net does, by way of a net's slot that holds its nodes and members, and more.
#include "src/models/net/model.hpp"

#include "src/models/frame/fields.hpp"
#include "src/models/net/states.hpp"

namespace snapsweep::frame {

namespace {

namespace lobatto = kernels::frame::lobatto;

// clang-format off
constexpr auto frame_results = std::to_array<Result<Answer>>({
    {.name = "first_yield_load", .meaning = "Load at which a fibre first yields",
     .read = [](const Answer& frame) { return frame.path.load(frame.path.events().first_yield); }},
    {.name = "discretisation_error", .meaning = "Relative change of the chief results from the mesh before",
     .read = [](const Answer& frame) { return frame.discretisation_error; },
     .traits = {.needs = PathExtent::none, .is_diagnostic = true}},
    {.name = "rounds", .meaning = "Newton iterations that the last mesh took",
     .read = [](const Answer& frame) { return static_cast<double>(frame.outcome.rounds); },
     .traits = {.is_diagnostic = true}},
});

constexpr auto frame_state_results = std::to_array<Result<Answer>>({
    {.name = "max_moment", .meaning = "Largest bending moment",
     .read = [](const Answer& frame) { return frame.largest(Measure::moment); }},
    {.name = "max_stress", .meaning = "Largest stress along the axis of any member, in tension or compression",
     .read = [](const Answer& frame) { return frame.max_stress(); }},
});
// clang-format on

std::string buckling_name(int mode) { return mode == 0 ? "buckling_load" : fmt::format("buckling_load_{}", mode + 1); }

/// An estimate has the buckling loads that it needs, unless the study says how many.
int modes_of(const Settings& settings, const std::vector<std::string>& responses) {
  int modes = static_cast<int>(settings.value("analysis.modes"));
  if (settings.find("analysis.modes") == nullptr && !responses.empty()) {
    modes = 0;
    for (int mode = 0; mode < net::most_modes; ++mode) {
      modes = std::ranges::count(responses, buckling_name(mode), folded) > 0 ? mode + 1 : modes;
    }
  }
  return modes;
}

/// The angle is 4 atan(size / 4).
Vector rotation_by(const Vector& parameters, bool follows) {
  const double size = parameters.norm();
  return size > 0 && follows ? parameters * (4 * std::atan(size / 4) / size) : parameters;
}

/// Fills a net's `slot`, whose model is written.
net::Bending show_as_net(const Answer& answer, const net::Slot& slot) {
  const auto& [mesh, shape, framework] = std::tie(answer.mesh, answer.shape, answer.parts.framework);
  net::Bending bending{answer.max_displacement()};
  bending.largest = [&answer](Measure measure, int member) {
    double largest = 0;
    for (int element = answer.mesh.spans[member].first; element < answer.mesh.spans[member].second; ++element) {
      largest = std::max(largest, answer.largest(measure, element));
    }
    return largest;
  };
  std::vector<double> reactions = answer.reactions();
  const Movement reaction(reactions.data(), 1);
  const auto turn_in = [&framework](Movement vector, int triple) {
    const Vector all = kernels::net::at_node(vector, triple);
    return framework.dimensions == 2 ? Vector{0, 0, all.z} : all;
  };
  for (int node = 0; node < std::ssize(framework.ids); ++node) {
    const auto [move, turn] = mesh.point_of(node);
    kernels::net::Node<double> loaded = slot.nodes()[node];
    loaded.position = shape.place_of(move);
    slot.nodes().set(node, loaded);
    kernels::net::set_node(slot.vectors().state, node, shape.movement_of(move, answer.state()));
    kernels::net::set_node(slot.residual(), node, shape.movement_of(move, reaction));
    bending.rotations.push_back(rotation_by(turn_in(answer.state(), turn), answer.follows()));
    bending.moments.push_back(turn_in(reaction, turn));
  }
  double level = 0;
  for (int member = 0; const auto& [first, end] : mesh.spans) {
    kernels::net::MemberState<double> state{};
    for (int section = lobatto::sections * first; section < lobatto::sections * end; ++section) {
      if (const double force =
              answer.axial_force_at({section / lobatto::sections, lobatto::place(section % lobatto::sections)});
          std::abs(force) > std::abs(state.force)) {
        state = {force, answer.state()[answer.slot.layout.strain_of(section)]};
      }
    }
    bending.centres.push_back(movement_at(answer.parts, mesh, shape, member, 0.5, answer.state(), answer.follows()));
    if (const int group = framework.members[member].group; first < end) {
      kernels::net::Group<double> own = slot.groups()[group];
      own.weight = own.axial_load = own.per_euler_load = 0;  // a beam's force is that of its worse end already
      slot.groups().set(group, own);
    } else {
      state = {answer.bar_force(first), answer.bar_strain(first)};
    }
    level = std::max(level, std::abs(state.force));
    slot.member_states().set(member++, state);
  }
  slot.progress().set(
      0, {.peak_force = answer.outcome.peak_force, .euler_ratio = answer.outcome.euler_ratio, .force_level = level});
  return bending;
}

class FrameModel final : public net::NetModel {
public:
  FrameModel(const Settings& settings, const std::vector<std::string>& responses, bool is_side_analysis)
      : NetModel(settings, responses, is_side_analysis),
        modes_(is_side_analysis ? 0 : modes_of(settings, responses)),
        parts_(settings, structure_),
        analysis_(parts_, points_, modes_, fields_.is_wanted()),
        own_fields_(fields_, modes_) {
    for (const Result<Answer>& result : frame_results) {
      results_.add_number(result.variable(),
                          [read = result.read](const net::Answer& answer) { return read(*answer.frame); });
    }
    for (const Result<Answer>& result : frame_state_results) {
      results_.add_number(result.variable(), [read = result.read](const net::Answer& answer) {
        return answer.state ? read(*answer.frame) : not_given;
      });
    }
    results_.add_arrays(own_fields_.variables(),
                        [this](const net::Answer& answer, std::size_t row, std::span<Values> out) {
                          if (answer.state) {
                            own_fields_.store(*answer.frame, *answer.state->bending, row, out);
                          }
                        });
    add_buckling();
  }

  std::string headline() const override {
    return structure_.has_path() ? chief_result(settings_) + " ultimate_deflection first_yield_load buckling_load"
                                 : "-max_stress max_moment max_displacement stable_share buckling_load";
  }
  double noise() const override { return structure_.has_path() ? 3e-4 : 1e-5; }
  void refine(std::span<double> values) const override { net::Inputs::scale(values, "mesh.refinement", 2); }

  std::vector<std::string> notes(CaseValues first_case) const override {
    return concatenated(NetModel::notes(first_case), parts_.notes);
  }

  std::optional<Fault> fault(CaseValues values) const override {
    std::optional<Fault> fault = structure_.fault(values);
    const bool has_depths =
        std::ranges::any_of(parts_.groups, [](const Parts::Group& group) { return group.depth_along.has_value(); });
    const std::vector<Vector> nodes = has_depths && !fault ? structure_.shape_of(values) : std::vector<Vector>();
    for (int index = 0; !nodes.empty() && index < std::ssize(parts_.framework.members); ++index) {
      if (const net::Framework::Member& member = parts_.framework.members[index];
          parts_.groups[member.group].elements > 0 &&
          depth_of(parts_, index, nodes[member.to] - nodes[member.from]).norm() == 0) {
        return Fault{structure_.groups()[member.group].key("depth_along"),
                     fmt::format("runs along {}. Give a direction across it", parts_.framework.name_of(member))};
      }
    }
    return fault;
  }

  Effort effort() const override {
    constexpr double value_seconds = 1e-9;  // of a slot, in a round
    constexpr double rounds = 100;
    const Layout& layout = analysis_.mesh(1).layout();
    return {value_seconds * rounds * layout.size, layout.topology.pattern.is_large ? on_the_host : of_frames};
  }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    analysis_.run(cases, rows, engine,
                  {[&](std::size_t row, const Buckling& buckling) { store(buckling, row, block); },
                   [&](std::size_t row, const Verdict& verdict, const Answer* answer) {
                     const bool has_no_remark = verdict.status == Status::ok && verdict.why.empty();
                     block.set_status(row, verdict.status, has_no_remark ? slenderness_of(cases[row]) : verdict.why);
                     answer != nullptr ? store(*answer, verdict.status, row, block) : void();
                   }});
  }

private:
  std::string size_in_words() const override {
    return fmt::format("{} nodes and {} members, whose beams have at least {} elements.", parts_.framework.ids.size(),
                       parts_.framework.members.size(), parts_.elements(1));
  }

  std::string slenderness_of(CaseValues values) const {
    for (const net::MemberGroup& group : structure_.groups()) {
      const Material material = group.material(values);
      const bool yields = material.yields_in_tension && !material.is_elastic();
      if (const std::string remark =
              group.is_beam() && yields ? group.section(values).slenderness(material.yield_strain) : "";
          !remark.empty()) {
        return fmt::format("in groups.{}, {}", group.name(), remark);
      }
    }
    return "";
  }

  /// These are stored apart from an answer.
  void add_buckling() {
    const auto add = [this](const std::vector<Variable>& variables) {
      results_.add_arrays(variables, [](const net::Answer&, std::size_t, std::span<Values>) {});
      return results_.variables().size() - 1;
    };
    for (int mode = 0; mode < modes_; ++mode) {
      Variable variable =
          result_variable(buckling_name(mode), "Linear buckling load, as a factor on the growing loads");
      variable.traits = known_at_once;
      buckling_places_.push_back(results_.has(variable.name) ? 0 : add({variable}));
    }
    shapes_place_ = add(own_fields_.mode_variables());
  }

  void store(const Buckling& buckling, std::size_t row, Block& block) const {
    for (std::size_t mode = 0; mode < buckling.loads.size(); ++mode) {
      if (buckling_places_[mode] > 0) {
        block.values[buckling_places_[mode]].real[row] = buckling.loads[mode];
      }
    }
    if (!buckling.modes.empty()) {
      own_fields_.store(parts_, buckling, row, block.values[shapes_place_]);
    }
  }

  void store(const Answer& frame, Status status, std::size_t row, Block& block) const {
    std::vector<double> room(static_cast<std::size_t>(structure_.layout().kept_size));
    const net::Slot slot(structure_.layout(), room.data(), 0, 1);
    structure_.write_model(frame.values, slot);
    const net::Bending bending = show_as_net(frame, slot);
    net::Answer answer{slot, status};
    answer.frame = &frame;
    if (!structure_.has_path()) {
      kernels::net::Progress<double> progress = slot.progress()[0];
      progress.lost_stability = frame.stable_share() ? 1 : 0;
      progress.stable_share = frame.stable_share().value_or(1);
      slot.progress().set(0, progress);
    } else if (frame.outcome.trust.largest_load > 0) {
      answer.path.emplace(frame.path);
    }
    if (frame.verdict().status == Status::ok) {
      answer.state.emplace(net::State{structure_, frame.values, slot, &bending});
    }
    complete(answer, frame.values);
    NetModel::store(answer, row, block);
  }

  int modes_;
  Parts parts_;
  Analysis analysis_;
  Fields own_fields_;
  std::vector<std::size_t> buckling_places_;  ///< among the variables, or 0 where a watch has the name
  std::size_t shapes_place_ = 0;
};

}  // namespace

}  // namespace snapsweep::frame

std::unique_ptr<snapsweep::Model> snapsweep::make_frame_model(const Settings& settings,
                                                              const std::vector<std::string>& responses) {
  return net::with_states(settings, [&responses](const Settings& own, bool is_side) -> std::unique_ptr<Model> {
    const std::vector<std::string> needed = is_side ? std::vector<std::string>() : responses;
    if (net::is_frame(own)) {
      return std::make_unique<frame::FrameModel>(own, needed, is_side);
    }
    return std::make_unique<net::NetModel>(own, needed, is_side);
  });
}
