#include "vtkEvaluateSpline.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "Conversion/Figures.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/SystemField.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/PipelineRequests.h"
#include "Splines/SharedSplineModel.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkEvaluateSpline);

namespace {

constexpr int locationsPort = 1;

/// If the locations hold an earlier model's value that this one replaces, all that went with it is stale.
void removeEarlierResults(const Model& model, vtkDataSet& data) {
  vtkPointData& arrays = *data.GetPointData();
  const bool isResult = hasModel(data) || arrays.HasArray(derivedName(model, "vtkValidPointMask").c_str());
  if (!isResult || !arrays.HasArray(model.quantity().name.c_str())) return;
  for (const char* name : {"Gradient", "Hessian", "Lower", "Upper", "Width", "Extrapolated", "DistanceToData",
                           "StandardError", "FieldError", "ExceedanceProbability"})
    arrays.RemoveArray(derivedName(model, name).c_str());
  removeFigures(data);
}

/// Adds the data sets of the output to `sets`.
void copyLocations(const Model& model, vtkDataObject& locations, vtkDataObject& output,
                   std::vector<vtkDataSet*>& sets) {
  auto* blocks = vtkCompositeDataSet::SafeDownCast(&locations);
  if (blocks == nullptr) {
    output.ShallowCopy(&locations);
    if (auto* data = vtkDataSet::SafeDownCast(&output)) {
      removeEarlierResults(model, *data);
      sets.push_back(data);
    }
    removeModel(output);
    return;
  }
  // A shallow copy would share the blocks, and the new arrays would appear in the input.
  auto& outputBlocks = *vtkCompositeDataSet::SafeDownCast(&output);
  outputBlocks.CopyStructure(blocks);
  const auto block = vtk::TakeSmartPointer(blocks->NewIterator());
  for (block->InitTraversal(); block->IsDoneWithTraversal() == 0; block->GoToNextItem()) {
    const auto copy = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
    copyLocations(model, *block->GetCurrentDataObject(), *copy, sets);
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

int vtkEvaluateSpline::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  Superclass::RequestInformation(request, inputs, outputs);
  announceSameLayout(*inputs[locationsPort]->GetInformationObject(0), *outputs->GetInformationObject(0));
  return 1;
}

int vtkEvaluateSpline::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                           vtkInformationVector*) {
  requestWholeModel(*inputs[0]->GetInformationObject(0));
  return 1;
}

void vtkEvaluateSpline::Run(FilterRun& run) {
  const auto carrier = ownPieceOfCarrier(run.input(0), run.ranks());
  Ranks& ranks = run.ranks();
  const auto own = readModel(*carrier, run.progress().part(0, 0.3), ranks);
  workInPlaneOfModel(*carrier, run);
  if (run.input(locationsPort)->IsA("vtkTable"))
    refuse("Locations is a table. It must first go through Table To Points.");
  std::vector<vtkDataSet*> sets;
  copyLocations(*own, *run.input(locationsPort), run.output<vtkDataObject>(0), sets);
  const auto model = sharedAmong(ranks, *own);
  SamplingOptions options = samplingOptionsOf(*this);
  options.ownerOfCovariates = "Locations has";
  options.remedyForCovariates = "The model needs it at every place. Resample With Dataset can add it.";
  const CoordinateSystem& system = run.georeference().ofInputs[locationsPort];
  if (system.isKnown()) setSystem(run.output<vtkDataObject>(0), system);
  // All ranks evaluate together, so one with fewer blocks makes up for them with an empty one.
  const vtkNew<vtkPolyData> empty;
  sets.resize(ranks.maximum(sets.size()), empty);
  for (vtkDataSet* set : sets) addSamples(*model, options, *set, system, run, run.progress().part(0.3, 1));
}
