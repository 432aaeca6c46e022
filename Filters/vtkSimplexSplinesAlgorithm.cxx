#include "vtkSimplexSplinesAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Conversion/Failure.h"
#include "Conversion/Figures.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/SystemField.h"
#include "Conversion/Georeference/UserOutputs.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/SharedWork.h"
#include "Conversion/PipelineRequests.h"

using namespace simplex_splines;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// A writer may ask one process for several pieces in turn. Unless the filter can divide its output, the
/// first piece is all of it.
bool asksForEmptyPiece(vtkInformation* output) {
  return output != nullptr && rankCount() == 1 && output->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0 &&
         !output->Has(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST()) &&
         !output->Has(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT());
}

}  // namespace

const char* vtkSimplexSplinesAlgorithm::ErrorText(const char* figure) {
  // GetOutputDataObject would make the pipeline check the inputs, which a new filter does not have yet.
  vtkDataObject* output =
      GetNumberOfOutputPorts() == 0 ? nullptr : vtkDataObject::GetData(GetOutputInformation(0));
  LastErrorText = output == nullptr ? "" : errorAsText(*output, figure);
  return LastErrorText.c_str();
}

int vtkSimplexSplinesAlgorithm::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                                   vtkInformationVector* outputs) {
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
    vtkInformation& output = *outputs->GetInformationObject(port);
    announceTimes(connectedInputs(inputs, GetNumberOfInputPorts()), output);
    // The pipeline has copied the layout of an image, which describes none of the outputs.
    output.Remove(Pipeline::WHOLE_EXTENT());
    output.Remove(vtkDataObject::ORIGIN());
    output.Remove(vtkDataObject::SPACING());
  }
  return 1;
}

int vtkSimplexSplinesAlgorithm::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                                    vtkInformationVector*) {
  for (vtkInformation* input : connectedInputs(inputs, GetNumberOfInputPorts())) requestWholeInput(*input);
  return 1;
}

// VTK leaves AbortExecute set, so that every later run would be aborted too. But it has to last through one
// update, in which ParaView asks for each port in turn.
void vtkSimplexSplinesAlgorithm::ForgetFinishedAbort(int askedPort) {
  if (AbortedPort < 0) return;
  // The filter's own time would not do, since the pipeline changes it by clearing AbortOutput.
  const vtkMTimeType changed = Pipeline::SafeDownCast(GetExecutive())->GetPipelineMTime();
  const bool isSameUpdate = askedPort == AbortedPort + 1 && changed < AbortTime;
  // SetAbortExecute would count as a change of the filter.
  AbortExecute = isSameUpdate ? 1 : 0;
  AbortedPort = -1;
}

void vtkSimplexSplinesAlgorithm::RunOnAllRanks(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  const simplex_splines::Progress progress([this](double fraction) {
    UpdateProgress(fraction);
    return !CheckAbort();
  });
  std::vector<std::string> warnings;
  const auto work = [&](Ranks& ranks) {
    // This also holds if an input was aborted.
    if (CheckAbort()) throw Aborted();
    FilterRun run(inputs, outputs, progress, ranks);
    Georeference& georeference = run.georeference();
    for (int port = 0; port < GetNumberOfInputPorts(); ++port)
      georeference.ofInputs.push_back(systemOf(run.input(port), ranks));
    if (!georeference.ofInputs.empty()) georeference.system = georeference.ofInputs[0];
    Run(run);
    for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
      auto& output = run.output<vtkDataObject>(port);
      if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
          grid && georeference.plane && !KeepsPositions())
        returnToDegrees(*grid, *georeference.plane, ranks);
      if (georeference.system.isKnown() && !statesSystem(output)) setSystem(output, georeference.system);
    }
    warnings = run.warnings();
  };
  // A reader may be run by one rank alone.
  if (GetNumberOfInputPorts() == 0) {
    work(Ranks::alone());
  } else {
    shareWork(work);
  }
  // Ranks that share work all come to the same warnings.
  if (thisRank() != 0) return;
  for (const std::string& warning : warnings) vtkWarningMacro(<< warning);
}

int vtkSimplexSplinesAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  const int askedPort = std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT()));
  ForgetFinishedAbort(askedPort);
  SetErrorCode(vtkErrorCode::NoError);
  ErrorMessage.clear();
  const auto forEachOutput = [&](const auto& use) {
    for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
      if (vtkDataObject* output = vtkDataObject::GetData(outputs, port)) use(*output);
    }
  };
  // The pipeline has passed on the field data of the first input.
  forEachOutput([&](vtkDataObject& output) {
    removeModel(output);
    if (!ShowsModel()) removeFigures(output);
  });
  try {
    if (!asksForEmptyPiece(outputs->GetInformationObject(askedPort))) RunOnAllRanks(inputs, outputs);
  } catch (const Aborted&) {
    // The pipeline then empties the outputs, tells the filters downstream, and runs this one again when
    // asked.
    SetAbortOutput(true);
    ErrorMessage = "The filter, or one before it, was aborted.";
    AbortedPort = askedPort;
    AbortTime.Modified();
  } catch (...) {
    ErrorMessage = describeCurrentException();
    forEachOutput([](vtkDataObject& output) { output.Initialize(); });
    SetErrorCode(vtkErrorCode::UserError);
    if (thisRank() == 0) vtkErrorMacro(<< ErrorMessage);
  }
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port)
    stampTime(connectedInputs(inputs, GetNumberOfInputPorts()), *outputs->GetInformationObject(port));
  // With 0 the pipeline would add an error of its own, and run the filter again for each port and view.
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
