#include "vtkSplineToGrid.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include <cmath>

#include "Conversion/FilterRun.h"
#include "Conversion/ImageLayout.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/Parallel/SharedWork.h"
#include "Conversion/PipelineRequests.h"
#include "Splines/SharedSplineModel.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSplineToGrid);

namespace {

ImageLayout layoutOver(const ModelExtent& model, const int* dimensions, const double* spacings) {
  constexpr double mostSamples = 5e8;
  ImageLayout layout;
  std::array<double, 3> counts{1, 1, 1};
  for (size_t axis = 0; axis < 3; ++axis) {
    layout.origin[axis] = model.bounds[2 * axis];
    if (static_cast<int>(axis) >= model.dimension) continue;
    const double length = model.bounds[2 * axis + 1] - model.bounds[2 * axis];
    const double spacing = spacings[axis];
    if (!(spacing >= 0 && std::isfinite(spacing)))
      refuse("Spacing is ", spacing, " along an axis; it must be positive, or 0 to use SampleDimensions.");
    if (spacing == 0 && dimensions[axis] < 1)
      refuse("SampleDimensions is ", dimensions[axis], " along an axis; it must be at least 1.");
    counts[axis] = spacing > 0 ? std::ceil(length / spacing - 1e-6) + 1 : dimensions[axis];
    layout.spacing[axis] = spacing > 0 ? spacing : length / std::max(1.0, counts[axis] - 1);
    if (counts[axis] == 1) layout.origin[axis] += length / 2;
  }
  const double total = counts[0] * counts[1] * counts[2];
  if (total > mostSamples) {
    refuse("The grid would have ", total, " points; the limit is ", mostSamples,
           ". Raise Spacing or lower SampleDimensions.");
  }
  for (size_t axis = 0; axis < 3; ++axis) layout.extent[2 * axis + 1] = static_cast<int>(counts[axis]) - 1;
  return layout;
}

}  // namespace

int vtkSplineToGrid::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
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
      layout = layoutOver(readModelExtent(*ownPieceOfCarrier(vtkDataObject::GetData(&input), ranks)),
                          SampleDimensions, Spacing);
    });
  } catch (const std::exception&) {
    // Run meets the same fault and reports it. It is only called for an extent that is not empty.
    layout.extent.fill(0);
  }
  announce(layout, *outputs->GetInformationObject(0));
  outputs->GetInformationObject(0)->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  return 1;
}

int vtkSplineToGrid::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                         vtkInformationVector*) {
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
  const ImageLayout layout = layoutOver(readModelExtent(*carrier), SampleDimensions, Spacing);
  auto& image = run.output<vtkImageData>(0);
  // In a time series the domain may have changed since the layout was announced.
  image.SetExtent(reannounce(layout, *run.outputInformation()).data());
  image.SetOrigin(layout.origin.data());
  image.SetSpacing(layout.spacing.data());
  addSamples(*sharedAmong(ranks, *model),
             {static_cast<simplex_splines::Outside>(Outside), ComputeGradient, ComputeHessian}, image,
             run.progress().part(0.3, 1));
}
