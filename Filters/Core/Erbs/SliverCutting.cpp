#include "Erbs/SliverCutting.h"

namespace simplex_splines {
namespace {

class SliverCutter {
 public:
  SliverCutter(ErbsTin& tin, SubMesh<2>& sectors, std::vector<Cell<2>> neighbours,
               const std::vector<double>& reaches)
      : tin_(tin), sectors_(sectors), neighbours_(std::move(neighbours)), reaches_(reaches) {
    predictors.resize(sectors.mesh.vertices.size());
    std::iota(predictors.begin(), predictors.end(), 0);
  }

  void run(const Progress& progress) {
    // A cut makes new triangles that may be cut in turn, so the growth of the mesh is limited.
    const Index mostCells = 3 * tin_.mesh.cellCount() + 1000;
    open_.resize(tin_.mesh.cells.size());
    std::iota(open_.begin(), open_.end(), 0);
    for (size_t next = 0; next < open_.size() && tin_.mesh.cellCount() < mostCells; ++next) {
      if (next % 65536 == 0) progress.report(0);
      for (int side = 0; side < 3; ++side) {
        if (cutIfNear(open_[next], side)) break;
      }
    }
  }

  std::vector<Index> predictors;

 private:
  /// Cuts the edge `side` at its point nearest to the opposite corner, and returns whether it did. That point
  /// must be within the reach of the corner's predictor, and much nearer to it than to either end of the
  /// edge.
  bool cutIfNear(Index cell, int side) {
    const Corners<2> corners = tin_.mesh.corners(cell);
    const Index predictor = predictors[sectors_.mesh.cells[cell][side]];
    if (hasEdge(tin_.breaklines[cell], side)) return false;
    const Point<2>& from = corners[(side + 1) % 3];
    const Point<2>& to = corners[(side + 2) % 3];
    const Point<2> foot = nearestOnFacet(FacetCorners<2>{from, to}, corners[side]);
    const double room = std::min((foot - from).norm(), (foot - to).norm());
    if (!((foot - sectors_.mesh.vertices[predictor]).norm() < std::min(0.3 * room, reaches_[predictor])))
      return false;
    const Index other = neighbours_[cell][side];
    const int otherSide = other == noIndex ? 0 : positionOf(neighbours_[other], cell);
    if (!halvesAreSound(cell, side, foot) || (other != noIndex && !halvesAreSound(other, otherSide, foot)))
      return false;

    sectors_.sourceVertex.push_back(tin_.mesh.vertexCount());
    sectors_.mesh.vertices.push_back(foot);
    tin_.mesh.vertices.push_back(foot);
    predictors.push_back(predictor);
    const Index half = halve(cell, side);
    if (other == noIndex) return true;
    const Index otherHalf = halve(other, otherSide);
    neighbours_[cell][side] = otherHalf;
    neighbours_[otherHalf][otherSide] = cell;
    neighbours_[half][side] = other;
    neighbours_[other][otherSide] = half;
    return true;
  }

  /// Whether a cut at `foot` leaves two positively oriented triangles that are not flat.
  [[nodiscard]] bool halvesAreSound(Index cell, int side, const Point<2>& foot) const {
    for (const int moved : {(side + 1) % 3, (side + 2) % 3}) {
      Corners<2> half = tin_.mesh.corners(cell);
      half[moved] = foot;
      if (determinant<2>(half) <= 1e-12 * longestEdge(half)) return false;
    }
    return true;
  }

  /// Splits the cell by cutting the edge `side` at the newest vertex. The cell becomes the half at the start
  /// of that edge, and the number of the other half is returned. The caller links the neighbours across the
  /// edge.
  Index halve(Index cell, int side) {
    const int start = (side + 1) % 3;
    const int end = (side + 2) % 3;
    const Index half = tin_.mesh.cellCount();
    for (Mesh<2>* mesh : {&tin_.mesh, &sectors_.mesh}) {
      mesh->cells.push_back(mesh->cells[cell]);
      mesh->cells[cell][end] = mesh->cells[half][start] = mesh->vertexCount() - 1;
    }
    tin_.breaklines.push_back(tin_.breaklines[cell] & (1 << start));
    tin_.breaklines[cell] &= 1 << end;
    neighbours_.push_back(neighbours_[cell]);
    if (const Index beyond = neighbours_[cell][start]; beyond != noIndex)
      neighbours_[beyond][positionOf(neighbours_[beyond], cell)] = half;
    neighbours_[cell][start] = half;
    neighbours_[half][end] = cell;
    open_.insert(open_.end(), {cell, half});
    return half;
  }

  ErbsTin& tin_;
  SubMesh<2>& sectors_;
  std::vector<Cell<2>> neighbours_;
  const std::vector<double>& reaches_;
  std::vector<Index> open_;  ///< the queue of cells to examine
};

}  // namespace

std::vector<Index> cutSlivers(ErbsTin& tin, SubMesh<2>& sectors, std::vector<Cell<2>> neighbours,
                              const std::vector<double>& reaches, const Progress& progress) {
  SliverCutter cutter(tin, sectors, std::move(neighbours), reaches);
  cutter.run(progress);
  return std::move(cutter.predictors);
}

}  // namespace simplex_splines
