#include "Meshing/SampleMesh.h"

#include "Geometry/Bisection.h"
#include "Geometry/Lattice.h"
#include "Support/Checks.h"
#include "Support/Error.h"
#include "Triangulation/BreakMesh.h"
#include "Triangulation/Outlines.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// Before it is sampled, a cell is divided until so many would span the domain's diagonal. Larger ones would
/// show as facets.
template <int Dim>
constexpr double fewestCellsOnDiagonal = Dim == 2 ? 70 : 8;
/// Detail has them divided further, but only so far. That gives a few hundred thousand cells at Resolution 2.
template <int Dim>
constexpr double mostCellsOnDiagonal = Dim == 2 ? 200 : 12;
/// About how many tetrahedra the first gives at least.
constexpr Index fewestCellsIn3D = 3000;
/// Samples nearer to the boundary or a break than this share of their spacing would make slivers with it.
constexpr double clearanceInSpacings = 0.2;
/// An edge may exceed its allowed length by this factor, so that rounding does not decide a tie.
constexpr double lengthMargin = 1.001;
/// Bisection ends when at most one in so many cells is too long. The last few would each cost a whole pass.
constexpr size_t tooLongOneIn = 100;

void requireModestSize(double cells, int resolution) {
  constexpr double mostCells = 2e7;
  checkResolution(resolution);
  if (cells > mostCells) {
    refuse("Resolution ", resolution, " would give the surface about ", cells, " cells; the limit is ",
           mostCells, ". Lower Resolution, or use SplineToGrid.");
  }
}

/// Bisects until no cell's longest edge exceeds `allowed(its corners)`.
template <int Dim, class Allowed>
Mesh<Dim> bisectDownTo(Mesh<Dim> mesh, const Allowed& allowed, const Progress& progress) {
  Bisector<Dim> bisector(mesh);
  // A cell that has passed is tested again only once it has been cut.
  Flags isOpen(mesh.cells.size(), 1);
  while (true) {
    progress.report(0);
    parallelEach(mesh.cellCount(), [&](Index cell) {
      if (!isOpen[cell]) return;
      const Corners<Dim> corners = mesh.corners(cell);
      isOpen[cell] = static_cast<char>(longestEdge(corners) > lengthMargin * allowed(corners));
    });
    std::vector<Index> cells;
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      if (isOpen[cell]) cells.push_back(cell);
    }
    if (cells.size() <= mesh.cells.size() / tooLongOneIn) return mesh;
    requireModestSize(mesh.cellCount() + countOf(cells), 1);
    const std::vector<Index> parents = bisector.bisect(cells);
    isOpen.resize(mesh.cells.size(), 1);
    for (const Index parent : parents) isOpen[parent] = 1;
  }
}

/// The distance between samples at each place.
template <int Dim>
class SampleSpacing {
 public:
  SampleSpacing(const Domain<Dim>& domain, const Mesh<Dim>& mesh, double largestCell, int resolution)
      : mesh_(mesh),
        locator_(mesh, domain.coverTolerance()),
        largestCell_(largestCell),
        resolution_(resolution) {}

  double operator()(const Point<Dim>& p) const {
    const Index cell = locator_.locate(p);
    return std::min(cell == noIndex ? infinity : longestEdge(mesh_.corners(cell)), largestCell_) /
           resolution_;
  }

 private:
  const Mesh<Dim>& mesh_;
  CellLocator<Dim> locator_;
  double largestCell_;
  int resolution_;
};

void addDivided(Outlines& outlines, Index from, Index to, const SampleSpacing<2>& spacing) {
  const Point<2> middle = (outlines.points[from] + outlines.points[to]) / 2;
  if ((outlines.points[from] - outlines.points[to]).norm() <= spacing(middle)) {
    outlines.segments.push_back({from, to});
    return;
  }
  const Index added = countOf(outlines.points);
  outlines.points.push_back(middle);
  addDivided(outlines, from, added, spacing);
  addDivided(outlines, added, to, spacing);
}

std::vector<Segment> segmentsIn(const Outlines& outlines) {
  return segmentsOf({outlines.points, {}}, outlines.segments);
}

std::vector<Segment> dividedBreaks(const BreakLines& breaks, const SampleSpacing<2>& spacing) {
  Outlines lines;
  for (const std::vector<Segment>* kind : {&breaks.faults, &breaks.creases}) {
    for (const Segment& segment : *kind) {
      lines.points.insert(lines.points.end(), segment.begin(), segment.end());
      addDivided(lines, countOf(lines.points) - 2, countOf(lines.points) - 1, spacing);
    }
  }
  return segmentsIn(lines);
}

}  // namespace

template <int Dim>
double largestSampledCell(const Domain<Dim>& domain, double featureSize) {
  const double diagonal = boundsOf(domain.mesh().vertices).diagonal().norm();
  return std::clamp(featureSize, diagonal / mostCellsOnDiagonal<Dim>, diagonal / fewestCellsOnDiagonal<Dim>);
}

template double largestSampledCell(const Domain<2>&, double);
template double largestSampledCell(const Domain<3>&, double);

Mesh<2> sampleMesh(const Domain<2>& domain, const Mesh<2>& splineMesh, const BreakLines& breaks,
                   const SampleDensity& density, const Progress& progress) {
  const int resolution = density.resolution;
  const double largestCell = density.largestCell;
  const Mesh<2> coarse = bisectDownTo(
      splineMesh, [&](const Corners<2>&) { return largestCell; }, progress.at(0));
  requireModestSize(coarse.cellCount() * std::pow(resolution, 2), resolution);
  const Mesh<2> fine = subdivideUniformly(coarse, resolution);
  const SampleSpacing<2> spacing(domain, coarse, largestCell, resolution);

  Outlines outlines{domain.mesh().vertices, {}};
  for (const auto& [from, to] : domain.boundary()) addDivided(outlines, from, to, spacing);
  const SegmentSet cuts(dividedBreaks(breaks, spacing));
  Flags isInner(fine.vertices.size());
  parallelEach(fine.vertexCount(), [&](Index vertex) {
    const Point<2>& p = fine.vertices[vertex];
    const double clearance = clearanceInSpacings * spacing(p);
    isInner[vertex] = static_cast<char>(domain.contains(p) && !domain.boundaryWithin(p, clearance) &&
                                        !cuts.passesWithin(p, clearance));
  });
  for (Index vertex = 0; vertex < fine.vertexCount(); ++vertex) {
    if (isInner[vertex]) outlines.points.push_back(fine.vertices[vertex]);
  }
  if (breaks.empty()) return fillOutlines(outlines, progress);
  return openedMesh(domain, {cuts.facets(), {}}, segmentsIn(outlines), outlines.points, progress);
}

Mesh<3> sampleMesh(const Domain<3>& domain, const Mesh<3>& splineMesh, const BreakLines&,
                   const SampleDensity& density, const Progress& progress) {
  // CGAL has no constrained tetrahedralisation, so the domain's own cells are refined.
  const auto [resolution, largestCell] = density;
  requireModestSize(std::max(splineMesh.cellCount(), fewestCellsIn3D) * std::pow(resolution, 3), resolution);
  const SampleSpacing<3> spacing(domain, splineMesh, largestCell, resolution);
  return bisectDownTo(
      domain.mesh(), [&](const Corners<3>& corners) { return spacing(centroid(corners)); }, progress.at(0));
}

}  // namespace simplex_splines
