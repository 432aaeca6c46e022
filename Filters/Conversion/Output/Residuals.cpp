#include "Conversion/Output/Residuals.h"
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include "Conversion/Arrays.h"
#include "Conversion/BreaklineMarks.h"
#include "Conversion/Grids.h"
#include "Conversion/Output/Sampling.h"

namespace simplex_splines {

void takeOwnPoints(const Measurements& measurements, vtkUnstructuredGrid& grid) {
  vtkDataSet& data = *measurements.data;
  const bool isWhole = countOf(measurements.own) == data.GetNumberOfPoints();
  vtkPoints* points = data.IsA("vtkPointSet") ? vtkPointSet::SafeDownCast(&data)->GetPoints() : nullptr;
  if (isWhole && points != nullptr && points->GetDataType() == VTK_DOUBLE) {
    grid.SetPoints(points);
  } else {
    Points<3> positions(measurements.own.size());
    for (size_t i = 0; i < positions.size(); ++i) data.GetPoint(measurements.own[i], positions[i].data());
    setPoints(grid, positions);
  }
  if (isWhole) {
    grid.GetPointData()->ShallowCopy(data.GetPointData());
  } else {
    copyPointData(data, measurements.own, grid);
  }
  // What an earlier fit said of these points must not pass for this one's.
  vtkPointData& arrays = *grid.GetPointData();
  if (arrays.HasArray("Fitted") && arrays.HasArray("Residual")) {
    for (const char* name :
         {"Lower", "Upper", "Width", "Outlier", "CrossValidationResidual", "StandardizedResidual"})
      freed(name, arrays);
  }
  arrays.RemoveArray(breaklineTagName);

  std::vector<std::array<Index, 1>> vertices;
  vertices.reserve(measurements.own.size());
  Point<3> p;
  for (Index i = 0; i < countOf(measurements.own); ++i) {
    grid.GetPoints()->GetPoint(i, p.data());
    // A cell at NaN would spoil the bounds of the view.
    if (p.allFinite()) vertices.push_back({i});
  }
  setCells(grid, vertices);
}

const char* freed(const char* name, vtkPointData& arrays) {
  if (vtkAbstractArray* earlier = arrays.GetAbstractArray(name)) {
    const auto copy = vtk::TakeSmartPointer(earlier->NewInstance());
    copy->DeepCopy(earlier);
    copy->SetName(joinText("Input", name).c_str());
    arrays.RemoveArray(name);
    arrays.AddArray(copy);
  }
  return name;
}

void writeResiduals(const Model& model, const std::optional<Flags>& isOutlier,
                    const Measurements& measurements, vtkUnstructuredGrid& grid, const Progress& progress) {
  const Index count = countOf(measurements.own);
  // The other ranks may need this one's detail for their points.
  if (count == 0) return model.evaluate(0, {}, Outside::Mask, {}, progress);
  takeOwnPoints(measurements, grid);
  vtkPointData& arrays = *grid.GetPointData();
  const auto addResult = [&](const char* name) {
    return addArray<vtkDoubleArray>(arrays, freed(name, arrays), model.componentCount(), count).GetPointer(0);
  };
  double* fitted = addResult("Fitted");
  double* residual = addResult("Residual");
  Samples samples{fitted};
  if (model.hasBounds()) {
    samples.lower = addResult("Lower");
    samples.upper = addResult("Upper");
  }
  const auto positions = [points = grid.GetPoints()](Index begin, Index end, double* xyz) {
    for (Index i = begin; i < end; ++i, xyz += 3) points->GetPoint(i, xyz);
  };
  model.evaluate(count, positions, Outside::Mask, samples, progress);
  addCovariateTerms(model, CovariateArrays(grid, model.quantity().covariates.names, "", ""), count, samples);
  if (model.hasBounds()) {
    std::transform(samples.upper, samples.upper + size_t{1} * count * model.componentCount(), samples.lower,
                   addResult("Width"), std::minus<>());
  }
  if (isOutlier) {
    std::vector<Index> flags(count);
    for (size_t i = 0, place = 0; i < measurements.usable.size(); ++i) {
      while (measurements.own[place] != measurements.usable[i]) ++place;
      flags[place] = (*isOutlier)[i] ? 1 : 0;
    }
    addNumbers(arrays, freed("Outlier", arrays), flags);
  }
  for (const Index point : measurements.own) {
    for (int c = 0; c < model.componentCount(); ++c) *residual++ = measurements.value(point, c) - *fitted++;
  }
  if (model.componentCount() <= 4) arrays.SetActiveScalars("Residual");
}

void addHeldOutResiduals(const HeldOutResiduals& heldOut, const Model& model,
                         const std::optional<Flags>& isOutlier, const Measurements& measurements,
                         vtkUnstructuredGrid& grid) {
  const Index count = countOf(measurements.own);
  const int components = model.componentCount();
  if (count == 0) return;
  vtkPointData& arrays = *grid.GetPointData();
  const auto addResult = [&](const char* name) {
    auto& array = addArray<vtkDoubleArray>(arrays, freed(name, arrays), components, count);
    return Eigen::Map<Eigen::MatrixXd>(array.GetPointer(0), components, count);
  };
  auto residuals = addResult("CrossValidationResidual");
  auto standardised = addResult("StandardizedResidual");
  residuals.setConstant(notANumber);
  standardised.setConstant(notANumber);
  Eigen::MatrixXd atOutlier(components, 3);
  for (Index i = 0, place = 0; i < countOf(measurements.usable); ++i) {
    while (measurements.own[place] != measurements.usable[i]) ++place;
    residuals.col(place) = heldOut.residuals.row(i);
    standardised.col(place) = heldOut.standardised.row(i);
    if (!isOutlier || !(*isOutlier)[i]) continue;
    arrays.GetArray("Residual")->GetTuple(place, residuals.col(place).data());
    if (!model.hasErrors()) continue;
    // Every rank has the whole error map, so this needs no other.
    Samples samples{atOutlier.col(0).data()};
    samples.fieldErrors = atOutlier.col(1).data();
    samples.standardErrors = atOutlier.col(2).data();
    model.evaluateBatch(grid.GetPoint(place), 1, Outside::Mask, samples);
    standardised.col(place) = residuals.col(place).cwiseQuotient(atOutlier.col(2));
  }
}

}  // namespace simplex_splines
