#include "vtkSimplexSplinesAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Conversion/Failure.h"
#include "Conversion/FilterRun.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/Gather.h"

using namespace simplex_splines;

int vtkSimplexSplinesAlgorithm::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  SetErrorCode(vtkErrorCode::NoError);
  const simplex_splines::Progress progress([this](double fraction) {
    UpdateProgress(fraction);
    return GetAbortExecute() == 0 && !CheckAbort();
  });
  FilterRun run(inputs, outputs, progress);
  // The pipeline has passed the input's field data on, but a model in them describes none of the outputs.
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
    if (vtkDataObject* output = vtkDataObject::GetData(outputs, port)) removeModel(*output);
  }
  std::string failure;
  try {
    Run(run);
    // Ranks that share work all come to the same warnings.
    if (thisRank() != 0) return 1;
    for (const std::string& warning : run.warnings()) vtkWarningMacro(<< warning);
    return 1;
  } catch (...) {
    failure = describeCurrentException();
  }
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
    if (vtkDataObject* output = vtkDataObject::GetData(outputs, port)) output->Initialize();
  }
  if (!failure.empty()) {
    SetErrorCode(vtkErrorCode::UserError);
    vtkErrorMacro(<< failure);
  }
  // With 0 the pipeline would add an error of its own, and run the filter again for each port and view.
  return 1;
}

int vtkSimplexSplinesAlgorithm::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                                    vtkInformationVector*) {
  // A structured input is wanted whole, whatever extent is asked of the output.
  using Keys = vtkStreamingDemandDrivenPipeline;
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (input->Has(Keys::WHOLE_EXTENT()))
    input->Set(Keys::UPDATE_EXTENT(), input->Get(Keys::WHOLE_EXTENT()), 6);
  return 1;
}

int vtkSimplexSplinesAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  if (IsOptional(port)) info->Set(INPUT_IS_OPTIONAL(), 1);
  // A rank without data may get a bare data object. If it refused that, the others would wait for it for
  // ever.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkSimplexSplinesAlgorithm::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkUnstructuredGrid");
  return 1;
}
