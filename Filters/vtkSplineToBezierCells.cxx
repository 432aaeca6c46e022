#include "vtkSplineToBezierCells.h"

#include <vtkBezierTetra.h>
#include <vtkBezierTriangle.h>
#include <vtkIdTypeArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Conversion/Arrays.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Parallel/Gather.h"
#include "Interrogation/DetailPieces.h"
#include "Splines/SplineModel.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSplineToBezierCells);

namespace {

constexpr double mostPieces = 5e6;
/// Pieces with detail have a higher degree, so it is their control points that are limited.
constexpr double mostControlPointsWithDetail = 5e7;

/// The multi-index of each control point, in VTK's order.
template <int Dim>
std::vector<MultiIndex<Dim>> controlPointOrder(int degree) {
  const vtkIdType count =
      Dim == 2 ? (degree + 1) * (degree + 2) / 2 : (degree + 1) * (degree + 2) * (degree + 3) / 6;
  std::vector<MultiIndex<Dim>> indices;
  for (vtkIdType point = 0; point < count; ++point) {
    std::array<vtkIdType, Dim + 1> index{};
    std::conditional_t<Dim == 2, vtkBezierTriangle, vtkBezierTetra>::BarycentricIndex(point, index.data(),
                                                                                      degree);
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
  std::vector<Piece<Dim>> pieces =
      polynomialPieces<Dim>(space, model.domain(), nullptr, mostPieces, progress.part(0, 0.4));
  const std::vector<MultiIndex<Dim>> indices =
      controlPointOrder<Dim>(std::max(space.degree(), model.detail().totalDegree()));
  if (!model.detail().empty()) {
    pieces =
        cutAlongLattices(pieces, model.detail(), std::floor(mostControlPointsWithDetail / countOf(indices)),
                         progress.part(0.4, 0.7));
  }
  const auto controlValues = [&](Bound bound) {
    return bernsteinCoefficients(*model.with(model.coefficientsOf(bound), std::nullopt),
                                 model.componentCount(), pieces, indices, progress.at(0.7));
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
  setCells(grid, Dim == 2 ? VTK_BEZIER_TRIANGLE : VTK_BEZIER_TETRAHEDRON, countOf(indices), *ids);
}

}  // namespace

void vtkSplineToBezierCells::Run(FilterRun& run) {
  const auto carrier = wholeCarrierOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  workInPlaneOfModel(*carrier, run);
  withSplineModel(
      *readModel(*carrier, run.progress().part(0, 0.1)), "SplineToBezierCells", [&](const auto& model) {
        requireNoCovariates(model, "SplineToBezierCells", "use that grid");
        if (model.boundLimits().cutsOff()) {
          run.warn("Polynomial pieces cannot be cut off, so Lower and Upper may pass the fit's limits here. ",
                   "Use EvaluateSpline or SplineToGrid for bounds that stay within the limits.");
        }
        writePieces(model, run.output<vtkUnstructuredGrid>(0), run.progress().part(0.1, 1));
      });
}
