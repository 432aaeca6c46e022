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
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"

namespace simplex_splines {
namespace {

/// Adds the arrays that belong to a part of a model, or else the others.
void addFieldArrays(vtkDataObject& from, bool ofParts, vtkDataObject& to) {
  for (int i = 0; i < from.GetFieldData()->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = from.GetFieldData()->GetAbstractArray(i);
    if (isInPart(array) == ofParts) to.GetFieldData()->AddArray(array);
  }
}

vtkSmartPointer<vtkDataSet> joined(std::vector<vtkDataSet*> parts) {
  const auto isEmpty = [](vtkDataSet* part) { return part == nullptr || part->GetNumberOfPoints() == 0; };
  parts.erase(std::remove_if(parts.begin(), parts.end(), isEmpty), parts.end());
  if (parts.empty()) return vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (parts.size() == 1) return parts[0];
  vtkNew<vtkAppendFilter> append;
  append->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  for (vtkDataSet* part : parts) append->AddInputData(part);
  append->Update();
  // Each piece of a partitioned surface carries the model, with its own part of the detail.
  append->GetOutput()->GetFieldData()->ShallowCopy(parts[0]->GetFieldData());
  for (vtkDataSet* part : parts) addFieldArrays(*part, /*ofParts=*/true, *append->GetOutput());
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

vtkSmartPointer<vtkDataSet> ownPieceOfCarrier(vtkDataObject* input) {
  vtkSmartPointer<vtkDataSet> own = ownPartOf(input);
  if (rankCount() == 1) return own;
  const int candidate = own->GetNumberOfPoints() > 0 ? thisRank() : rankCount() - 1;
  int sender = 0;
  controller()->AllReduce(&candidate, &sender, 1, vtkCommunicator::MIN_OP);
  vtkNew<vtkUnstructuredGrid> common;
  // VTK would send a grid without points as text, and round its numbers.
  setPoints(*common, {Point<3>::Zero()});
  addFieldArrays(*own, /*ofParts=*/false, *common);
  controller()->Broadcast(common, sender);

  auto piece = vtk::TakeSmartPointer(own->NewInstance());
  piece->ShallowCopy(own);
  piece->GetFieldData()->ShallowCopy(common->GetFieldData());
  addFieldArrays(*own, /*ofParts=*/true, *piece);
  return piece;
}

}  // namespace simplex_splines
