#include "src/models/net/states.hpp"

#include "kernels/path/settings.hpp"
#include "src/base/words.hpp"

namespace snapsweep::net {

namespace {

using Make = std::function<std::unique_ptr<Model>(const Settings&, bool)>;

/// A state, and the variables that are read from it.
struct Request {
  Occasion occasion;
  std::vector<std::string> paths;
};

std::optional<std::size_t> place_in(const Model& model, const std::string& path) {
  const auto match = std::ranges::find(model.variables(), path, &Variable::path);
  return match == model.variables().end() ? std::nullopt
                                          : std::optional<std::size_t>(match - model.variables().begin());
}

class ModelWithStates final : public Model {
public:
  ModelWithStates(const Settings& settings, std::unique_ptr<Model> main, std::vector<Request> requests,
                  const Make& make)
      : settings_(settings),
        under_given_loads_(settings.without("analysis.control")),
        main_(std::move(main)),
        requests_(std::move(requests)) {
    for (const Request& request : requests_) {
      std::unique_ptr<Model>& side = request.occasion.is_ultimate() ? to_ultimate_ : to_load_;
      side = side ? std::move(side) : make(request.occasion.is_ultimate() ? settings : under_given_loads_, true);
    }
    for (const std::string& name : settings.names_in("loads")) {
      if (settings.value("loads." + name + ".constant") == 0) {
        growing_factors_.push_back(settings.slot_of("loads." + name + ".factor"));
      }
    }
  }

  const std::vector<Variable>& variables() const override { return main_->variables(); }
  std::vector<Variable> constants() const override { return main_->constants(); }
  std::string headline() const override { return main_->headline(); }
  double noise() const override { return main_->noise(); }
  Effort effort() const override { return main_->effort(); }
  std::vector<std::string> findings() const override { return main_->findings(); }
  std::vector<std::string> notes(CaseValues first_case) const override { return main_->notes(first_case); }
  std::vector<std::string> describe(CaseValues first_case) const override { return main_->describe(first_case); }
  void refine(std::span<double> values) const override { main_->refine(values); }
  std::optional<Fault> fault(CaseValues values) const override { return main_->fault(values); }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    main_->run(cases, rows, engine, block);
    for (const Request& request : requests_) {
      const Model& side = request.occasion.is_ultimate() ? *to_ultimate_ : *to_load_;
      CaseTable changed = cases;
      std::vector<std::size_t> open;
      std::ranges::copy_if(rows, std::back_inserter(open),
                           [&](std::size_t row) { return aim(request.occasion, block, row, changed.row(row)); });
      Block found(side.variables(), cases.size());
      if (!open.empty()) {
        side.run(changed, open, engine, found);
      }
      for (const std::size_t row : rows) {
        take(request, side, found, row, block);
      }
    }
  }

private:
  static double read(const Model& model, const Block& block, const std::string& result, std::size_t row) {
    const std::optional<std::size_t> place = place_in(model, "results/" + result);
    return place ? block.values[*place].real[row] : not_given;
  }

  /// Changes a case so that it ends in that state. Returns whether it has one.
  bool aim(Occasion occasion, const Block& block, std::size_t row, std::span<double> values) const {
    const double ultimate = read(*main_, block, "ultimate_load", row);
    if (occasion.is_ultimate()) {
      constexpr double just_short = 1 - 1e-4;  // since a jump may follow
      double& until = values[settings_.slot_of("analysis.control.until")];
      until = std::copysign(1.0, until) * (read(*main_, block, "first_deflection", row) +
                                           (just_short * read(*main_, block, "ultimate_deflection", row)));
      values[settings_.slot_of("path.stop")] = static_cast<double>(kernels::Stop::end);
      return !std::isnan(until) && until != 0;
    }
    for (const std::size_t slot : growing_factors_) {
      values[slot] *= occasion.load;
    }
    for (const char* key : {"analysis.control.displacement", "analysis.control.node", "analysis.control.until"}) {
      values[settings_.slot_of(key)] = not_given;
    }
    return !(occasion.load > ultimate) && block.status(row) != Status::mechanism &&
           block.status(row) != Status::invalid;
  }

