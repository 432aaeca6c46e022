#include "Conversion/Parallel/Gather.h"

#include <vtkAppendFilter.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include <vtkFieldData.h>
#include <algorithm>

namespace simplex_splines {
namespace {

vtkSmartPointer<vtkDataSet> joined(std::vector<vtkDataSet*> parts) {
  const auto isEmpty = [](vtkDataSet* part) { return part == nullptr || part->GetNumberOfPoints() == 0; };
  parts.erase(std::remove_if(parts.begin(), parts.end(), isEmpty), parts.end());
  if (parts.empty()) return vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (parts.size() == 1) return parts[0];
  vtkNew<vtkAppendFilter> append;
  append->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  for (vtkDataSet* part : parts) append->AddInputData(part);
  append->Update();
  // Each piece of a partitioned surface carries the model.
  append->GetOutput()->GetFieldData()->ShallowCopy(parts[0]->GetFieldData());
  return append->GetOutput();
}

/// Null outside ParaView.
vtkMultiProcessController* controller() { return vtkMultiProcessController::GetGlobalController(); }

}  // namespace

int thisRank() { return controller() == nullptr ? 0 : controller()->GetLocalProcessId(); }
int rankCount() { return controller() == nullptr ? 1 : controller()->GetNumberOfProcesses(); }

void requestWholeModel(vtkInformation& input) {
  input.Set(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER(), thisRank());
  input.Set(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES(), rankCount());
  input.Set(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
}

vtkSmartPointer<vtkDataSet> ownPartOf(vtkDataObject* input) {
  return joined(vtkCompositeDataSet::GetDataSets(input));
}

vtkSmartPointer<vtkDataSet> gatherOnFirstRank(vtkDataObject* input) {
  if (input == nullptr) return nullptr;
  vtkSmartPointer<vtkDataSet> local = ownPartOf(input);
  if (rankCount() == 1) return local;
  std::vector<vtkSmartPointer<vtkDataObject>> pieces;
  controller()->Gather(local, pieces, 0);
  std::vector<vtkDataSet*> parts;
  for (size_t rank = 0; thisRank() == 0 && rank < pieces.size(); ++rank) {
    parts.push_back(rank == 0 ? local.Get() : vtkDataSet::SafeDownCast(pieces[rank]));
  }
  return joined(parts);
}

vtkSmartPointer<vtkDataSet> gatherOnAllRanks(vtkDataObject* input) {
  vtkSmartPointer<vtkDataSet> whole = gatherOnFirstRank(input);
  if (rankCount() == 1 || input == nullptr) return whole;
  std::vector<vtkSmartPointer<vtkDataObject>> pieces;
  controller()->AllGather(whole, pieces);
  return thisRank() == 0 ? whole : joined({vtkDataSet::SafeDownCast(pieces[0])});
}

bool asOnFirstRank(bool answer) {
  int shared = answer ? 1 : 0;
  if (rankCount() > 1) controller()->Broadcast(&shared, 1, 0);
  return shared != 0;
}

}  // namespace simplex_splines
