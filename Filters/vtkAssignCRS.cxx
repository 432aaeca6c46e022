#include "vtkAssignCRS.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "Conversion/Figures.h"
#include "Conversion/Georeference/SystemField.h"
#include "Conversion/Georeference/SystemRequest.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/PipelineRequests.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkAssignCRS);

int vtkAssignCRS::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

int vtkAssignCRS::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs) {
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  if (input == nullptr) return 0;
  const int type = TargetCRS.empty() ? input->GetDataObjectType() : VTK_UNSTRUCTURED_GRID;
  return SetOutputDataObject(type, outputs->GetInformationObject(0), true) ? 1 : 0;
}

int vtkAssignCRS::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  Superclass::RequestInformation(request, inputs, outputs);
  if (TargetCRS.empty())
    announceSameLayout(*inputs[0]->GetInformationObject(0), *outputs->GetInformationObject(0));
  return 1;
}

int vtkAssignCRS::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                      vtkInformationVector* outputs) {
  // Data that pass through are asked for as the output is.
  return TargetCRS.empty() ? 1 : Superclass::RequestUpdateExtent(request, inputs, outputs);
}

void vtkAssignCRS::Run(FilterRun& run) {
  Ranks& ranks = run.ranks();
  const SystemRequest request(CRS, TargetCRS, ranks, run);
  const CoordinateSystem stated = run.georeference().system;
  const CoordinateSystem own = request.systemFor(stated);
  request.warnIfUnused({stated}, run);
  const CoordinateSystem& target = run.georeference().system = request.targetFor(own, run);
  const auto data = ownPartOf(run.input(0), ranks);
  requireWithinGlobe(*data, own, ranks);
  auto& output = run.output<vtkDataObject>(0);
  if (TargetCRS.empty()) {
    output.ShallowCopy(run.input(0));
  } else if (data->GetNumberOfPoints() > 0) {
    vtkSmartPointer<vtkDataSet> moved = own.isKnown() ? transformed(*data, own, target, run) : data;
    if (!moved->IsA("vtkUnstructuredGrid")) moved = movedCopyOf(*moved, Eigen::Isometry3d::Identity());
    output.ShallowCopy(moved);
    output.GetFieldData()->ShallowCopy(data->GetFieldData());
    removeModel(output);
    removeFigures(output);
  }
  setSystem(output, target);
}
