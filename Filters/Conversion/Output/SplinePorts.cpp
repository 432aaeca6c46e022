#include "Conversion/Output/SplinePorts.h"
#include <vtkPointData.h>
#include "Conversion/Grids.h"
#include "Conversion/Output/Sampling.h"

namespace simplex_splines {

template <int Dim>
void writeModelCells(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid) {
  setPoints(grid, userPositions(model, model.mesh().vertices));
  setCells(grid, model.mesh().cells);
}

template <int Dim>
void writeControlNet(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid) {
  addCoefficients(
      model, [&](Bound bound) { return model.coefficientsOf(bound); }, *grid.GetPointData());
  Points<3> positions = userPositions(model, model.space().abscissae());
  placeByValue(model, *grid.GetPointData(), positions);
  setPoints(grid, positions);
  setCells(grid, model.space().controlCells());
}

template void writeModelCells(const SplineModel<2>&, vtkUnstructuredGrid&);
template void writeModelCells(const SplineModel<3>&, vtkUnstructuredGrid&);
template void writeControlNet(const SplineModel<2>&, vtkUnstructuredGrid&);
template void writeControlNet(const SplineModel<3>&, vtkUnstructuredGrid&);

}  // namespace simplex_splines
