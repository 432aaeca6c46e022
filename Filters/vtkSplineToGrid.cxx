#include "vtkSplineToGrid.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>

#include "Conversion/FilterRun.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/Parallel/SharedWork.h"
#include "Splines/SharedSplineModel.h"

using namespace simplex_splines;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkSplineToGrid);

namespace {

struct GridLayout {
  std::array<int, 6> extent{0, -1, 0, -1, 0, -1};
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{1, 1, 1};
};

GridLayout layoutOver(const ModelExtent& model, const int* dimensions, const double* spacings) {
  constexpr double mostSamples = 5e8;
  GridLayout layout;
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

void announce(const GridLayout& layout, vtkInformation& output) {
  output.Set(Pipeline::WHOLE_EXTENT(), layout.extent.data(), 6);
  output.Set(vtkDataObject::ORIGIN(), layout.origin.data(), 3);
  output.Set(vtkDataObject::SPACING(), layout.spacing.data(), 3);
}

}  // namespace

int vtkSplineToGrid::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

int vtkSplineToGrid::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  // Writers and image filters need the extent before any data flow, and only the fitted model knows it.
  vtkInformation* request = inputs[0]->GetInformationObject(0);
  requestWholeModel(*request);
  int port = 0;
  vtkAlgorithm* source = GetInputAlgorithm(0, 0, port);
  source->Update(port);
  GridLayout layout;
  try {
    layout = layoutOver(readModelExtent(*ownPieceOfCarrier(vtkDataObject::GetData(request))),
                        SampleDimensions, Spacing);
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

void vtkSplineToGrid::Run(FilterRun& run) {
  const auto carrier = ownPieceOfCarrier(run.input(0));
  shareWork([&](Ranks& ranks) {
    const auto model = readModel(*carrier, run.progress().part(0, 0.3), ranks);
    GridLayout layout = layoutOver(readModelExtent(*carrier), SampleDimensions, Spacing);
    std::array<int, 6> announced{};
    run.outputInformation()->Get(Pipeline::WHOLE_EXTENT(), announced.data());
    announce(layout, *run.outputInformation());
    // In a time series the domain may have changed since the extent was announced.
    if (announced == layout.extent)
      run.outputInformation()->Get(Pipeline::UPDATE_EXTENT(), layout.extent.data());

    auto& image = run.output<vtkImageData>(0);
    image.SetExtent(layout.extent.data());
    image.SetOrigin(layout.origin.data());
    image.SetSpacing(layout.spacing.data());
    addSamples(*sharedAmong(ranks, *model),
               {static_cast<simplex_splines::Outside>(Outside), ComputeGradient, ComputeHessian}, image,
               run.progress().part(0.3, 1));
  });
}
