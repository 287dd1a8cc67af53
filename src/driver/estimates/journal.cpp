#include "src/driver/estimates/journal.hpp"

#include <algorithm>

#include "snapsweep/version.hpp"

namespace snapsweep::estimates {

namespace {

std::uint64_t hash_of(std::span<const double> values) {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
}

}  // namespace

std::filesystem::path Journal::beside(const std::filesystem::path& result) { return result.string() + ".journal"; }

Journal::Journal(const std::filesystem::path& path, bool resumes) : path_(path) {
  if (resumes) {
    earlier_.open(path, std::ios::binary);
  }
  if (!earlier_.is_open()) {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
    start_recording();
  }
}

void Journal::start_recording() {
  earlier_.close();
  out_.open(path_, std::ios::binary | std::ios::app);
  std::error_code error;
  std::filesystem::resize_file(path_, valid_bytes_, error);
  if (error || !out_) {
    throw MachineError(path_.string() + ": cannot be written");
  }
}

std::uint64_t Journal::check_of(Stretch rows, std::span<const double> answers) const {
  return std::hash<std::string>()(
      fmt::format("{} {} {} {} {}", version, batch_, rows.first, rows.count, hash_of(answers)));
}

std::vector<bool> Journal::replay(const CaseTable& cases, std::span<double> answers) {
  batch_ = hash_of(cases.values());
  const auto count = static_cast<std::int64_t>(cases.size());
  const std::size_t width = answers.size() / cases.size();
  std::vector<bool> found(cases.size());
  for (std::int64_t left = count; left > 0 && earlier_.is_open();) {
    Header header{};
    earlier_.read(reinterpret_cast<char*>(&header), sizeof header);
    const Stretch rows = header.rows;
    const bool fits = rows.first >= 0 && rows.count > 0 && rows.count <= left && rows.first <= count - rows.count;
    std::vector<double> part(fits ? static_cast<std::size_t>(rows.count) * width : 0);
    earlier_.read(reinterpret_cast<char*>(part.data()), static_cast<std::streamsize>(part.size() * sizeof(double)));
    if (!earlier_ || !fits || header.check != check_of(rows, part)) {
      start_recording();
      break;
    }
    std::ranges::copy(part, answers.subspan(static_cast<std::size_t>(rows.first) * width).begin());
    std::fill_n(found.begin() + rows.first, rows.count, true);
    valid_bytes_ += sizeof header + (part.size() * sizeof(double));
    left -= rows.count;
  }
  return found;
}

void Journal::record(Stretch rows, std::span<const double> answers) {
  if (path_.empty()) {
    return;
  }
  const Header header{check_of(rows, answers), rows};
  out_.write(reinterpret_cast<const char*>(&header), sizeof header);
  out_.write(reinterpret_cast<const char*>(answers.data()), static_cast<std::streamsize>(answers.size_bytes()));
  if (!out_.flush()) {
    throw MachineError(path_.string() + ": cannot be written. The disk may be full");
  }
}

}  // namespace snapsweep::estimates
