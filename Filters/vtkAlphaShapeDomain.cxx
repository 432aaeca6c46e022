#include "vtkAlphaShapeDomain.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Conversion/Arrays.h"
#include "Conversion/BreaklineMarks.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/Input/Measurements.h"
#include "Conversion/Input/StrayRemoval.h"
#include "Conversion/Output/MapDoubts.h"
#include "Conversion/Parallel/Gather.h"
#include "Geometry/PointCloud.h"
#include "Support/Selection.h"
#include "Triangulation/AlphaShapes/AlphaShape.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkAlphaShapeDomain);

namespace {

/// Writes cells over usable points, keeping only the points that they use.
template <size_t Count>
void writeCells(const Measurements& input, std::vector<std::array<Index, Count>> cells,
                const std::vector<Index>& components, vtkUnstructuredGrid& grid) {
  Flags isUnused(input.usable.size(), 1);
  for (const auto& cell : cells) {
    for (const Index point : cell) isUnused[point] = 0;
  }
  // The points keep their order.
  Renumbering renumbered(input.data->GetNumberOfPoints());
  for (const Index point : rowsNotFlagged(isUnused)) renumbered(input.usable[point]);
  for (auto& cell : cells) {
    for (Index& point : cell) point = renumbered(input.usable[point]);
  }
  copyPoints(*input.data, renumbered.sources(), grid);
  grid.GetPointData()->RemoveArray(breaklineTagName);
  setCells(grid, cells);
  addNumbers(*grid.GetCellData(), "Component", components);
}

template <int Dim>
void writeShape(const Measurements& input, const SubMesh<Dim>& shape, const FilterRun& run) {
  const Adjacency<Dim> adjacency(shape.mesh);
  const std::vector<Index> components = labelComponents(adjacency, Flags(shape.mesh.cells.size(), 1));
  std::vector<Cell<Dim>> cells = shape.mesh.cells;
  for (Cell<Dim>& cell : cells) {
    for (Index& vertex : cell) vertex = shape.sourceVertex[vertex];
  }
  std::vector<Facet<Dim>> facets;
  std::vector<Index> facetComponents;
  for (const auto [cell, side] : boundarySides(adjacency)) {
    facets.push_back(outwardFacet<Dim>(cells[cell], side));
    facetComponents.push_back(components[cell]);
  }
  auto& domain = run.output<vtkUnstructuredGrid>(0);
  writeCells(input, std::move(cells), components, domain);
  writeCells(input, std::move(facets), facetComponents, run.output<vtkUnstructuredGrid>(1));
  addFigure(domain, "NumberOfComponents",
            components.empty() ? 0 : 1 + *std::max_element(components.begin(), components.end()));
}

template <int Dim>
void findShape(const Measurements& input, AlphaShapeOptions options,
               const std::optional<std::array<double, 3>>& givenScale, FilterRun& run) {
  const Points<Dim> points = leadingAxes<Dim>(input.positions);
  requireFullDimension(points);
  const Point<Dim> axisScale = chooseAxisScale(points, givenScale, options.radius.has_value());
  const Frame<Dim> frame = Frame<Dim>::around(boundsOf(points), axisScale);
  const double unit = frame.scale[0] / axisScale[0];
  if (options.radius) *options.radius *= unit;
  // No axis may move by more than the tolerance, in its own units.
  options.simplifyTolerance *= frame.scale.minCoeff();

  const AlphaShape<Dim> shape = alphaShape(frame.toModel(points), options, run.progress().part(0, 0.9));
  if (shape.positionsLeftOut > 0) {
    run.warn("Radius ", shape.radius / unit, " leaves ", shape.positionsLeftOut,
             " points outside the domain. A radius of about ", shape.radiusForAllPoints / unit,
             " takes in all; so does RadiusMode Automatic.");
  }
  writeShape(input, shape.cells, run);
  auto& domain = run.output<vtkUnstructuredGrid>(0);
  addFigure(domain, "Dimension", Dim);
  addFigure(domain, "Radius", shape.radius / unit);
  addFigure(domain, "PointsOutside", shape.positionsLeftOut);
  addFigure(domain, "PointsRejected", input.rejectedCount() + input.strayCount);
  addFigure(domain, "NumberOfStrayPoints", input.strayCount);
  addHoleFigures(shape.holes, domain);
  if (!options.radius) warnOfHoles(shape.holes, run);
  addAxisScale(domain, axisScale);
}

}  // namespace

vtkAlphaShapeDomain::vtkAlphaShapeDomain() { vtkAlphaShapeDomain::SetNumberOfOutputPorts(2); }

void vtkAlphaShapeDomain::Run(FilterRun& run) {
  const auto data = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  AlphaShapeOptions options{std::nullopt, static_cast<AlphaCriterion>(Criterion), SimplifyTolerance,
                            FillHoles};
  if (RadiusMode == 1) options.radius = Radius;
  if (options.radius && !(Radius > 0)) refuse("Radius is ", Radius, "; it must be positive.");
  if (!(SimplifyTolerance >= 0 && std::isfinite(SimplifyTolerance))) {
    refuse("SimplifyTolerance is ", SimplifyTolerance, "; it must be finite and not negative.");
  }

  Measurements input(*workingPoints(*data, Ranks::alone(), run));
  if (input.rejectedCount() > 0)
    run.warn(input.rejectedCount(), " points were left out: a coordinate is NaN or infinite.");
  const auto givenScale = givenAxisScale(static_cast<simplex_splines::AxisScaling>(AxisScaling), AxisScale);
  const auto choice = static_cast<DimensionChoice>(Dimension);
  const int dimension = DropStrayPoints && !options.radius ? dimensionWithoutStrays(input, choice, run)
                                                           : input.dimension(choice, turnWallFirst, run);
  if (dimension == 2) {
    findShape<2>(input, options, givenScale, run);
  } else {
    if (!options.radius && input.shape() == CloudShape::Skin) {
      run.warn(
          "The points lie on a surface and do not fill a solid, so the domain may take in hollows of the "
          "body or miss its inside. Add points within the body, or set RadiusMode to Manual and choose a "
          "Radius.");
    }
    findShape<3>(input, options, givenScale, run);
  }
}
