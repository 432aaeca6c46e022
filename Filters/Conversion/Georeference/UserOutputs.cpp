#include "Conversion/Georeference/UserOutputs.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <map>

#include "Conversion/Georeference/Warping.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"

namespace simplex_splines {
namespace {

/// Around a pole, some cells cross the meridian at which longitudes start again, and would be drawn across
/// the whole map. A line is cut there. Any other cell gets copies of its western points, one turn further
/// east.
class MeridianCut {
 public:
  MeridianCut(vtkUnstructuredGrid& grid, Points<3> degrees, double middle)
      : grid_(grid), points_(std::move(degrees)), sources_(points_.size()), middle_(middle) {
    std::iota(sources_.begin(), sources_.end(), 0);
  }

  void apply() {
    cut_->Allocate(grid_.GetNumberOfCells() + 1);
    cut_->GetCellData()->CopyAllOn();
    cut_->GetCellData()->CopyAllocate(grid_.GetCellData());
    vtkNew<vtkIdList> list;
    for (vtkIdType cell = 0; cell < grid_.GetNumberOfCells(); ++cell) {
      grid_.GetCellPoints(cell, list);
      std::vector<vtkIdType> ids(list->begin(), list->end());
      grid_.GetCellType(cell) == VTK_POLY_LINE ? addLine(cell, ids) : addWhole(cell, std::move(ids));
    }
    copyPointData(grid_, sources_, *cut_);
    setPoints(*cut_, points_);
    cut_->GetFieldData()->ShallowCopy(grid_.GetFieldData());
    grid_.ShallowCopy(cut_);
  }

 private:
  void insert(vtkIdType cell, const std::vector<vtkIdType>& ids) {
    const vtkIdType added = cut_->InsertNextCell(grid_.GetCellType(cell), countOf(ids), ids.data());
    cut_->GetCellData()->CopyData(grid_.GetCellData(), cell, added);
  }

  vtkIdType addPoint(vtkIdType source, const Point<3>& position) {
    sources_.push_back(static_cast<Index>(source));
    points_.push_back(position);
    return countOf(points_) - 1;
  }

  void addLine(vtkIdType cell, const std::vector<vtkIdType>& ids) {
    std::vector<vtkIdType> run;
    for (size_t k = 0; k < ids.size(); ++k) {
      if (k > 0 && std::abs(points_[ids[k]].x() - points_[ids[k - 1]].x()) > 180) {
        const Point<3> from = points_[ids[k - 1]];
        const double half = from.x() > middle_ ? 180 : -180;
        const Point<3> along = points_[ids[k]] + Point<3>(2 * half, 0, 0) - from;
        const Point<3> crossing =
            from + along * (along.x() == 0 ? 0 : (middle_ + half - from.x()) / along.x());
        run.push_back(addPoint(ids[k - 1], {middle_ + half, crossing.y(), crossing.z()}));
        insert(cell, run);
        run = {addPoint(ids[k], {middle_ - half, crossing.y(), crossing.z()})};
      }
      run.push_back(ids[k]);
    }
    insert(cell, run);
  }

  void addWhole(vtkIdType cell, std::vector<vtkIdType> ids) {
    double east = -infinity;
    for (const vtkIdType id : ids) east = std::max(east, points_[id].x());
    for (vtkIdType& id : ids) {
      if (!(east - points_[id].x() > 180)) continue;
      const auto [copy, isNew] = copies_.emplace(id, 0);
      if (isNew) {
        // With its last bits cleared, a longitude and its copy come to the very same place in a plane.
        constexpr int keptBits = 40;
        points_[id].x() = std::ldexp(std::round(std::ldexp(points_[id].x(), keptBits)), -keptBits);
        copy->second = addPoint(id, points_[id] + Point<3>(360, 0, 0));
      }
      id = copy->second;
    }
    insert(cell, ids);
  }

  vtkUnstructuredGrid& grid_;
  vtkNew<vtkUnstructuredGrid> cut_;
  Points<3> points_;
  std::vector<Index> sources_;
  std::map<vtkIdType, vtkIdType> copies_;
  double middle_;
};

void turnSlopeArrays(vtkPointData& arrays, const std::string& valueName, const Points<3>& degrees,
                     const EqualAreaPlane& plane) {
  const auto derived = [&](const std::string& name) {
    return vtkDoubleArray::SafeDownCast(arrays.GetArray(derivedName(valueName, name).c_str()));
  };
  vtkDoubleArray* gradients = derived("Gradient");
  vtkDoubleArray* normals = derived("Normals");
  if (gradients == nullptr && normals == nullptr) return;
  parallelEach(countOf(degrees), [&](Index i) {
    const EqualAreaPlane::Derivatives map = plane.derivativesAt(degrees[i].head<2>());
    for (vtkDoubleArray* array : {gradients, normals}) {
      if (array == nullptr) continue;
      const int width = array->GetNumberOfComponents();
      turnDerivativesToDegrees(map, width / 3, array->GetPointer(vtkIdType{i} * width), nullptr);
    }
    if (normals != nullptr) Eigen::Map<Point<3>>(normals->GetPointer(vtkIdType{3} * i)).stableNormalize();
  });
}

}  // namespace

void turnDerivativesToDegrees(const EqualAreaPlane::Derivatives& map, int count, double* gradients,
                              double* hessians) {
  Eigen::Matrix3d jacobian = Eigen::Matrix3d::Identity();
  jacobian.topLeftCorner<2, 2>() = map.jacobian;
  for (std::ptrdiff_t c = 0; c < count; ++c) {
    Eigen::Map<Point<3>> gradient(gradients + 3 * c);
    if (hessians != nullptr) {
      Eigen::Map<Eigen::Matrix3d> hessian(hessians + 9 * c);
      hessian = jacobian.transpose() * hessian * jacobian;
      hessian.topLeftCorner<2, 2>() += gradient.x() * map.hessians[0] + gradient.y() * map.hessians[1];
    }
    gradient = jacobian.transpose() * gradient;
  }
}

void returnToDegrees(vtkUnstructuredGrid& grid, const EqualAreaPlane& plane, Ranks& ranks) {
  const Warp toDegrees = [&](Points<3>& places) {
    parallelEach(countOf(places),
                 [&](Index i) { places[i].head<2>() = plane.toDegrees(places[i].head<2>()); });
  };
  const bool isLevelSet =
      grid.GetPointData()->HasArray("Isovalue") != 0 && grid.GetCellData()->HasArray("Component") != 0;
  // A straight stretch of a contour is curved in degrees, and strongly so near a pole.
  if (const auto dense = isLevelSet ? densifiedFor(toDegrees, grid, /*isInDegrees=*/false) : nullptr;
      dense != nullptr && dense != &grid)
    grid.ShallowCopy(dense);
  Points<3> points = positionsOf(grid);
  toDegrees(points);
  const bool carriesModel = hasModel(grid);
  // On other outputs, arrays of these names are the user's, and have been in degrees all along.
  if (carriesModel || isLevelSet)
    turnSlopeArrays(*grid.GetPointData(), carriesModel ? valueNameOfModel(grid) : "", points, plane);
  if (!points.empty() && boundsOf(points).sizes().x() > 180) {
    MeridianCut(grid, std::move(points), plane.definition().middleLongitude).apply();
  } else if (!points.empty()) {
    setPoints(grid, points);
  }
  if (carriesModel) bindModelInDegrees(grid, plane, ranks);
}

}  // namespace simplex_splines
