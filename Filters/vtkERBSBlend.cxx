#include "vtkERBSBlend.h"

#include <vtkObjectFactory.h>

#include "Conversion/Arrays.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/ErbsReader.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/ErbsSurface.h"
#include "Conversion/Parallel/Gather.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkERBSBlend);

namespace {

int resolutionFor(int asked, double triangles) {
  constexpr double mostCells = 2e7;
  if (asked == 0)
    return 4 * triangles > mostCells ? 1
                                     : static_cast<int>(std::clamp(std::sqrt(2e5 / triangles), 2.0, 16.0));
  if (asked > 1 && triangles * asked * asked > mostCells) {
    refuse("Resolution ", asked, " would give the surface ", triangles * asked * asked,
           " cells; the limit is ", mostCells, ". Lower Resolution, or use SplineToGrid.");
  }
  return asked;
}

}  // namespace

void vtkERBSBlend::Run(FilterRun& run) {
  const auto tin = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  const auto data = workingPoints(*tin, Ranks::alone(), run);
  if (Resolution < 0) refuse("Resolution is ", Resolution, "; it must be positive, or 0 for automatic.");
  const ErbsOptions options{
      static_cast<simplex_splines::Blending>(Blending),
      static_cast<simplex_splines::LocalPatches>(LocalPatches),
      givenAxisScale(static_cast<simplex_splines::AxisScaling>(AxisScaling), AxisScale)};
  const auto source = static_cast<simplex_splines::ValueSource>(ValueSource);
  const ArrayChoice values(GetInputArrayInformation(0));
  if (values.isCellData && source != simplex_splines::ValueSource::ZCoordinate)
    refuse("The array '", values.name,
           "' holds cell data; the values must belong to the TIN's points. Apply Cell Data to Point Data "
           "first.");
  const Measurements measurements(*data, source, values, ArrayChoice());
  if (measurements.data != data)
    refuse("The input is flat and has only cell data. Apply Cell Data to Point Data first.");
  measurements.warnOfDoubtfulValues(run);
  const ArrayChoice gradients = LocalPatches == 0 ? ArrayChoice(GetInputArrayInformation(1)) : ArrayChoice();

  const ErbsResult result =
      blendTin(readErbsInput(measurements, gradients, run), options, run.progress().part(0.05, 0.5));
  const int resolution = resolutionFor(Resolution, result.model->mesh().cellCount());
  auto& surface = run.output<vtkUnstructuredGrid>(0);
  writeErbsSurface(*result.model, resolution, surface, run.progress().part(0.5, 0.9));
  addFigure(surface, "Dimension", 2);
  addFigure(surface, "PointsUsed", result.pointsUsed);
  addFigure(surface, "PointsRejected", measurements.rejectedCount());
  addFigure(surface, "NumberOfBreaklineEdges", result.breaklineEdges);
  addFigure(surface, "Resolution", resolution);
  addAxisScale(surface, result.axisScale);
  attachModel(result.model->record(), measurements.quantity.name, surface);
}
