#include "Conversion/Input/CovariateArrays.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkProbeFilter.h>

#include "Conversion/Grids.h"
#include "Conversion/Input/ArrayChoice.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/Parallel/Joining.h"
#include "Formats/Tables/Text.h"
#include "Geometry/PointRaster.h"

namespace simplex_splines {
namespace {

bool hasArray(vtkDataSet& data, const std::string& name) {
  return data.GetPointData()->HasArray(name.c_str()) || data.GetCellData()->HasArray(name.c_str());
}

vtkDataArray* resamplingMaskOf(vtkDataSet& data) {
  vtkDataArray* mask = data.GetPointData()->GetArray("vtkValidPointMask");
  return mask != nullptr && mask->GetNumberOfTuples() == data.GetNumberOfPoints() ? mask : nullptr;
}

/// ParaView's resampling filters write 0 where they find no value, and say so only in their mask. Any other
/// number was there before them.
double unlessMissed(double value, vtkDataArray* mask, vtkIdType point) {
  return value == 0 && mask != nullptr && mask->GetComponent(point, 0) == 0 ? notANumber : value;
}

/// A covariate on a flat map, or on a surface in relief, holds for every z.
vtkSmartPointer<vtkDataSet> seenFromAbove(vtkDataSet& grid, Points<3>& positions) {
  const double* heights = grid.GetBounds() + 4;
  const bool isFlat = heights[0] == heights[1];
  for (Point<3>& p : positions) p.z() = isFlat ? heights[0] : 0;
  if (isFlat) return &grid;
  Eigen::Isometry3d flattening = Eigen::Isometry3d::Identity();
  flattening.matrix()(2, 2) = 0;
  return movedCopyOf(grid, flattening);
}

std::vector<double> probed(vtkDataSet& grid, const std::string& name, Points<3> positions) {
  vtkNew<vtkProbeFilter> probe;
  vtkSmartPointer<vtkDataSet> source = &grid;
  if (grid.GetCell(0)->GetCellDimension() == 2) source = seenFromAbove(grid, positions);
  probe->SetSourceData(source);
  vtkNew<vtkPolyData> places;
  setPoints(*places, positions);
  probe->SetInputData(places);
  probe->Update();
  vtkPointData& arrays = *probe->GetOutput()->GetPointData();
  vtkDataArray& isValid = *arrays.GetArray(probe->GetValidPointMaskArrayName());
  vtkDataArray& found = requireArray(*probe->GetOutput(), name, "a covariate");
  std::vector<double> values(positions.size());
  for (Index i = 0; i < countOf(values); ++i)
    values[i] = isValid.GetComponent(i, 0) != 0 ? found.GetComponent(i, 0) : notANumber;
  return values;
}

/// Whole numbers would be rounded again after their interpolation.
vtkSmartPointer<vtkDataSet> withOnlyArray(vtkDataSet& grid, const std::string& name) {
  auto copy = vtk::TakeSmartPointer(grid.NewInstance());
  copy->CopyStructure(&grid);
  const int kind = grid.GetPointData()->HasArray(name.c_str()) ? vtkDataObject::POINT : vtkDataObject::CELL;
  vtkDataArray* array = grid.GetAttributes(kind)->GetArray(name.c_str());
  if (array == nullptr || array->GetNumberOfComponents() != 1 ||
      array->GetNumberOfTuples() != grid.GetNumberOfElements(kind))
    refuse("The covariate '", name,
           "' of the CovariateGrid input must be one number for each point or cell.");
  vtkNew<vtkDoubleArray> numbers;
  numbers->DeepCopy(array);
  vtkDataArray* mask = kind == vtkDataObject::POINT ? resamplingMaskOf(grid) : nullptr;
  for (vtkIdType i = 0; mask != nullptr && i < numbers->GetNumberOfValues(); ++i)
    numbers->SetValue(i, unlessMissed(numbers->GetValue(i), mask, i));
  copy->GetAttributes(kind)->AddArray(numbers);
  return copy;
}

std::vector<double> sampledAt(const Points<3>& positions, vtkDataSet& whole, const std::string& name) {
  const vtkSmartPointer<vtkDataSet> grid = withOnlyArray(whole, name);
  if (grid->GetNumberOfCells() > 0 && grid->GetCell(0)->GetCellDimension() >= 2)
    return probed(*grid, name, positions);
  vtkDataArray& array = requireArray(*grid, name, "a covariate");
  const std::optional<PointRaster> raster =
      PointRaster::of(leadingAxes<2>(positionsOf(*grid)), [&](Index i) { return array.GetComponent(i, 0); });
  if (!raster) {
    refuse("The CovariateGrid input has no cells, and its points of '", name,
           "' are not those of a raster. Give it the raster in its own coordinate system, or grid the points "
           "first.");
  }
  std::vector<double> values(positions.size());
  parallelEach(countOf(values), [&](Index i) { values[i] = raster->at(positions[i].head<2>()); });
  return values;
}

}  // namespace

CovariateArrays::CovariateArrays(vtkDataSet& data, const std::vector<std::string>& names, const char* owner,
                                 const char* remedy)
    : count_(countOf(names)), isResampled_(resamplingMaskOf(data)) {
  if (data.GetNumberOfPoints() == 0) return;
  for (const std::string& name : names) {
    if (!hasArray(data, name))
      refuse("The covariate '", name, "' is missing: ", owner, " no point array of that name. ", remedy);
    arrays_.emplace_back(&requireArray(data, name, "a covariate"));
    if (arrays_.back()->GetNumberOfComponents() != 1)
      refuse("The covariate '", name, "' must have one component.");
  }
}

void CovariateArrays::read(vtkIdType point, Eigen::VectorXd& values) const {
  values.resize(count_);
  for (Index k = 0; k < count_; ++k)
    values[k] = unlessMissed(arrays_[k]->GetComponent(point, 0), isResampled_, point);
}

void addCovariatesFromGrid(const std::vector<std::string>& names, int port, vtkDataSet& data,
                           Points<3> positions, const CoordinateSystem& system, FilterRun& run) {
  if (names.empty())
    return run.warn(
        "The CovariateGrid input is not used, since there are no covariates. Name them in Covariates, or "
        "disconnect the input.");
  Ranks& ranks = run.ranks();
  const CoordinateSystem& stated = run.georeference().ofInputs[port];
  if (stated.isKnown() && !system.isKnown()) {
    run.warn(
        "The measurements state no coordinate system, and are taken to be in that of the CovariateGrid "
        "input, ",
        excerpt(stated.name()), ". Set CRS to confirm or change that.");
  }
  if (const CoordinateSystem& ofGrid = stated.isKnown() ? stated : run.georeference().system;
      system.isKnown() && ofGrid.isKnown()) {
    const Transformation transformation(system, ofGrid);
    if (!transformation.doubt().empty()) run.warn("The CovariateGrid input: ", transformation.doubt());
    if (!system.hasSamePlanAs(ofGrid) && !positions.empty())
      transformation.apply(positions[0].data(), positions.size());
  }
  for (const std::string& name : names) {
    const auto has = [&](vtkDataSet* set) { return hasArray(*set, name); };
    if (ranks.sum(Index{has(&data)}) > 0) continue;
    DataSets blocks = blocksOf(run.input(port));
    blocks.erase(std::remove_if(blocks.begin(), blocks.end(), std::not_fn(has)), blocks.end());
    const vtkSmartPointer<vtkDataSet> grid =
        gatherOnAllRanks(blocks.size() == 1 ? blocks[0] : merged(blocks), ranks);
    if (grid->GetNumberOfPoints() == 0) {
      refuse("The covariate '", name,
             "' is missing: the CovariateGrid input has no array of that name. Rename its array, ",
             "for example with the filter Rename Arrays.");
    }
    addNumbers(*data.GetPointData(), name,
               positions.empty() ? std::vector<double>() : sampledAt(positions, *grid, name));
  }
}

std::vector<std::string> covariatesOnlyInGrid(int port, vtkDataSet& data, FilterRun& run) {
  if (run.input(port) == nullptr) return {};
  Ranks& ranks = run.ranks();
  const DataSets blocks = blocksOf(run.input(port));
  std::vector<std::string> names;
  for (size_t i = 0, count = ranks.maximum(blocks.size()); i < count; ++i) {
    std::string name = i < blocks.size() ? defaultArrayName(*blocks[i]->GetPointData()) : "";
    if (name.empty() && i < blocks.size()) name = defaultArrayName(*blocks[i]->GetCellData());
    name = ranks.firstText(name);
    const bool isNew = !name.empty() && positionOf(names, name) == countOf(names);
    if (!isNew || ranks.sum(Index{hasArray(data, name)}) > 0) continue;
    names.push_back(name);
    run.warn("Covariates is empty, so the array '", name,
             "' of the CovariateGrid input is taken as one. Name it in Covariates to confirm that.");
  }
  return names;
}

}  // namespace simplex_splines
