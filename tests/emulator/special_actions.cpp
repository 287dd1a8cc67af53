#include "tests/emulator/actions.hpp"

namespace snapsweep::emulator {

namespace {

template <class Formula>
Action logic(Formula /*formula*/) {
  return [](Warp& warp, const Instruction& instruction, LaneMask lanes) {
    warp.set_predicate(instruction, 0, Formula()(warp.predicate(instruction, 1), warp.predicate(instruction, 2), lanes),
                       lanes);
  };
}

template <int direction>
void shuffle(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  if (warp.values<LaneMask>(instruction, 4)[std::countr_zero(lanes)] != lanes) {
    warp.fail(instruction, "a shuffle in a divided warp");
  }
  std::array<unsigned, warp_size> results{};
  LaneMask found = 0;
  for_lanes(lanes, [&](int lane) {
    const int bounds = warp.values<int>(instruction, 3)[lane];
    const int segment = bounds >> 8 & 31;
    const int limit = (lane & segment) | (bounds & 31 & ~segment);
    const int source = lane + (direction * (warp.values<int>(instruction, 2)[lane] & 31));
    const bool exists = direction < 0 ? source >= limit : source <= limit;
    results[lane] = warp.values<unsigned>(instruction, 1)[exists ? source : lane];
    found |= LaneMask{exists} << lane;
  });
  for_lanes(lanes, [&](int lane) { warp.values<unsigned>(instruction, 0)[lane] = results[lane]; });
  if (instruction.operands[Instruction::extra] != 0) {
    warp.set_predicate(instruction, Instruction::extra, found, lanes);
  }
}

void meet_in_warp(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  if (lanes != warp.values<LaneMask>(instruction, 0)[std::countr_zero(lanes)]) {
    warp.fail(instruction, "a meeting in a divided warp");
  }
  ++warp.launch->clock.now;
}

void ballot(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  const LaneMask bits = warp.predicate(instruction, 1) & lanes;
  for_lanes(lanes, [&](int lane) { warp.values<LaneMask>(instruction, 0)[lane] = bits; });
}

unsigned permuted_bytes(unsigned low, unsigned high, unsigned choices) {
  unsigned result = 0;
  for (int place = 0; place < 4; ++place, choices >>= 4) {
    const auto byte = static_cast<std::uint8_t>((std::uint64_t{high} << 32 | low) >> (8 * (choices & 7U)));
    result |= ((choices & 8U) != 0 ? (byte >> 7) * 0xffU : byte) << (8 * place);
  }
  return result;
}

unsigned reversed_bits(unsigned bits) {
  unsigned result = 0;
  for_lanes(bits, [&result](int bit) { result |= 1U << (31 - bit); });
  return result;
}

template <Address shift>
Action window() {
  return lanewise<Address, Address>([](Address address, Address, Address) { return address + shift; });
}

/// Two halves as one register, and back.
template <class Whole, class Half>
void pack(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  for_lanes(lanes, [&](int lane) {
    warp.values<Whole>(instruction, 0)[lane] =
        Whole{warp.values<Half>(instruction, 2)[lane]} << (8 * sizeof(Half)) | warp.values<Half>(instruction, 1)[lane];
  });
}

template <class Whole, class Half>
void unpack(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  for_lanes(lanes, [&](int lane) {
    const Whole both = warp.values<Whole>(instruction, 2)[lane];
    warp.values<Half>(instruction, 0)[lane] = static_cast<Half>(both);
    warp.values<Half>(instruction, 1)[lane] = static_cast<Half>(both >> (8 * sizeof(Half)));
  });
}

}  // namespace

Action special_action(std::string_view name, std::string_view type) {
  constexpr Action nothing = [](Warp&, const Instruction&, LaneMask) {};
  using Mask = LaneMask;
  static const std::map<std::string, Action> table{
      {"mov.pred", logic([](Mask a, Mask, Mask) { return a; })},
      {"not.pred", logic([](Mask a, Mask, Mask) { return ~a; })},
      {"and.pred", logic([](Mask a, Mask b, Mask) { return a & b; })},
      {"or.pred", logic([](Mask a, Mask b, Mask) { return a | b; })},
      {"xor.pred", logic([](Mask a, Mask b, Mask) { return a ^ b; })},
      {"vote.sync.any.pred", logic([](Mask a, Mask, Mask lanes) { return (a & lanes) != 0 ? ~0U : 0U; })},
      {"vote.sync.all.pred", logic([](Mask a, Mask, Mask lanes) { return (a & lanes) == lanes ? ~0U : 0U; })},
      {"vote.sync.ballot.b32", ballot},
      {"shfl.sync.up.b32", shuffle<-1>},
      {"shfl.sync.down.b32", shuffle<1>},
      {"prmt.b32",
       lanewise<unsigned, unsigned>([](unsigned a, unsigned b, unsigned c) { return permuted_bytes(a, b, c); })},
      {"brev.b32", lanewise<unsigned, unsigned>([](unsigned a, unsigned, unsigned) { return reversed_bits(a); })},
      {"pack.b64", pack<std::uint64_t, std::uint32_t>},
      {"pack.b32", pack<std::uint32_t, std::uint16_t>},
      {"unpack.b64", unpack<std::uint64_t, std::uint32_t>},
      {"unpack.b32", unpack<std::uint32_t, std::uint16_t>},
      {"cvta.global.u64", window<0>()},
      {"cvta.to.global.u64", window<0>()},
      {"cvta.shared.u64", window<Memory::shared_window>()},
      {"cvta.to.shared.u64", window<-Memory::shared_window>()},
      {"cvta.local.u64", window<Memory::local_window>()},
      {"cvta.to.local.u64", window<-Memory::local_window>()},
      {"cvta.param.u64", window<Memory::constant_window>()},
      {"bar.warp.sync", meet_in_warp},
      {"membar.gl", nothing},
      {"membar.cta", nothing},
      {"nanosleep.u32", nothing}};
  const auto found = table.find(std::string(name) + "." + std::string(type));
  return found == table.end() ? nullptr : found->second;
}

}  // namespace snapsweep::emulator
