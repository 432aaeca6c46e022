#include "Hierarchical/Springs.h"

#include "Linear/Cholesky.h"

namespace simplex_splines {
namespace {

/// A spring as it acts on one of its ends. An edge between two inner vertices has one for each end.
struct Spring {
  Index from;  ///< an inner vertex
  Index to;
  double stiffness;
  double restLength;
};

std::vector<Spring> springsOf(const Disk& disk, const Flags& isPinned, Springs kind) {
  const double exponent = kind == Springs::Uniform ? 0 : (kind == Springs::Centripetal ? 0.5 : 1);
  const double restShare = kind == Springs::Real ? 0.5 : 0;
  std::vector<Spring> springs;
  for (const Cell<2>& triangle : disk.triangles) {
    for (int k = 0; k < 3; ++k) {
      const auto [from, to] = outwardFacet<2>(triangle, k);
      const double length = disk.edgeLength(from, to);
      if (!isPinned[from]) springs.push_back({from, to, std::pow(length, -exponent), restShare * length});
    }
  }
  return springs;
}

}  // namespace

Points<2> settleSprings(const Disk& disk, Points<2> parameters, Springs springs, const Progress& progress) {
  Flags isPinned(parameters.size());
  for (const auto& [from, to] : edgesOf(disk.borders)) isPinned[from] = 1;
  const std::vector<Spring> all = springsOf(disk, isPinned, springs);

  std::vector<Eigen::Triplet<double, Index>> entries;
  Eigen::MatrixXd rimForces = Eigen::MatrixXd::Zero(disk.vertexCount(), 2);
  for (Index vertex = 0; vertex < disk.vertexCount(); ++vertex) {
    if (isPinned[vertex]) entries.emplace_back(vertex, vertex, 1);
  }
  for (const Spring& spring : all) {
    entries.emplace_back(spring.from, spring.from, spring.stiffness);
    if (isPinned[spring.to]) {
      rimForces.row(spring.from) += spring.stiffness * parameters[spring.to].transpose();
    } else if (spring.to < spring.from) {
      entries.emplace_back(spring.from, spring.to, -spring.stiffness);
    }
  }
  SparseMatrix matrix(disk.vertexCount(), disk.vertexCount());
  matrix.setFromTriplets(entries.begin(), entries.end());
  Cholesky solver(matrix);
  if (!solver.factorise(matrix)) throw std::runtime_error("The springs have no equilibrium.");

  // Rest lengths make the energy non-quadratic. With the direction of each spring held fixed it is quadratic,
  // and its matrix is always the same. So each step solves that system and then updates the directions, which
  // lowers the energy. The first step ignores the rest lengths.
  constexpr int mostSteps = 200;
  Eigen::MatrixXd forces = rimForces;
  for (int step = 0; step < mostSteps; ++step) {
    progress.report(static_cast<double>(step) / mostSteps);
    const Eigen::MatrixXd places = solver.solve(forces);
    double largestMove = 0;
    for (Index vertex = 0; vertex < disk.vertexCount(); ++vertex) {
      if (isPinned[vertex]) continue;
      const Point<2> place = places.row(vertex).transpose();
      largestMove = std::max(largestMove, (place - std::exchange(parameters[vertex], place)).norm());
    }
    if (springs != Springs::Real || (step > 0 && largestMove < 1e-6)) break;
    forces = rimForces;
    for (const Spring& spring : all) {
      const Point<2> direction = (parameters[spring.from] - parameters[spring.to]).normalized();
      forces.row(spring.from) += spring.stiffness * spring.restLength * direction.transpose();
    }
  }
  return parameters;
}

}  // namespace simplex_splines
