#define CATCH_CONFIG_RUNNER
#include "tests/catch.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): Catch2 handles its own
int main(int count, char** words) { return Catch::Session().run(count, words); }
