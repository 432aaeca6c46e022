// Times the programme for one bound by the interior-point method and by GLPK.

#include <chrono>
#include <cstdio>

#include "Reference/Glpk.h"
#include "Reference/RandomModel.h"

namespace simplex_splines {
namespace {

void compareSolvers(int bricks, Index points) {
  const BoundProgram program(unitBox<2>(bricks), points, Random(1));
  const auto start = std::chrono::steady_clock::now();
  const double own = program.costs.dot(solveCovering(program.rows, program.demands, program.costs));
  const auto between = std::chrono::steady_clock::now();
  const double peer = optimumByGlpk(program.rows, program.demands, program.costs, 60);
  const std::chrono::duration<double> ownTime = between - start;
  const std::chrono::duration<double> peerTime = std::chrono::steady_clock::now() - between;
  std::printf("  %6d points, %6d coefficients: interior point %.2f s, GLPK %s%.2f s; optima %.6f and %.6f\n",
              points, static_cast<int>(program.costs.size()), ownTime.count(),
              std::isnan(peer) ? "stopped after " : "", peerTime.count(), own, peer);
}

}  // namespace
}  // namespace simplex_splines

int main() {
  std::printf("One bound of a quadratic spline over noise\n");
  simplex_splines::compareSolvers(10, 66'000);
  simplex_splines::compareSolvers(70, 66'000);
}
