#include "Conversion/Parallel/Joining.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkUnsignedCharArray.h>

#include "Conversion/Arrays.h"
#include "Conversion/BreaklineMarks.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/Seams.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

void dropEmpty(DataSets& pieces) {
  const auto isEmpty = [](vtkDataSet* piece) { return piece->GetNumberOfPoints() == 0; };
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(), isEmpty), pieces.end());
}

/// Appending drops an array that some piece lacks. For flags, 0 says the same as no array.
void fillInFlags(DataSets& pieces, int association, const char* name) {
  vtkDataArray* example = nullptr;
  for (vtkDataSet* piece : pieces) {
    if (example == nullptr) example = piece->GetAttributes(association)->GetArray(name);
  }
  for (vtkSmartPointer<vtkDataSet>& piece : pieces) {
    if (example == nullptr || piece->GetAttributes(association)->HasArray(name)) continue;
    const auto zeros = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(example->GetDataType()));
    zeros->SetName(name);
    zeros->SetNumberOfComponents(example->GetNumberOfComponents());
    resizeArray(*zeros, piece->GetNumberOfElements(association) * example->GetNumberOfComponents());
    zeros->Fill(0);
    piece = shallowCopyOf(*piece);
    piece->GetAttributes(association)->AddArray(zeros);
  }
}

/// The kept cells over these points. `newIds` has the new number of each point that they use.
vtkSmartPointer<vtkDataSet> selectionOf(vtkDataSet& data, const Flags& isCellKept,
                                        const std::vector<Index>& points, std::vector<vtkIdType> newIds) {
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  copyPoints(data, points, *grid);
  grid->Allocate(data.GetNumberOfCells() + 1);
  grid->GetCellData()->CopyAllOn();
  grid->GetCellData()->CopyAllocate(data.GetCellData());
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    if (!isCellKept[cell]) continue;
    const int type = data.GetCellType(cell);
    getCellDefinition(data, cell, *ids);
    if (type == VTK_POLYHEDRON) {
      vtkUnstructuredGrid::ConvertFaceStreamPointIds(ids, newIds.data());
    } else {
      for (vtkIdType& id : *ids) id = newIds[id];
    }
    grid->GetCellData()->CopyData(data.GetCellData(), cell, grid->InsertNextCell(type, ids));
  }
  grid->GetFieldData()->ShallowCopy(data.GetFieldData());
  return grid;
}

}  // namespace

DataSets blocksOf(vtkDataObject* input) {
  const std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(input);
  return {blocks.begin(), blocks.end()};
}

vtkSmartPointer<vtkDataSet> appended(DataSets pieces) {
  dropEmpty(pieces);
  if (pieces.empty()) return vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (pieces.size() == 1) return pieces[0];
  for (const char* name : {vtkDataSetAttributes::GhostArrayName(), breaklineTagName})
    fillInFlags(pieces, vtkDataObject::POINT, name);
  for (const char* name : {vtkDataSetAttributes::GhostArrayName(), breaklineEdgesName, cornerTagsName})
    fillInFlags(pieces, vtkDataObject::CELL, name);
  vtkNew<vtkAppendFilter> append;
  append->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  for (vtkDataSet* piece : pieces) append->AddInputData(piece);
  append->Update();
  vtkFieldData& fields = *append->GetOutput()->GetFieldData();
  fields.ShallowCopy(pieces[0]->GetFieldData());
  for (vtkDataSet* piece : pieces) addFieldArrays(*piece->GetFieldData(), /*ofParts=*/true, fields);
  return append->GetOutput();
}

vtkSmartPointer<vtkDataSet> merged(DataSets pieces) {
  dropEmpty(pieces);
  vtkSmartPointer<vtkDataSet> all = withPixelsUntwisted(*appended(pieces));
  if (pieces.size() < 2 && !hasGhosts(*all)) return all;
  std::vector<Index> firstPoints{0};
  for (size_t i = 1; i < pieces.size(); ++i)
    firstPoints.push_back(firstPoints.back() + pointCountOf(*pieces[i - 1]));

  const GhostSurvey ghosts(*all);
  const auto [representatives, isCopy] = seamsOf(*all, ghosts, firstPoints);
  Renumbering renumbered(representatives.size());
  std::vector<vtkIdType> newIds(representatives.size());
  for (Index point = 0; point < countOf(representatives); ++point) {
    if (ghosts.isInKeptCell[point] || !ghosts.isGhostPoint[point])
      newIds[point] = renumbered(representatives[point]);
    // A ghost counts only where several pieces were appended, so this changes no input.
    if (ghosts.isGhostPoint[point] && !isCopy[point]) all->GetPointGhostArray()->SetValue(point, 0);
  }
  const bool keepsAll = renumbered.sources().size() == representatives.size() &&
                        positionOf(ghosts.isCellKept, 0) == countOf(ghosts.isCellKept);
  return keepsAll ? all : selectionOf(*all, ghosts.isCellKept, renumbered.sources(), std::move(newIds));
}

}  // namespace simplex_splines
