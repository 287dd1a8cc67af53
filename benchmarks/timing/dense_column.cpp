// Times Miyamoto's dense route on the bars of configs/14_hinge_sweep.toml. Each line of the input is
// a foundation modulus, a hinge's position and a number of elements, and each of the output a load.
#include "tests/src/models/column/dense_column.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>

int main() {
  std::cout.precision(12);
  double modulus = 0;
  double position = 0;
  int count = 0;
  while (std::cin >> modulus >> position >> count) {
    const int before = std::clamp(static_cast<int>(std::lround(position * count)), 1, count - 1);
    std::vector<snapsweep::test::DenseElement> elements(before, {position / before, 1, modulus});
    elements.resize(count, {(1 - position) / (count - before), 1, modulus});
    elements[before].hinge = 0;
    std::cout << snapsweep::test::dense_buckling_loads(elements)[0] << '\n';
  }
}
