// The sections of a DXF file, and its blocks. Debian's one library for the format, dxflib, is under the GPL, and
// names no bad line.
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "src/base/words.hpp"
#include "src/drawings/formats/dxf_entities.hpp"

namespace snapsweep::drawings {

namespace {

/// Copies of a block, in rows and columns.
struct Insert {
  std::string block;
  Placement place;  ///< of the first, before its scale
  Point scale{};
  Point spacing{};
  int columns = 1;
  int rows = 1;
};

struct Entity {
  std::string layer;
  int line = 0;
  bool is_invisible = false;
  std::optional<Shape> shape;
  std::optional<Insert> insert;
  std::string description;  ///< if it is neither
};

struct Block {
  Point base{};
  bool is_elsewhere = false;
  std::vector<Entity> entities;
};

Insert insert_of(const DxfRecord& record) {
  const double angle = record.number(50) * std::numbers::pi / 180;
  const Placement turned{
      record.point(10), {std::cos(angle), std::sin(angle), 0}, {-std::sin(angle), std::cos(angle), 0}};
  return {record.text(2),
          Placement::of_plane(record)(turned),
          {record.number(41, 1), record.number(42, 1), record.number(43, 1)},
          {record.number(44), record.number(45), 0},
          record.number(44) == 0 ? 1 : std::max(record.whole(70), 1),
          record.number(45) == 0 ? 1 : std::max(record.whole(71), 1)};
}

std::string units_of(const DxfRecord& header) {
  const std::vector<std::string> names = split("inches feet miles millimetres centimetres metres kilometres", ' ');
  const auto variable = std::ranges::find_if(
      header.groups, [](const DxfGroup& group) { return group.code == 9 && caseless(group.value) == "$insunits"; });
  if (header.groups.end() - variable < 2) {
    return "";
  }
  const double number = header.number_in(variable[1]);
  if (number >= 1 && number <= static_cast<double>(names.size())) {
    return names[static_cast<std::size_t>(number) - 1];
  }
  return number == 0 ? "" : fmt::format("those of $INSUNITS = {}", number);
}

class DxfReader {
public:
  DxfReader(std::string_view text, Sketch& sketch) : records_(text, sketch), sketch_(sketch) {}

  /// The entities are placed last, since nothing makes a file define its layers and blocks before them.
  void read() {
    std::vector<DxfRecords> entity_sections;
    std::string section;
    while (records_.next_kind() != "eof") {
      const DxfRecord record = records_.take();
      if (record.kind == "section") {
        section = caseless(record.text(2));
        sketch_.units = section == "header" ? units_of(record) : sketch_.units;
        if (section == "entities") {
          entity_sections.push_back(records_);
        }
      } else if (section == "tables" && record.kind == "layer") {
        take_layer(record);
      } else if (section == "blocks" && record.kind == "block") {
        blocks_.insert_or_assign(caseless(record.text(2)), std::pair(record, records_));
      }
    }
    for (DxfRecords& records : entity_sections) {
      while (!is_at_end(records)) {
        place(take_entity(records), {});
      }
    }
  }

private:
  /// What an entity inherits from the blocks around it.
  struct Context {
    Placement place;
    std::string layer = "0";
    bool is_invisible = false;
    int depth = 0;
  };

  static bool is_at_end(const DxfRecords& records) {
    const std::string& kind = records.next_kind();
    return kind == "eof" || kind == "endsec" || kind == "section" || kind == "endblk" || kind == "block";
  }

  /// A negative colour switches a layer off.
  void take_layer(const DxfRecord& record) {
    if (record.has_flag(1) || record.number(62) < 0) {
      sketch_.layers.hide(record.text(2));
    }
    if (record.has_flag(1) && !sketch_.layers.is_named(record.text(2))) {
      frozen_.insert(caseless(record.text(2)));
    }
  }

  static Entity take_entity(DxfRecords& records) {
    const DxfRecord record = records.take();
    std::vector<DxfRecord> vertices;
    while (records.next_kind() == "vertex") {
      vertices.push_back(records.take());
    }
    while (records.next_kind() == "attrib" || records.next_kind() == "seqend") {
      records.take();
    }
    Entity entity{record.text(8).empty() ? "0" : record.text(8), record.line, record.whole(60) == 1};
    if (record.whole(67) == 1) {
      entity.description = "figure on a sheet";
    } else if (record.kind == "insert") {
      entity.insert = insert_of(record);
    } else if (entity.shape = shape_of(record, vertices); !entity.shape) {
      const std::string quoted = in_quotes(record.kind);
      entity.description = quoted.substr(1, quoted.size() - 2);
    }
    return entity;
  }

