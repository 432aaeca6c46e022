#include "vtkSplineToBezierCells.h"

#include <vtkBezierTetra.h>
#include <vtkBezierTriangle.h>
#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Conversion/Arrays.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"
#include "Interrogation/Pieces.h"
#include "Splines/SplineModel.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSplineToBezierCells);

namespace {

constexpr double mostPieces = 5e6;

/// The multi-index of each control point, in VTK's order.
template <int Dim>
std::vector<MultiIndex<Dim>> controlPointOrder(const SplineSpace<Dim>& space) {
  std::vector<MultiIndex<Dim>> indices;
  for (vtkIdType point = 0; point < space.coefficientsOf(0).size(); ++point) {
    std::array<vtkIdType, Dim + 1> index{};
    std::conditional_t<Dim == 2, vtkBezierTriangle, vtkBezierTetra>::BarycentricIndex(point, index.data(),
                                                                                      space.degree());
    // VTK lists the weight of the first corner last.
    MultiIndex<Dim>& own = indices.emplace_back();
    for (int k = 0; k <= Dim; ++k) own[k] = static_cast<int>(index[(k + Dim) % (Dim + 1)]);
  }
  return indices;
}

template <int Dim>
void writePieces(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid, const Progress& progress) {
  const SplineSpace<Dim>& space = model.space();
  if (Dim == 3 && space.degree() > 2) {
    refuse("A 3D spline of degree ", space.degree(),
           " has thousands of polynomial pieces in each cell. Fit with Degree 1 or 2, or use SplineToGrid.");
  }
  const std::vector<Piece<Dim>> pieces =
      polynomialPieces<Dim>(space, model.domain(), nullptr, mostPieces, progress.part(0, 0.7));
  const std::vector<MultiIndex<Dim>> indices = controlPointOrder(space);
  const auto controlValues = [&](Bound bound) {
    return bernsteinCoefficients(*space.spline(model.coefficientsOf(bound), progress.at(0.7)), pieces,
                                 indices, progress.at(0.7));
  };
  addCoefficients(model, controlValues, *grid.GetPointData());

  Points<Dim> points;
  for (const Piece<Dim>& piece : pieces) {
    for (const MultiIndex<Dim>& index : indices) points.push_back(latticePoint<Dim>(piece.corners, index));
  }
  Points<3> positions = userPositions(model, points);
  placeByValue(model, *grid.GetPointData(), positions);
  setPoints(grid, positions);

  vtkNew<vtkIdTypeArray> ids;
  resizeArray(*ids, countOf(points));
  std::iota(ids->GetPointer(0), ids->GetPointer(0) + points.size(), 0);
  vtkNew<vtkCellArray> cells;
  cells->SetData(countOf(indices), ids);
  grid.SetCells(Dim == 2 ? VTK_BEZIER_TRIANGLE : VTK_BEZIER_TETRAHEDRON, cells);
}

}  // namespace

void vtkSplineToBezierCells::Run(FilterRun& run) {
  const auto carrier = gatherOnFirstRank(run.input(0));
  if (thisRank() != 0) return;
  withSplineModel(*readModel(*carrier, run.progress().part(0, 0.1)), "SplineToBezierCells",
                  [&](const auto& model) {
                    writePieces(model, run.output<vtkUnstructuredGrid>(0), run.progress().part(0.1, 1));
                  });
}
