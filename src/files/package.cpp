#include "src/files/package.hpp"

#include <expat.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <exception>
#include <filesystem>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlParser {
public:
  XmlParser(const Package& package, const Package::Visit& visit) : package_(package), visit_(visit) {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          guard(self, [&](XmlParser& parser) { parser.open(name, attributes); });
        },
        [](void* self, const char*) { guard(self, [](XmlParser& parser) { parser.close(); }); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      guard(self, [&](XmlParser& parser) { parser.add_text({text, static_cast<std::size_t>(size)}); });
    });
    // Its entities could unfold without bound.
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
      guard(self, [](XmlParser& parser) { parser.package_.refuse_as_damaged("a part declares a document type"); });
    });
  }

  /// An empty `chunk` is the end.
  void feed(std::string_view chunk) {
    const XML_Status status =
        XML_Parse(parser_.get(), chunk.data(), static_cast<int>(chunk.size()), chunk.empty() ? 1 : 0);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (status != XML_STATUS_OK) {
      package_.refuse_as_damaged(XML_ErrorString(XML_GetErrorCode(parser_.get())));
    }
    // expat holds a tag until it is whole, and may read it anew with each chunk.
    constexpr std::size_t longest_tag = 1 << 20;
    unanswered_ += chunk.size();
    if (unanswered_ > longest_tag) {
      package_.refuse_as_damaged("a tag is longer than the limit of 1 MiB");
    }
  }

private:
  /// An exception must not pass through expat.
  template <class Action>
  static void guard(void* self, Action action) noexcept {
    XmlParser& parser = *static_cast<XmlParser*>(self);
    parser.unanswered_ = 0;
    try {
      if (!parser.failure_) {
        action(parser);
      }
    } catch (...) {
      parser.failure_ = std::current_exception();
      XML_StopParser(parser.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    if (++depth_ == open_.size()) {
      package_.refuse_as_damaged("its parts are nested too deeply");
    }
    XmlElement& element = open_.at(depth_);
    element.name = local_name(name);
    element.text.clear();
    element.attributes.clear();
    for (; *attributes != nullptr; attributes += 2) {
      element.attributes.emplace_back(local_name(attributes[0]), attributes[1]);
    }
  }

  void add_text(std::string_view more) {
    constexpr std::size_t longest_text = 1 << 18;  // eight bytes for each letter that a cell can hold
    std::string& text = open_.at(depth_).text;
    text += more.substr(0, longest_text - text.size());
  }

  void close() {
    --depth_;
    visit_(open_.at(depth_ + 1), open_.at(depth_));
  }

  const Package& package_;
  const Package::Visit& visit_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  std::array<XmlElement, 64> open_;  ///< from 1, the outermost first
  std::size_t depth_ = 0;
  std::size_t unanswered_ = 0;  ///< bytes since expat last reported anything
  std::exception_ptr failure_;
};

}  // namespace

std::string XmlElement::operator[](std::string_view attribute) const {
  const auto found = std::ranges::find(attributes, attribute, &decltype(attributes)::value_type::first);
  return found == attributes.end() ? "" : found->second;
}

Package::Package(const Spool& bytes, Origin origin, std::size_t mebibytes)
    : bytes_(bytes.whole()), origin_(std::move(origin)), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    refuse_as_damaged("it cannot be unpacked");
  }
  zip_uint64_t room = mebibytes << 20;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t entry{};
    zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(index), 0, &entry);
    if (entry.size > room) {
      origin_.refuse("", fmt::format("unpacks to more than the limit of {} MiB", mebibytes));
    }
    room -= entry.size;
  }
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Package::read(const std::string& part, const Visit& visit) const {
  zip_stat_t entry{};
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE),
                                                               zip_fclose);
  if (!file || zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &entry) != 0) {
    refuse_as_damaged(fmt::format("its part {} cannot be opened", in_quotes(part)));
  }
  XmlParser parser(*this, visit);
  std::array<char, 1 << 16> chunk{};
  for (zip_int64_t size = 1; size > 0;) {
    size = zip_fread(file.get(), chunk.data(), chunk.size());
    // The limit was checked against the size that it declares.
    if (size < 0 || static_cast<zip_uint64_t>(size) > entry.size) {
      refuse_as_damaged(fmt::format("its part {} does not unpack to what it declares", in_quotes(part)));
    }
    entry.size -= static_cast<zip_uint64_t>(size);
    parser.feed({chunk.data(), static_cast<std::size_t>(size)});
  }
}

std::vector<Package::Relation> Package::relations_of(const std::string& part) const {
  const std::filesystem::path path(part);
  std::vector<Relation> relations;
  read((path.parent_path() / "_rels" / (path.filename().string() + ".rels")).string(),
       [&](const XmlElement& element, const XmlElement&) {
         if (element.name == "Relationship") {
           const std::string type = element["Type"];
           relations.push_back({element["Id"], type.substr(type.rfind('/') + 1),
                                (path.parent_path() / element["Target"]).lexically_normal().relative_path().string()});
         }
       });
  return relations;
}

void Package::refuse_as_damaged(std::string_view detail) const {
  origin_.refuse("", fmt::format("the workbook is damaged or cut short: {}", detail));
}

}  // namespace snapsweep
