#include "Conversion/FitPorts.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Sampling.h"
#include "Conversion/Surface.h"

namespace simplex_splines {
namespace {

template <int Dim>
void writeModelCells(const FitResult<Dim>& fit, vtkUnstructuredGrid& grid) {
  const Mesh<Dim>& mesh = fit.model->spline().space().mesh();
  setPoints(grid, userPositions(*fit.model, mesh.vertices));
  setCells(grid, mesh.cells);
  addNumbers(*grid.GetCellData(), "RMSError", fit.cellErrors);
  addNumbers(*grid.GetCellData(), "PointCount", fit.cellPointCounts);
  grid.GetCellData()->SetActiveScalars("RMSError");
}

void writeResiduals(const Model& model, const std::optional<BandReport>& band,
                    const Measurements& measurements, vtkUnstructuredGrid& grid, const Progress& progress) {
  const Index count = countOf(measurements.own);
  Points<3> positions(count);
  std::vector<std::array<Index, 1>> vertices;
  for (Index i = 0; i < count; ++i) {
    measurements.data->GetPoint(measurements.own[i], positions[i].data());
    // A cell at NaN would spoil the bounds of the view.
    if (positions[i].allFinite()) vertices.push_back({i});
  }
  setPoints(grid, positions);
  setCells(grid, vertices);
  copyPointData(*measurements.data, measurements.own, grid);

  vtkPointData& arrays = *grid.GetPointData();
  const auto freed = [&](const std::string& name) {
    if (vtkAbstractArray* earlier = arrays.GetAbstractArray(name.c_str()))
      earlier->SetName(("Input" + name).c_str());
    return name;
  };
  const auto addResult = [&](const std::string& name) {
    return addArray<vtkDoubleArray>(arrays, freed(name), model.componentCount(), count).GetPointer(0);
  };
  double* fitted = addResult("Fitted");
  double* residual = addResult("Residual");
  Samples samples{fitted};
  if (band) {
    samples.lower = addResult("Lower");
    samples.upper = addResult("Upper");
  }
  model.evaluate(count, sourceOf(positions), Outside::Mask, samples, progress);
  if (band) {
    std::transform(samples.upper, samples.upper + size_t{1} * count * model.componentCount(), samples.lower,
                   addResult("Width"), std::minus<>());
    std::vector<Index> flags(count);
    for (size_t i = 0; i < measurements.usable.size(); ++i) {
      const auto place =
          std::lower_bound(measurements.own.begin(), measurements.own.end(), measurements.usable[i]);
      flags[place - measurements.own.begin()] = band->isOutlier[i] ? 1 : 0;
    }
    addNumbers(arrays, freed("Outlier"), flags);
  }
  for (const Index point : measurements.own) {
    for (int c = 0; c < model.componentCount(); ++c) *residual++ = measurements.value(point, c) - *fitted++;
  }
  if (model.componentCount() <= 4) arrays.SetActiveScalars("Residual");
}

template <int Dim>
void writeControlNet(const DmsModel<Dim>& model, vtkUnstructuredGrid& grid) {
  const DmsSpace<Dim>& space = model.spline().space();

  Points<3> positions = userPositions(model, space.abscissae());
  for (Index i = 0; model.quantity().isHeight && i < countOf(positions); ++i)
    positions[i].z() = model.spline().coefficients()(i, 0);
  setPoints(grid, positions);
  setCells(grid, space.lattice().subdivide(space.mesh()).cells);
  addCoefficients(
      model, [&](Bound bound) { return model.coefficientsOf(bound); }, *grid.GetPointData());
}

template <int Dim>
void writeSummary(const FitResult<Dim>& fit, const Measurements& measurements, vtkDataObject& data) {
  addFigure(data, "Dimension", Dim);
  addFigure(data, "NumberOfCoefficients", fit.model->spline().space().coefficientCount());
  addFigure(data, "PointsUsed", fit.pointsUsed);
  addFigure(data, "PointsRejected", countOf(measurements.own) - fit.pointsUsed);
  addFigure(data, "RMSError", fit.rootMeanSquareError);
  addFigure(data, "MaximumError", fit.maximumError);
  addFigure(data, "CrossValidationError", fit.validation.atSites);
  addFigure(data, "GapError", fit.validation.inBlocks);
  addFigure(data, "Smoothing", fit.smoothing.amount);
  addFigure(data, "Tension", fit.smoothing.tension);
  addFigure(data, "ToleranceMet", fit.toleranceMet ? 1 : 0);
  addAxisScale(data, fit.axisScale);
  if (fit.radius) addFigure(data, "Radius", *fit.radius);
  if (fit.cellSize) addFigure(data, "CellSize", *fit.cellSize);
  if (fit.tolerance) addFigure(data, "Tolerance", *fit.tolerance);
  if (!fit.band) return;
  addFigure(data, "CrossValidatedCoverage", fit.band->shareOfUnseen);
  addFigure(data, "MeanWidth", fit.band->meanWidth);
  addFigure(data, "BandCoefficients", fit.band->freeCoefficients);
  addFigure(data, "NumberOfOutliers",
            static_cast<Index>(std::count(fit.band->isOutlier.begin(), fit.band->isOutlier.end(), 1)));
}

}  // namespace

template <int Dim>
void writeFitPorts(const FitResult<Dim>& fit, const Measurements& measurements, int resolution,
                   const FilterRun& run, const Progress& progress) {
  const auto port = [&](int number) -> vtkUnstructuredGrid& {
    return run.output<vtkUnstructuredGrid>(number);
  };
  writeSurface(*fit.model, resolution, port(0), progress.part(0, 0.7));
  writeModelCells(fit, port(1));
  writeResiduals(*fit.model, fit.band, measurements, port(2), progress.part(0.7, 0.9));
  writeControlNet(*fit.model, port(3));
  const ModelRecord record = fit.model->record();
  for (const int carrier : {0, 1}) {
    writeSummary(fit, measurements, port(carrier));
    attachModel(record, fit.model->quantity().name, port(carrier));
  }
}

template void writeFitPorts(const FitResult<2>&, const Measurements&, int, const FilterRun&, const Progress&);
template void writeFitPorts(const FitResult<3>&, const Measurements&, int, const FilterRun&, const Progress&);

}  // namespace simplex_splines
