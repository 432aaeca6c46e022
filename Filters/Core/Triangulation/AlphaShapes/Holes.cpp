#include "Triangulation/AlphaShapes/CellSelection.h"

namespace simplex_splines {
namespace {

/// For each cell, a number that the cells of one hole share, or noIndex if it lies in none.
template <int Dim>
std::vector<Index> labelHoles(const CellSelection<Dim>& shape) {
  Flags leftOut(shape.kept.size());
  std::transform(shape.kept.begin(), shape.kept.end(), leftOut.begin(), std::logical_not<>());
  std::vector<Index> labels = labelComponents(shape.adjacency, leftOut);
  Flags reachesHull(shape.kept.size());
  for (const CellSide side : boundarySides(shape.adjacency)) {
    if (leftOut[side.cell]) reachesHull[labels[side.cell]] = 1;
  }
  for (Index& label : labels) {
    if (label != noIndex && reachesHull[label]) label = noIndex;
  }
  return labels;
}

}  // namespace

template <int Dim>
void closeHoles(CellSelection<Dim>& shape, const std::function<bool(Index)>& isWide) {
  const std::vector<Index> holeOf = labelHoles(shape);
  Flags staysOpen(shape.kept.size());
  for (Index cell = 0; cell < shape.mesh.cellCount(); ++cell) {
    if (holeOf[cell] != noIndex && isWide && isWide(cell)) staysOpen[holeOf[cell]] = 1;
  }
  for (Index cell = 0; cell < shape.mesh.cellCount(); ++cell) {
    if (holeOf[cell] != noIndex && !staysOpen[holeOf[cell]]) shape.kept[cell] = 1;
  }
}

template <int Dim>
Holes holesOf(const CellSelection<Dim>& shape) {
  const std::vector<Index> holeOf = labelHoles(shape);
  Flags isCounted(shape.kept.size());
  Holes holes;
  double inHoles = 0;
  double inShape = 0;
  for (Index cell = 0; cell < shape.mesh.cellCount(); ++cell) {
    if (shape.kept[cell]) inShape += shape.mesh.volume(cell);
    if (holeOf[cell] == noIndex) continue;
    inHoles += shape.mesh.volume(cell);
    if (!std::exchange(isCounted[holeOf[cell]], 1)) ++holes.count;
  }
  if (holes.count > 0) holes.share = inHoles / (inHoles + inShape);
  return holes;
}

template void closeHoles(CellSelection<2>&, const std::function<bool(Index)>&);
template void closeHoles(CellSelection<3>&, const std::function<bool(Index)>&);
template Holes holesOf(const CellSelection<2>&);
template Holes holesOf(const CellSelection<3>&);

}  // namespace simplex_splines
