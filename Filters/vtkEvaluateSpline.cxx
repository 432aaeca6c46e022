#include "vtkEvaluateSpline.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Conversion/FilterRun.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"

using namespace simplex_splines;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkEvaluateSpline);

namespace {

constexpr int locationsPort = 1;

void copyWithSamples(const Model& model, const SamplingOptions& options, vtkDataObject& locations,
                     vtkDataObject& output, const Progress& progress) {
  auto* blocks = vtkCompositeDataSet::SafeDownCast(&locations);
  if (blocks == nullptr) {
    output.ShallowCopy(&locations);
    removeModel(output);
    if (auto* data = vtkDataSet::SafeDownCast(&output)) addSamples(model, options, *data, progress);
    return;
  }
  // A shallow copy would share the blocks, and the new arrays would appear in the input.
  auto& outputBlocks = *vtkCompositeDataSet::SafeDownCast(&output);
  outputBlocks.CopyStructure(blocks);
  const auto block = vtk::TakeSmartPointer(blocks->NewIterator());
  for (block->InitTraversal(); block->IsDoneWithTraversal() == 0; block->GoToNextItem()) {
    const auto copy = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
    copyWithSamples(model, options, *block->GetCurrentDataObject(), *copy, progress);
    outputBlocks.SetDataSet(block, copy);
  }
}

}  // namespace

vtkEvaluateSpline::vtkEvaluateSpline() { vtkEvaluateSpline::SetNumberOfInputPorts(2); }

int vtkEvaluateSpline::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

int vtkEvaluateSpline::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  vtkDataObject* locations = vtkDataObject::GetData(inputs[locationsPort]);
  return locations != nullptr &&
                 SetOutputDataObject(locations->GetDataObjectType(), outputs->GetInformationObject(0), true)
             ? 1
             : 0;
}

int vtkEvaluateSpline::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  vtkInformation* locations = inputs[locationsPort]->GetInformationObject(0);
  vtkInformation* output = outputs->GetInformationObject(0);
  output->CopyEntry(locations, Pipeline::WHOLE_EXTENT());
  output->CopyEntry(locations, vtkDataObject::ORIGIN());
  output->CopyEntry(locations, vtkDataObject::SPACING());
  output->CopyEntry(locations, vtkDataObject::DIRECTION());
  if (output->Has(Pipeline::TIME_STEPS()) == 0) {
    output->CopyEntry(locations, Pipeline::TIME_STEPS());
    output->CopyEntry(locations, Pipeline::TIME_RANGE());
  }
  return 1;
}

int vtkEvaluateSpline::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                           vtkInformationVector*) {
  requestWholeModel(*inputs[0]->GetInformationObject(0));
  return 1;
}

void vtkEvaluateSpline::Run(FilterRun& run) {
  const auto model = readModel(*gatherOnAllRanks(run.input(0)), run.progress().part(0, 0.3));
  if (run.input(locationsPort)->IsA("vtkTable"))
    refuse("Locations is a table. It must first go through Table To Points.");
  copyWithSamples(*model, {static_cast<simplex_splines::Outside>(Outside), ComputeGradient, ComputeHessian},
                  *run.input(locationsPort), run.output<vtkDataObject>(0), run.progress().part(0.3, 1));
}
