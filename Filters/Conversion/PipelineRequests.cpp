#include "Conversion/PipelineRequests.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <set>

#include "Conversion/Parallel/SharedWork.h"
#include "Support/Parallel.h"

namespace simplex_splines {

using Pipeline = vtkStreamingDemandDrivenPipeline;

std::vector<vtkInformation*> connectedInputs(vtkInformationVector** inputs, int portCount) {
  std::vector<vtkInformation*> connected;
  for (int port = 0; port < portCount; ++port) {
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) connected.push_back(input);
  }
  return connected;
}

void announceTimes(const std::vector<vtkInformation*>& inputs, vtkInformation& output) {
  std::set<double> steps;
  std::set<double> ends;
  for (vtkInformation* input : inputs) {
    for (const auto& [key, times] :
         {std::pair{Pipeline::TIME_STEPS(), &steps}, {Pipeline::TIME_RANGE(), &ends}}) {
      if (input->Has(key)) times->insert(input->Get(key), input->Get(key) + input->Length(key));
    }
    if (input->Has(Pipeline::TIME_DEPENDENT_INFORMATION()))
      output.CopyEntry(input, Pipeline::TIME_DEPENDENT_INFORMATION());
  }
  if (const std::vector<double> list(steps.begin(), steps.end()); !list.empty())
    output.Set(Pipeline::TIME_STEPS(), list.data(), countOf(list));
  if (ends.empty()) return;
  const double range[] = {*ends.begin(), *ends.rbegin()};
  output.Set(Pipeline::TIME_RANGE(), range, 2);
}

void announceSameLayout(vtkInformation& input, vtkInformation& output) {
  output.CopyEntry(&input, Pipeline::WHOLE_EXTENT());
  output.CopyEntry(&input, vtkDataObject::ORIGIN());
  output.CopyEntry(&input, vtkDataObject::SPACING());
  output.CopyEntry(&input, vtkDataObject::DIRECTION());
  output.Set(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST(), 1);
}

void stampTime(const std::vector<vtkInformation*>& inputs, vtkInformation& output) {
  vtkDataObject* data = vtkDataObject::GetData(&output);
  for (size_t i = 1; data != nullptr && i < inputs.size(); ++i) {
    if (inputs[i]->Has(Pipeline::TIME_RANGE()) && inputs[i]->Has(Pipeline::UPDATE_TIME_STEP()))
      data->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(),
                                  inputs[i]->Get(Pipeline::UPDATE_TIME_STEP()));
  }
}

void requestWholeInput(vtkInformation& input) {
  if (input.Has(Pipeline::WHOLE_EXTENT())) {
    input.Set(Pipeline::UPDATE_EXTENT(), input.Get(Pipeline::WHOLE_EXTENT()), 6);
  } else {
    input.Remove(Pipeline::UPDATE_EXTENT());
  }
  input.Set(Pipeline::UPDATE_PIECE_NUMBER(), thisRank());
  input.Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), rankCount());
}

void requestWholeModel(vtkInformation& input) {
  requestWholeInput(input);
  input.Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
}

}  // namespace simplex_splines
