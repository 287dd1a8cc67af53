#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a member's missing node is named") {
  CHECK_THAT(refusal(two_members, {"groups.g.members=[[1, 2], [2, 7]]"}), mentions("there is no node 7"));
}

TEST_CASE("a node that is given twice is named") {
  CHECK_THAT(refusal(two_members, {"geometry.nodes=[[1, 0, 0], [2, 5, 0], [2, 9, 0]]"}),
             mentions("node 2 is given twice"));
}

TEST_CASE("a member without length is named") {
  CHECK_THAT(refusal(two_members, {"geometry.nodes=[[1, 0, 0], [2, 0, 0], [3, 9, 0]]"}),
             mentions("node 1 to node 2 has no length"));
}

TEST_CASE("a net without supports is refused") {
  CHECK_THAT(refusal(std::string(two_members).replace(two_members.find("supports"), 1, "#")),
             mentions("supports: the model has none"));
}

TEST_CASE("a watch cannot be named like a formula") {
  CHECK_THAT(refusal(two_members + R"(watch."=A1" = { force = [1, 2] })"), mentions("is not allowed"));
}

}  // namespace
}  // namespace snapsweep::test
