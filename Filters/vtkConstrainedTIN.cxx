#include "vtkConstrainedTIN.h"

#include <vtkObjectFactory.h>

#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/TinReader.h"
#include "Conversion/Output/TinPorts.h"
#include "Conversion/Parallel/Gather.h"
#include "Support/Checks.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkConstrainedTIN);

namespace {

/// In the order of the panel.
enum class TinPlane { Automatic, XY, BestFitting };

TinOptions tinOptionsOf(vtkConstrainedTIN& filter) {
  TinOptions options{
      std::nullopt, filter.GetNoiseFilter(), filter.GetMinimumAngle(),
      givenAxisScale(static_cast<AxisScaling>(filter.GetAxisScaling()), filter.GetAxisScale())};
  if (filter.GetSelection() == 1) options.tolerance = filter.GetTolerance();
  checkTolerance(options.tolerance.value_or(0));
  // Beyond 30 degrees Delaunay refinement need not end.
  if (!(options.minimumAngle >= 0 && options.minimumAngle <= 30))
    refuse("MinimumAngle is ", options.minimumAngle, "; it must be from 0 to 30 degrees.");
  return options;
}

template <int Dim>
void triangulate(const Measurements& measurements, const ConstraintPort& breaklines,
                 const ConstraintPort& boundary, const TinOptions& options, FilterRun& run) {
  const Tin<Dim> tin = buildTin(readTinInput<Dim>(measurements, breaklines, boundary, run), options,
                                run.progress().part(0, 0.95));
  if (tin.pointsOutside > 0)
    run.warn(tin.pointsOutside, " points were left out: they lie outside the Boundary input.");
  if (Dim == 3 && breaklines.data != nullptr && breaklines.data->GetNumberOfCells() > 0 &&
      tin.surfaceFaces.empty())
    run.warn("No surface of the Breaklines input has an area within the TIN. Is it in the same coordinates?");
  if (tin.overlapShare > 0) {
    run.warn("About ", 100 * tin.overlapShare,
             "% of the surfaces' area is listed twice on the Constraints port, where they pass too close to "
             "points or to each other to be told apart.");
  }
  if (!tin.conflicts.empty()) {
    const auto [vertex, spread] =
        *std::max_element(tin.conflicts.begin(), tin.conflicts.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; });
    Point<3> place = Point<3>::Zero();
    place.head<Dim>() = tin.mesh.vertices[vertex];
    run.warn("Heights conflict at ", tin.conflicts.size(), " vertices, most at ",
             run.georeference().placeText(place, Dim), " by ", spread,
             ". Breaklines prevail, and meet each other midway. See HeightConflict on the Constraints port.");
  }
  if (tin.positionsMissed > 0) {
    run.warn("The tolerance is missed at ", tin.positionsMissed, " positions; the largest error is ",
             tin.maximumError,
             ". Points there disagree with each other or with a breakline. Check those points, or raise "
             "Tolerance.");
  }
  if (tin.smallestAngle < options.minimumAngle - 1e-6) {
    run.warn(
        "The smallest angle is ", tin.smallestAngle,
        " degrees. MinimumAngle cannot be reached where the boundary or breaklines form a sharp corner.");
  }
  writeTinPorts(tin, measurements, run);
}

}  // namespace

vtkConstrainedTIN::vtkConstrainedTIN() {
  vtkConstrainedTIN::SetNumberOfInputPorts(3);
  vtkConstrainedTIN::SetNumberOfOutputPorts(2);
}

void vtkConstrainedTIN::Run(FilterRun& run) {
  auto data = gatherOnFirstRank(run.input(0), run.ranks());
  auto lines = gatherOnFirstRank(run.input(1), run.ranks());
  auto outline = gatherOnFirstRank(run.input(2), run.ranks());
  if (run.ranks().own() != 0) return;
  const TinOptions options = tinOptionsOf(*this);
  data = workingPoints(*data, Ranks::alone(), run);
  lines = workingShapes(lines, 1, "Breaklines", run);
  outline = workingShapes(outline, 2, "Boundary", run);
  const auto plane = static_cast<TinPlane>(ProjectionPlane);
  const auto choice = static_cast<DimensionChoice>(Dimension);
  std::optional<Eigen::Isometry3d> motion;
  if (plane == TinPlane::BestFitting && choice != DimensionChoice::Three) {
    motion = ontoBestFittingPlane(Measurements(*data).positions);
    for (vtkSmartPointer<vtkDataSet>* input : {&data, &lines, &outline}) {
      if (*input != nullptr) *input = movedCopyOf(**input, *motion);
    }
  }
  const Measurements measurements(*data, static_cast<simplex_splines::ValueSource>(ValueSource),
                                  ArrayChoice(GetInputArrayInformation(0)), ArrayChoice());
  measurements.warnOfDoubtfulValues(run, /*averagesValues=*/options.tolerance || options.noiseFilter);
  if (measurements.rejectedCount() > 0)
    run.warn(measurements.rejectedCount(),
             " points were left out: a coordinate or value is NaN or infinite.");
  const ConstraintPort breaklines{lines, static_cast<LineHeights>(BreaklineHeights)};
  const ConstraintPort boundary{outline, static_cast<LineHeights>(BoundaryHeights)};
  if (tinDimension(measurements, choice, lines, outline, plane == TinPlane::Automatic, run) == 2) {
    triangulate<2>(measurements, breaklines, boundary, options, run);
  } else {
    triangulate<3>(measurements, breaklines, boundary, options, run);
  }
  for (int port = 0; motion && port < GetNumberOfOutputPorts(); ++port) {
    auto& grid = run.output<vtkUnstructuredGrid>(port);
    grid.SetPoints(movedCopyOf(grid, motion->inverse())->GetPoints());
  }
}
