// Takes some cases of a frame through their meshes, for their buckling loads and for their answers.
#pragma once

#include <functional>
#include <mutex>

#include "src/models/frame/refinement.hpp"

namespace snapsweep::frame {

struct Buckling {
  const Mesh& mesh;
  const Shape& shape;
  std::vector<double> loads;
  std::vector<Movement> modes;  ///< of those that exist, if they are wanted
};

class Analysis {
public:
  static constexpr int levels = 5;

  /// Each is called once for a case, with its row. A case that is `invalid` may have no answer.
  struct Takers {
    std::function<void(std::size_t, const Buckling&)> buckling;
    std::function<void(std::size_t, const Verdict&, const Answer*)> answer;
  };

  Analysis(const Parts& parts, const StoredPoints& points, int modes, bool wants_shapes)
      : parts_(parts), points_(points), modes_(modes), wants_shapes_(wants_shapes) {}

  const Mesh& mesh(int level) const;
  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, const Takers& takers) const;

private:
  struct Search;

  void buckle(std::span<Search> searches, int level, Engine& engine, const Takers& takers) const;
  void take_buckling(Search& search, int level, Frames& frames, std::size_t index, const Takers& takers) const;
  void load(std::span<Search> searches, int level, Engine& engine, const Takers& takers) const;
  bool is_last(int level) const { return level + 1 == levels || !parts_.can_have(level + 1); }

  const Parts& parts_;
  const StoredPoints& points_;
  int modes_;
  bool wants_shapes_;
  mutable std::mutex mutex_;
  mutable std::array<std::optional<Mesh>, levels> meshes_;  ///< each is made when it is first needed
};

}  // namespace snapsweep::frame
