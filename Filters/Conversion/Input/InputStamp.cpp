#include "Conversion/Input/InputStamp.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

namespace simplex_splines {

void appendStamp(vtkDataObject* input, std::vector<vtkMTimeType>& stamp) {
  const auto add = [&](vtkAbstractArray* array) {
    stamp.push_back(array == nullptr || array->GetNumberOfValues() == 0 ? 0 : array->GetMTime());
  };
  const auto addCells = [&](vtkCellArray* cells) {
    add(cells == nullptr ? nullptr : cells->GetConnectivityArray());
  };
  for (vtkDataSet* data :
       input == nullptr ? std::vector<vtkDataSet*>() : vtkCompositeDataSet::GetDataSets(input)) {
    if (auto* poly = vtkPolyData::SafeDownCast(data)) {
      for (vtkCellArray* cells : {poly->GetVerts(), poly->GetLines(), poly->GetPolys(), poly->GetStrips()})
        addCells(cells);
    } else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(data)) {
      addCells(grid->GetCells());
    } else {
      stamp.push_back(data->GetMTime());
    }
    auto* pointSet = vtkPointSet::SafeDownCast(data);
    add(pointSet == nullptr || pointSet->GetPoints() == nullptr ? nullptr : pointSet->GetPoints()->GetData());
    for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL}) {
      vtkDataSetAttributes& arrays = *data->GetAttributes(kind);
      for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) add(arrays.GetAbstractArray(i));
      add(arrays.GetScalars());
    }
  }
  // Marks where this input ends.
  stamp.push_back(1);
}

}  // namespace simplex_splines
