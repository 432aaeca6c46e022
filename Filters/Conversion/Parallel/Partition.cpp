#include "Conversion/Parallel/Partition.h"
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/Parallel/SharedWork.h"
#include "Support/Selection.h"

namespace simplex_splines {

void keepOwnShare(vtkUnstructuredGrid& grid, bool keepsAPoint) {
  if (rankCount() == 1) return;
  // Rounded up, because Integrate Variables gives no length or area if the first rank has no cells.
  const auto firstCellOf = [&](int rank) {
    return (grid.GetNumberOfCells() * rank + rankCount() - 1) / rankCount();
  };
  const vtkIdType begin = firstCellOf(thisRank());
  const vtkIdType end = firstCellOf(thisRank() + 1);
  vtkNew<vtkUnstructuredGrid> share;
  share->Allocate(end - begin + 1);
  share->GetCellData()->CopyAllocate(grid.GetCellData(), end - begin);
  Flags isEarlier(grid.GetNumberOfPoints());
  Renumbering renumbered(isEarlier.size());
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < end; ++cell) {
    grid.GetCellPoints(cell, ids);
    for (vtkIdType& id : *ids) {
      if (cell < begin) {
        isEarlier[id] = 1;
      } else {
        id = renumbered(static_cast<Index>(id));
      }
    }
    if (cell >= begin)
      share->GetCellData()->CopyData(grid.GetCellData(), cell,
                                     share->InsertNextCell(grid.GetCellType(cell), ids));
  }
  if (begin == end && keepsAPoint) isEarlier[renumbered(0)] = 1;
  const std::vector<Index>& sources = renumbered.sources();
  copyPoints(grid, sources, *share);
  auto& ghosts = addArray<vtkUnsignedCharArray>(*share->GetPointData(),
                                                vtkDataSetAttributes::GhostArrayName(), 1, countOf(sources));
  for (Index i = 0; i < countOf(sources); ++i)
    ghosts.SetValue(i, isEarlier[sources[i]] ? vtkDataSetAttributes::DUPLICATEPOINT : 0);
  share->GetFieldData()->ShallowCopy(grid.GetFieldData());
  grid.ShallowCopy(share);
}

}  // namespace simplex_splines