  void take(const Request& request, const Model& side, Block& found, std::size_t row, Block& block) const {
    constexpr double nearness = 0.01;
    const bool was_run = !std::isnan(found.values.front().real[row]);
    Status status = was_run ? found.status(row) : Status::collapsed;
    // The plotted node may have been at the same place before.
    if (request.occasion.is_ultimate() && was_run &&
        !(std::abs((read(side, found, "last_load", row) / read(*main_, block, "ultimate_load", row)) - 1) < nearness)) {
      status = Status::uncertain;
    }
    if (!is_finished(status) && block.status(row) == Status::ok) {
      block.set_status(
          row, Status::uncertain,
          "a state that a watch or output.fields asks for was not found. If it is the ultimate one, plot a "
          "node that keeps moving one way");
    }
    const bool is_sound = status == Status::ok && !(read(side, found, "broken_members", row) > 0);
    for (const std::string& path : request.paths) {
      const std::size_t place = place_in(*main_, path).value_or(0);
      const Variable& variable = variables()[place];
      const Values none(variable, is_sound ? 0 : 1);
      const Values& from = is_sound ? found.values[place_in(side, path).value_or(0)] : none;
      const auto copy = [&, size = variable.row_size()](const auto& source, auto& target) {
        if (!target.empty()) {
          std::ranges::copy(std::span(source).subspan(is_sound ? row * size : 0, size), &target[row * size]);
        }
      };
      copy(from.real, block.values[place].real);
      copy(from.single, block.values[place].single);
      if (path == "fields/load" && is_sound && !request.occasion.is_ultimate()) {
        block.values[place].real[row] = request.occasion.load;
      }
    }
  }

  const Settings& settings_;
  Settings under_given_loads_;
  std::unique_ptr<Model> main_;
  std::vector<Request> requests_;
  std::unique_ptr<Model> to_load_;
  std::unique_ptr<Model> to_ultimate_;
  std::vector<std::size_t> growing_factors_;  ///< their slots
};

bool is_word(const Item& item, std::string_view word) {
  return item.kind == Item::Kind::text && folded(item.text) == word;
}

Occasion checked_occasion(const Settings& settings, const Item& item, const std::string& key) {
  const Occasion occasion = read_occasion(item, key);
  if (occasion.is_ultimate() && settings.find("analysis.control.until") == nullptr && !settings.is_reduced()) {
    item.origin.refuse(key, "an ultimate state needs a path, which analysis.control asks for");
  }
  return occasion;
}

}  // namespace

bool wants_fields(const Settings& settings) {
  const Setting* fields = settings.find("output.fields");
  return fields != nullptr && !is_word(fields->item, "false");
}

std::optional<Occasion> occasion_of_fields(const Settings& settings) {
  const Setting* fields = settings.find("output.fields");
  if (!wants_fields(settings) || is_word(fields->item, "true")) {
    return std::nullopt;
  }
  const Item& item =
      fields->item.kind == Item::Kind::list && fields->item.items.size() == 1 ? fields->item.items[0] : fields->item;
  if (item.find("load") == nullptr && !is_word(item, "ultimate")) {
    fields->refuse(R"(must be true, false, "ultimate" or like { load = 1 }, not )" + item.describe());
  }
  return checked_occasion(settings, item, fields->key);
}

std::optional<Occasion> occasion_of_watch(const Settings& settings, const std::string& name) {
  const Setting& watch = *settings.find("watch." + name);
  const Item* load = watch.item.find("load");
  return load != nullptr ? std::optional(checked_occasion(settings, *load, watch.key + ".load")) : std::nullopt;
}

bool asks_for_ultimate_state(const Settings& settings) {
  return occasion_of_fields(settings) == Occasion() ||
         std::ranges::any_of(settings.names_in("watch"),
                             [&](const std::string& name) { return occasion_of_watch(settings, name) == Occasion(); });
}

std::unique_ptr<Model> with_states(const Settings& settings, const Make& make) {
  std::unique_ptr<Model> main = make(settings, false);
  const bool has_path = settings.find("analysis.control.until") != nullptr;
  std::vector<Request> requests;
  const auto ask = [&](std::optional<Occasion> occasion, const std::string& path) {
    if (occasion && (has_path || occasion->load != 1) && place_in(*main, path)) {
      const auto same = std::ranges::find(requests, *occasion, &Request::occasion);
      (same == requests.end() ? requests.emplace_back(Request{*occasion}) : *same).paths.push_back(path);
    }
  };
  for (const std::string& name : settings.names_in("watch")) {
    ask(occasion_of_watch(settings, name), "results/" + name);
    ask(occasion_of_watch(settings, name), "results/place." + name);
  }
  for (const Variable& variable : main->variables()) {
    if (variable.group == "fields" && variable.name != "mode_shape") {
      ask(occasion_of_fields(settings), variable.path());
    }
  }
  return requests.empty() ? std::move(main)
                          : std::make_unique<ModelWithStates>(settings, std::move(main), std::move(requests), make);
}

}  // namespace snapsweep::net
