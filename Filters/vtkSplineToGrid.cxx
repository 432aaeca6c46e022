#include "vtkSplineToGrid.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "Conversion/Consumers.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/SystemField.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/ImageLayout.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/GridLayout.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/Parallel/SharedWork.h"
#include "Conversion/PipelineRequests.h"
#include "Splines/SharedSplineModel.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSplineToGrid);

namespace {

GridRequest gridRequestOf(vtkSplineToGrid& filter, Ranks& ranks) {
  GridRequest request{{}, {}, filter.GetAlignCells(), sharedRasterLayout(filter.GetLikeFile(), ranks)};
  filter.GetSampleDimensions(request.dimensions.data());
  filter.GetSpacing(request.spacing.data());
  return request;
}

void warnOfUncovered(const ModelExtent& model, const RasterLayout& like, FilterRun& run) {
  const Box<2> domain(Point<2>(model.bounds[0], model.bounds[2]), Point<2>(model.bounds[1], model.bounds[3]));
  const Box<2> raster(Point<2>(like.west, like.north - like.rows * like.cellHeight),
                      Point<2>(like.west + like.columns * like.cellWidth, like.north));
  const double share = raster.intersects(domain) ? raster.intersection(domain).volume() / domain.volume() : 0;
  // A raster of the same survey may miss a sliver along the rim. Set by judgement.
  constexpr double shareWithoutWarning = 0.95;
  if (share < shareWithoutWarning)
    run.warn("The raster of LikeFile covers ", std::round(100 * share),
             "% of the bounds of the model, and the rest is missing from the grid. Use a larger raster if "
             "you need all of it.");
}

/// As when a spacing in metres is given for a model in degrees.
void warnOfWideSpacing(const ModelExtent& model, const GridRequest& request, FilterRun& run) {
  const double width = std::max(model.bounds[1] - model.bounds[0], model.bounds[3] - model.bounds[2]);
  const double spacing = std::min(request.spacing[0], request.spacing[1]);
  if (request.like || spacing <= width) return;
  run.warn(
      "Spacing is ", spacing, ", but the whole domain is only ", width,
      " wide. Spacing is in the units of x and y, such as degrees. Lower it, or for a grid in metres set "
      "TargetCRS when you read the points.");
}

constexpr int covariateGridPort = 1;

}  // namespace

vtkSplineToGrid::vtkSplineToGrid() : Watch(vtk::TakeSmartPointer(ConsumerWatch::New())) {
  vtkSplineToGrid::SetNumberOfInputPorts(2);
}

int vtkSplineToGrid::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

int vtkSplineToGrid::ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs, int port, vtkMTimeType* time) {
  // Every filter downstream asks this first, so here a new one is seen while it is still alive.
  static_cast<ConsumerWatch&>(*Watch).watch(*outputs->GetInformationObject(0));
  return Superclass::ComputePipelineMTime(request, inputs, outputs, port, time);
}

int vtkSplineToGrid::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  Superclass::RequestInformation(request, inputs, outputs);
  // Writers and image filters need the extent before any data flow, and only the fitted model knows it.
  vtkInformation& input = *inputs[0]->GetInformationObject(0);
  requestWholeModel(input);
  int port = 0;
  vtkAlgorithm* source = GetInputAlgorithm(0, 0, port);
  source->Update(port);
  // An abort is hidden until this filter runs, or the pipeline would start the fit again on its way here.
  WasInputAborted = input.Get(ABORTED()) != 0;
  input.Set(ABORTED(), 0);
  ImageLayout layout;
  try {
    shareWork([&](Ranks& ranks) {
      const ModelExtent extent = readModelExtent(*ownPieceOfCarrier(vtkDataObject::GetData(&input), ranks));
      layout = layoutOver(extent, gridRequestOf(*this, ranks));
    });
  } catch (const std::exception&) {
    // Run meets the same fault and reports it. It is only called for an extent that is not empty.
    layout.extent.fill(0);
  }
  announce(layout, *outputs->GetInformationObject(0));
  outputs->GetInformationObject(0)->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  return 1;
}

int vtkSplineToGrid::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  requestWholeModel(*inputs[0]->GetInformationObject(0));
  return 1;
}

int vtkSplineToGrid::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkInformation& input = *inputs[0]->GetInformationObject(0);
  if (std::exchange(WasInputAborted, false) &&
      vtkDataObject::GetData(&input)->GetNumberOfElements(vtkDataObject::POINT) == 0) {
    input.Set(ABORTED(), 1);
    SetAbortOutput(true);
  }
  return Superclass::RequestData(request, inputs, outputs);
}

void vtkSplineToGrid::Run(FilterRun& run) {
  const auto carrier = ownPieceOfCarrier(run.input(0), run.ranks());
  Ranks& ranks = run.ranks();
  const auto model = readModel(*carrier, run.progress().part(0, 0.3), ranks);
  workInPlaneOfModel(*carrier, run);
  const GridRequest request = gridRequestOf(*this, ranks);
  const ModelExtent extent = readModelExtent(*carrier);
  const ImageLayout layout = layoutOver(extent, request);
  warnOfWideSpacing(extent, request, run);
  auto& image = run.output<vtkImageData>(0);
  // In a time series the domain may have changed since the layout was announced.
  image.SetExtent(reannounce(layout, *run.outputInformation()).data());
  image.SetOrigin(layout.origin.data());
  image.SetSpacing(layout.spacing.data());
  // These are free text, which VTK's legacy format cannot carry with an image.
  for (const char* name : {"Notes", "CovariateNames"}) image.GetFieldData()->RemoveArray(name);
  const CoordinateSystem& ofModel = run.georeference().system;
  const CoordinateSystem system = request.like ? request.like->system : CoordinateSystem();
  if (system.isKnown()) setSystem(image, ofModel.isKnown() ? system.withHeightsOf(ofModel) : system);
  if (system.isKnown() && !ofModel.isKnown())
    run.warn(
        "The model states no coordinate system, and is taken to be in that of LikeFile. Set CRS for the "
        "points to confirm or change that.");
  if (request.like && (!system.isKnown() || !ofModel.isKnown() || system.hasSamePlanAs(ofModel)))
    warnOfUncovered(extent, *request.like, run);
  if (run.input(covariateGridPort) != nullptr) {
    addCovariatesFromGrid(model->quantity().covariates.names, covariateGridPort, image, positionsOf(image),
                          system.isKnown() ? system : ofModel, run);
  }
  SamplingOptions options = samplingOptionsOf(*this);
  options.ownerOfCovariates = "the grid has";
  options.remedyForCovariates = "Connect a CovariateGrid that has it.";
  addSamples(*sharedAmong(ranks, *model), options, image, system, run, run.progress().part(0.3, 1));
}
