#include "Conversion/Parallel/Ghosts.h"

#include <vtkDataSetAttributes.h>
#include <vtkIdList.h>
#include <vtkUnsignedCharArray.h>

#include "Conversion/Grids.h"

namespace simplex_splines {
namespace {

bool hasFlag(vtkUnsignedCharArray* ghosts, vtkIdType item, int flags) {
  return ghosts != nullptr && item < ghosts->GetNumberOfValues() && (ghosts->GetValue(item) & flags) != 0;
}

constexpr int anyFlag = 0xff;

}  // namespace

bool hasGhosts(vtkDataSet& data) {
  for (vtkUnsignedCharArray* ghosts : {data.GetPointGhostArray(), data.GetCellGhostArray()}) {
    for (vtkIdType item = 0; ghosts != nullptr && item < ghosts->GetNumberOfValues(); ++item) {
      if (hasFlag(ghosts, item, anyFlag)) return true;
    }
  }
  return false;
}

bool isDuplicateCell(vtkDataSet& data, vtkIdType cell) {
  return hasFlag(data.GetCellGhostArray(), cell, vtkDataSetAttributes::DUPLICATECELL);
}

GhostSurvey::GhostSurvey(vtkDataSet& data)
    : isCellKept(data.GetNumberOfCells()),
      isInKeptCell(pointCountOf(data)),
      mayLieOnSeam(isInKeptCell.size()),
      isGhostPoint(isInKeptCell.size()) {
  using Ghost = vtkDataSetAttributes;
  vtkUnsignedCharArray* ofPoints = data.GetPointGhostArray();
  vtkUnsignedCharArray* ofCells = data.GetCellGhostArray();
  const auto isBlanked = [&](vtkIdType point) { return hasFlag(ofPoints, point, Ghost::HIDDENPOINT); };
  Flags isInOwnCell(isInKeptCell.size());
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    data.GetCellPoints(cell, ids);
    const bool isDuplicate = hasFlag(ofCells, cell, Ghost::DUPLICATECELL);
    for (const vtkIdType point : *ids) (isDuplicate ? isGhostPoint : isInOwnCell)[point] = 1;
    if (isDuplicate) continue;
    const bool isKept = !hasFlag(ofCells, cell, Ghost::HIDDENCELL | Ghost::REFINEDCELL) &&
                        std::none_of(ids->begin(), ids->end(), isBlanked);
    isCellKept[cell] = static_cast<char>(isKept);
    const bool isMesh = ids->GetNumberOfIds() > 1 && data.GetCellType(cell) != VTK_POLY_VERTEX;
    for (const vtkIdType point : *ids) {
      if (isKept) isInKeptCell[point] = 1;
      if (isMesh && (isKept || !hasFlag(ofPoints, point, anyFlag))) mayLieOnSeam[point] = 1;
    }
  }
  for (Index point = 0; point < countOf(isGhostPoint); ++point) {
    isGhostPoint[point] =
        static_cast<char>((isGhostPoint[point] && !isInOwnCell[point]) || hasFlag(ofPoints, point, anyFlag));
  }
}

}  // namespace simplex_splines
