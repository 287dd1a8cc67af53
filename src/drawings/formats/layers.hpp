// The layers of a drawing, and which of them the study takes.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "src/study/keys/setting.hpp"

namespace snapsweep::drawings {

/// A figure has a *label*, which lists its layers: one in a DXF, and its object and its groups in an OBJ.
class Layers {
public:
  /// Each taker, such as a group of members, has the key that names its layers, or null if it takes all.
  explicit Layers(std::vector<const Setting*> takers);

  /// Where several takers name layers of a label, the earlier name counts.
  int label_of(const std::vector<std::string>& names);
  std::size_t labels() const { return labels_.size(); }
  std::string name_of(int label) const { return labels_[label].front(); }

  /// A frozen layer, or one that is off, is taken only by name.
  void hide(const std::string& name);
  bool is_hidden(int label) const;
  bool is_named(const std::string& name) const;
  /// Whether a taker could want it, as far as is known before the whole file is read.
  bool may_be_taken(int label) const;

  /// The takers of each label. A name that is no layer's is refused.
  std::vector<std::vector<int>> share_out(std::vector<std::string>& notes) const;
  bool has_takers() const { return !takers_.empty(); }

private:
  std::vector<const Setting*> takers_;
  std::set<std::string> named_;
  std::set<std::string> hidden_;
  std::vector<std::vector<std::string>> labels_;
  std::map<std::vector<std::string>, int> label_numbers_;
};

}  // namespace snapsweep::drawings
