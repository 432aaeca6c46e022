#include "Fitting/System/FitProblem.h"
#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
std::vector<Index> locateAll(const Points<Dim>& points, const Mesh<Dim>& mesh, const Domain<Dim>& domain) {
  // The domain's tolerance grows with the data's distance from the origin, and that distance must not decide
  // the cell of a point on an edge. So points are first located to the rounding of model coordinates.
  constexpr double modelRounding = 1e-13;
  constexpr Index grainSize = 4096;
  const CellLocator<Dim> locator(mesh, modelRounding);
  std::vector<Index> cells(countOf(points));
  parallelRanges(countOf(points), grainSize,
                 [&](Index begin, Index end) { locator.locate(&points[begin], end - begin, &cells[begin]); });
  std::optional<CellLocator<Dim>> lenient;
  for (Index row = 0; row < countOf(points); ++row) {
    if (cells[row] != noIndex) continue;
    if (!lenient) lenient.emplace(mesh, domain.coverTolerance());
    cells[row] = lenient->locate(points[row]);
    if (cells[row] == noIndex)
      refuse("The mesh misses a point of the domain: the domain has parts too thin for double precision.");
  }
  return cells;
}

template std::vector<Index> locateAll(const Points<2>&, const Mesh<2>&, const Domain<2>&);
template std::vector<Index> locateAll(const Points<3>&, const Mesh<3>&, const Domain<3>&);

}  // namespace simplex_splines
