#include "Fitting/System/FitProblem.h"
#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
std::vector<Index> locateAll(const Points<Dim>& points, const Mesh<Dim>& mesh, const Domain<Dim>& domain) {
  // The points of a lattice lie on the edges of cells, where rounding must not choose their side. So each is
  // located as if it had moved a little towards a fixed place, whose coordinates are no simple fractions. The
  // move exceeds the rounding of map coordinates, and is too small to change a value.
  constexpr double move = 1e-9;
  const Box<Dim> box = boundsOf(domain.mesh().vertices);
  const Point<Dim> target =
      box.min() + box.sizes().cwiseProduct(Point<3>(0.4142, 0.5772, 0.3183).head<Dim>());
  constexpr double modelRounding = 1e-13;
  constexpr Index grainSize = 4096;
  const CellLocator<Dim> locator(mesh, modelRounding);
  std::vector<Index> cells(countOf(points));
  parallelRanges(countOf(points), grainSize, [&](Index begin, Index end) {
    Points<Dim> moved(points.begin() + begin, points.begin() + end);
    for (Point<Dim>& p : moved) p += move * (target - p);
    locator.locate(moved.data(), end - begin, &cells[begin]);
  });
  std::optional<CellLocator<Dim>> lenient;
  for (Index row = 0; row < countOf(points); ++row) {
    if (cells[row] != noIndex) continue;
    if (!lenient) lenient.emplace(mesh, domain.coverTolerance());
    cells[row] = lenient->locate(points[row]);
    if (cells[row] == noIndex)
      refuse(
          "The mesh misses a point of the domain: the domain has parts too thin for double precision. Remove "
          "the slivers from the domain.");
  }
  return cells;
}

template <int Dim>
std::vector<Index> locateAll(const Points<Dim>& points, const SplineSpace<Dim>& space,
                             const Domain<Dim>& domain) {
  if (space.cuts() == nullptr) return locateAll(points, space.mesh(), domain);
  std::vector<Index> cells = locateAll(points, space.originalMesh(), domain);
  parallelEach(countOf(cells), [&](Index i) { cells[i] = space.cuts()->copyAt(cells[i], points[i]); });
  return cells;
}

template std::vector<Index> locateAll(const Points<2>&, const SplineSpace<2>&, const Domain<2>&);
template std::vector<Index> locateAll(const Points<3>&, const SplineSpace<3>&, const Domain<3>&);
template std::vector<Index> locateAll(const Points<2>&, const Mesh<2>&, const Domain<2>&);
template std::vector<Index> locateAll(const Points<3>&, const Mesh<3>&, const Domain<3>&);

}  // namespace simplex_splines