  /// Read when it is first used, so that a block that nothing uses can do no harm.
  const Block* block_named(const std::string& name) {
    const auto definition = blocks_.find(caseless(name));
    if (definition == blocks_.end()) {
      return nullptr;
    }
    const auto [block, is_new] = read_blocks_.try_emplace(definition->first);
    if (is_new) {
      auto [head, records] = definition->second;
      block->second = {head.point(10), head.has_flag(4)};
      while (!is_at_end(records)) {
        block->second.entities.push_back(take_entity(records));
      }
    }
    return &block->second;
  }

  void place(const Entity& entity, const Context& around) {
    const std::string& layer = entity.layer == "0" ? around.layer : entity.layer;
    const bool is_invisible = around.is_invisible || entity.is_invisible;
    if (entity.shape) {
      add(*entity.shape, around, sketch_.layers.label_of({layer}), is_invisible);
    } else if (entity.insert) {
      place_copies(*entity.insert, entity.line,
                   {around.place, layer, is_invisible || frozen_.contains(caseless(layer)), around.depth + 1});
    } else {
      ++sketch_.passed_over[entity.description];
    }
  }

  void place_copies(const Insert& insert, int line, Context inner) {
    constexpr int deepest = 32;
    constexpr double most_placed = 1e7;
    const Block* block = block_named(insert.block);
    if (block == nullptr || block->is_elsewhere) {
      ++sketch_.passed_over["block that is not in this file"];
      return;
    }
    if (inner.depth > deepest) {
      sketch_.refuse(fmt::format("the block {} holds itself, or blocks are nested deeper than the limit of {}",
                                 in_quotes(insert.block), deepest),
                     line);
    }
    placed_ += static_cast<double>(block->entities.size() + 1) * insert.rows * insert.columns;
    if (placed_ > most_placed) {
      sketch_.refuse(fmt::format("its blocks place more than the limit of {:.0f} figures", most_placed), line);
    }
    const Placement first = inner.place(insert.place);
    for (int copy = 0; copy < insert.rows * insert.columns; ++copy) {
      const auto [row, column] = std::div(copy, insert.columns);
      Placement scaled{{}, {insert.scale.x, 0, 0}, {0, insert.scale.y, 0}, {0, 0, insert.scale.z}};
      scaled.origin = Point{column * insert.spacing.x, row * insert.spacing.y, 0} - scaled.along(block->base);
      inner.place = first(scaled);
      for (const Entity& entity : block->entities) {
        place(entity, inner);
      }
    }
  }

  void add(const Shape& shape, const Context& around, int label, bool is_invisible) {
    const PointKind kind = around.depth == 0 ? shape.kind : PointKind::derived;
    // Such as an architect's furniture, which could pass the limit by itself. A face may carry a load on any layer.
    if (kind == PointKind::derived && shape.faces.empty() && !sketch_.layers.may_be_taken(label)) {
      return;
    }
    const auto first = static_cast<int>(sketch_.points.size());
    for (const Point& point : shape.points) {
      sketch_.add_point(around.place(point), kind);
    }
    const auto placed = [&](Figure figure) {
      std::ranges::for_each(figure.points, [first](int& point) { point += first; });
      return Figure{std::move(figure.points), label, is_invisible, figure.unseen_edges};
    };
    sketch_.charge(around.depth == 0 ? 0 : shape.lines.size() + shape.faces.size());
    std::ranges::transform(shape.lines, std::back_inserter(sketch_.lines), placed);
    for (const Figure& face : shape.faces) {
      sketch_.faces.push_back(placed(around.place.mirrors() ? turned_over(face) : face));
    }
    for (const Curve& curve : shape.curves) {
      sketch_.add_curve(around.place(curve), label, is_invisible);
    }
  }

  /// So that a mirrored face keeps its outer side, on which a pressure depends.
  static Figure turned_over(Figure face) {
    std::reverse(face.points.begin() + 1, face.points.end());
    const unsigned unseen = std::exchange(face.unseen_edges, 0);
    for (std::size_t edge = 0; unseen != 0 && edge < face.points.size(); ++edge) {
      face.unseen_edges |= ((unseen >> edge) & 1U) << (face.points.size() - 1 - edge);
    }
    return face;
  }

  DxfRecords records_;
  Sketch& sketch_;
  std::set<std::string> frozen_;  ///< layers, which hide the whole of a block that is placed on them
  std::map<std::string, std::pair<DxfRecord, DxfRecords>> blocks_;
  std::map<std::string, Block> read_blocks_;
  double placed_ = 0;
};

}  // namespace

void read_dxf(std::string_view text, Sketch& sketch) { DxfReader(text, sketch).read(); }

}  // namespace snapsweep::drawings
