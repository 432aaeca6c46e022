#include "Fitting/UnmeasuredParts.h"

#include "Geometry/CellLocator.h"
#include "Geometry/Frame.h"
#include "Support/DisjointSets.h"

namespace simplex_splines {

template <int Dim>
DroppedParts dropUnmeasuredParts(FitInput<Dim>& input, Ranks& ranks) {
  if (!input.domain) return {};
  const Mesh<Dim>& domain = *input.domain;
  // Cells that only touch count as one part, since a point may lie just where they do.
  DisjointSets parts(domain.vertexCount());
  for (const Cell<Dim>& cell : domain.cells) {
    for (const Index vertex : cell) parts.join(cell[0], vertex);
  }
  const auto partOf = [&](Index cell) { return parts.find(domain.cells[cell][0]); };
  std::vector<double> sizes(domain.vertexCount());
  for (Index cell = 0; cell < domain.cellCount(); ++cell) sizes[partOf(cell)] += domain.volume(cell);
  if (std::count_if(sizes.begin(), sizes.end(), [](double size) { return size > 0; }) < 2) return {};

  const Box<Dim> bounds = boundsOf(domain.vertices);
  const Frame<Dim> frame = Frame<Dim>::around(bounds, bounds.sizes().cwiseInverse());
  const CellLocator<Dim> locator({frame.toModel(domain.vertices), domain.cells}, frame.tolerance());
  std::vector<Index> cells(input.points.size());
  parallelEach(countOf(cells), [&](Index i) { cells[i] = locator.locate(frame.toModel(input.points[i])); });
  Flags isMeasured(sizes.size());
  for (const Index cell : cells) {
    if (cell != noIndex) isMeasured[partOf(cell)] = 1;
  }
  isMeasured = ranks.reduced(std::move(isMeasured), [](char a, char b) { return std::max(a, b); });
  if (positionOf(isMeasured, 1) == countOf(isMeasured)) return {};

  DroppedParts dropped;
  double largest = 0;
  for (Index cell = 0; cell < domain.cellCount(); ++cell) {
    if (isMeasured[partOf(cell)] || !(sizes[partOf(cell)] > largest)) continue;
    largest = sizes[partOf(cell)];
    dropped.placeInLargest.head<Dim>() = centroid(domain.corners(cell));
  }
  const double whole = domain.volume();
  for (size_t part = 0; part < sizes.size(); ++part) {
    if (isMeasured[part] || !(sizes[part] > 0)) continue;
    ++dropped.count;
    dropped.share += sizes[part] / whole;
  }
  if (dropped.count == 0) return dropped;
  const auto measuredCellsOf = [&](const Mesh<Dim>& mesh) {
    Flags isKept(mesh.cells.size());
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      const Index holder = locator.locate(frame.toModel(centroid(mesh.corners(cell))));
      isKept[cell] = holder != noIndex && isMeasured[partOf(holder)];
    }
    return selectCells(mesh, isKept).mesh;
  };
  if (input.domainCells) input.domainCells = measuredCellsOf(*input.domainCells);
  input.domain = measuredCellsOf(domain);
  return dropped;
}

template DroppedParts dropUnmeasuredParts(FitInput<2>&, Ranks&);
template DroppedParts dropUnmeasuredParts(FitInput<3>&, Ranks&);

}  // namespace simplex_splines
