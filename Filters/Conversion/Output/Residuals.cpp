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
  const auto covariatesAt = [&](Index i, Eigen::VectorXd& numbers) {
    measurements.covariates.read(measurements.own[i], numbers);
  };
  addCovariateTerms(model, covariatesAt, count, samples);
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

HeldOutArrays arraysOf(const HeldOutResiduals& heldOut, const Measurements& measurements) {
  const auto arrayOf = [&](const char* name, const Eigen::MatrixXd& ofUsable) {
    const vtkNew<vtkFieldData> holder;
    const int components = measurements.componentCount();
    auto& array = addArray<vtkDoubleArray>(*holder, name, components, countOf(measurements.own));
    Eigen::Map<Eigen::MatrixXd> columns(array.GetPointer(0), components, countOf(measurements.own));
    columns.setConstant(notANumber);
    for (Index i = 0, place = 0; i < countOf(measurements.usable); ++i) {
      while (measurements.own[place] != measurements.usable[i]) ++place;
      columns.col(place) = ofUsable.row(i);
    }
    return vtkSmartPointer<vtkDoubleArray>(&array);
  };
  return {arrayOf("CrossValidationResidual", heldOut.residuals),
          arrayOf("StandardizedResidual", heldOut.standardised)};
}

void addHeldOutArrays(const HeldOutArrays& heldOut, const Model& model, const std::optional<Flags>& isOutlier,
                      vtkUnstructuredGrid& grid) {
  const auto& [residuals, standardised] = heldOut;
  if (residuals == nullptr || grid.GetNumberOfPoints() == 0) return;
  vtkPointData& arrays = *grid.GetPointData();
  for (vtkDoubleArray* array : heldOut) {
    freed(array->GetName(), arrays);
    arrays.AddArray(array);
  }
  if (!isOutlier) return;
  vtkDataArray& flags = *arrays.GetArray("Outlier");
  Eigen::MatrixXd errors = Eigen::MatrixXd::Constant(model.componentCount(), 3, notANumber);
  Samples samples{errors.col(0).data()};
  samples.fieldErrors = errors.col(1).data();
  samples.standardErrors = errors.col(2).data();
  for (vtkIdType point = 0; point < grid.GetNumberOfPoints(); ++point) {
    if (flags.GetComponent(point, 0) == 0) continue;
    residuals->SetTuple(point, point, arrays.GetArray("Residual"));
    // Every rank has the whole error map, so this needs no other.
    if (model.hasErrors()) model.evaluateBatch(grid.GetPoint(point), 1, Outside::Mask, samples);
    for (int c = 0; c < model.componentCount(); ++c)
      standardised->SetComponent(point, c, residuals->GetComponent(point, c) / errors(c, 2));
  }
}

}  // namespace simplex_splines
