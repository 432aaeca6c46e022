#include "Conversion/Output/HierarchicalPorts.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkPointData.h>

#include <map>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/MapDoubts.h"
#include "Conversion/Output/Residuals.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Output/Surface.h"
#include "Meshing/SampleMesh.h"

namespace simplex_splines {
namespace {

void addRows(vtkPointData& arrays, const char* name, const Eigen::MatrixXd& rows) {
  const Eigen::MatrixXd byRow = rows.transpose();
  addNumbers(arrays, freed(name, arrays), std::vector<double>(byRow.data(), byRow.data() + byRow.size()),
             byRow.rows());
}

void addParameters(const HierarchicalModel& model, const Points<2>& places, vtkPointData& arrays) {
  Eigen::MatrixXd rows(countOf(places), 2);
  for (Index i = 0; i < countOf(places); ++i) rows.row(i) = model.frame().toUser(places[i]).transpose();
  addRows(arrays, "Parameters", rows);
}

Points<3> rowsAsPoints(const Eigen::MatrixXd& rows) {
  Points<3> points(rows.rows());
  for (Index i = 0; i < countOf(points); ++i) points[i] = rows.row(i).transpose();
  return points;
}

void writePatchSurface(const HierarchicalModel& model, int resolution, vtkUnstructuredGrid& grid,
                       const Progress& progress) {
  vtkPointData& arrays = *grid.GetPointData();
  addParameters(model, writeSurface(model, resolution, grid, progress), arrays);
  arrays.SetActiveTCoords("Parameters");
  // A plain surface shows its shape better than one coloured by position.
  arrays.SetActiveAttribute(-1, vtkDataSetAttributes::SCALARS);
}

void writeLeaves(const HierarchicalFit& fit, vtkUnstructuredGrid& grid) {
  const HierarchicalModel& model = *fit.model;
  const HierarchicalSpace& space = model.spline().space();
  std::vector<double> squares(space.leaves().size());
  std::vector<Index> counts(squares.size());
  for (Index i = 0; i < countOf(fit.parameters); ++i) {
    const Index leaf = space.leafAt(fit.parameters[i]);
    squares[leaf] += fit.errors[i] * fit.errors[i];
    ++counts[leaf];
  }
  std::map<std::pair<double, double>, Index> numbers;
  Points<2> corners;
  vtkNew<vtkCellArray> quads;
  std::vector<double> errors;
  std::vector<Index> pointCounts;
  std::vector<Index> levels;
  for (const Index leaf : model.leavesInDomain()) {
    quads->InsertNextCell(4);
    for (const auto& [right, up] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
      const Point<2> p = space.tree().knot(space.leaves()[leaf].moved(right, up));
      const auto [entry, isNew] = numbers.try_emplace({p.x(), p.y()}, countOf(corners));
      if (isNew) corners.push_back(p);
      quads->InsertCellPoint(entry->second);
    }
    errors.push_back(counts[leaf] == 0 ? notANumber : std::sqrt(squares[leaf] / counts[leaf]));
    pointCounts.push_back(counts[leaf]);
    levels.push_back(space.leaves()[leaf].level);
  }
  const bool isPatch = model.quantity().isPosition;
  setPoints(grid, isPatch ? rowsAsPoints(model.spline().valuesAt(corners)) : userPositions(model, corners));
  if (isPatch) addParameters(model, corners, *grid.GetPointData());
  setCells(grid, VTK_QUAD, *quads);
  addNumbers(*grid.GetCellData(), "RMSError", errors);
  addNumbers(*grid.GetCellData(), "PointCount", pointCounts);
  addNumbers(*grid.GetCellData(), "Level", levels);
  grid.GetCellData()->SetActiveScalars("RMSError");
}

void writeSiteResiduals(const HierarchicalFit& fit, const Measurements& measurements,
                        const std::vector<Index>& siteOf, vtkUnstructuredGrid& grid) {
  const HierarchicalModel& model = *fit.model;
  const bool isPatch = model.quantity().isPosition;
  const Eigen::MatrixXd atSites = model.spline().valuesAt(fit.parameters);
  const Index count = countOf(measurements.own);
  Eigen::MatrixXd fitted = Eigen::MatrixXd::Constant(count, atSites.cols(), notANumber);
  Eigen::MatrixXd residuals = fitted;
  Points<2> places(count, Point<2>::Constant(notANumber));
  Point<3> position;
  for (Index i = 0; i < count; ++i) {
    const Index point = measurements.own[i];
    measurements.data->GetPoint(point, position.data());
    if (siteOf[point] == noIndex) continue;
    places[i] = fit.parameters[siteOf[point]];
    fitted.row(i) = atSites.row(siteOf[point]);
    for (int c = 0; c < fitted.cols(); ++c)
      residuals(i, c) = (isPatch ? position[c] : measurements.value(point, c)) - fitted(i, c);
  }
  takeOwnPoints(measurements, grid);
  addRows(*grid.GetPointData(), "Fitted", fitted);
  addRows(*grid.GetPointData(), "Residual", residuals);
  if (isPatch) addParameters(model, places, *grid.GetPointData());
  if (fitted.cols() <= 4) grid.GetPointData()->SetActiveScalars("Residual");
}

void writeLevelNets(const HierarchicalModel& model, vtkUnstructuredGrid& grid) {
  const HierarchicalSpace& space = model.spline().space();
  const Eigen::MatrixXd& coefficients = model.spline().coefficients();
  Points<2> knots;
  std::vector<Index> levels;
  std::vector<std::array<Index, 2>> lines;
  for (const GridPlace& centre : space.centres()) {
    for (const GridPlace& next : {centre.moved(1, 0), centre.moved(0, 1)}) {
      if (const Index other = space.coefficientAt(next); other != noIndex)
        lines.push_back({countOf(knots), other});
    }
    knots.push_back(space.tree().knot(centre));
    levels.push_back(centre.level);
  }
  Points<3> points = model.quantity().isPosition ? rowsAsPoints(coefficients) : userPositions(model, knots);
  for (Index i = 0; model.quantity().isHeight && i < countOf(points); ++i) points[i].z() = coefficients(i, 0);
  setPoints(grid, points);
  setCells(grid, lines);
  addCoefficients(
      model, [&](Bound) { return coefficients; }, *grid.GetPointData());
  addNumbers(*grid.GetPointData(), derivedName(model, "Level"), levels);
}

void addHierarchicalFigures(const HierarchicalFit& fit, Index pointsUsed, Index pointsRejected,
                            vtkDataObject& data) {
  const HierarchicalSpace& space = fit.model->spline().space();
  const bool isPatch = fit.model->quantity().isPosition;
  for (const auto& [name, count] : {std::pair{"Dimension", 2},
                                    {"Parametric", isPatch ? 1 : 0},
                                    {"NumberOfCoefficients", space.coefficientCount()},
                                    {"NumberOfLevels", space.leaves().back().level + 1},
                                    {"NumberOfRounds", fit.rounds},
                                    {"PointsUsed", pointsUsed},
                                    {"PointsRejected", pointsRejected},
                                    {"ToleranceMet", fit.toleranceMet ? 1 : 0}}) {
    addFigure(data, name, count);
  }
  addFigure(data, "RMSError", fit.errors.norm() / std::sqrt(fit.errors.size()));
  addFigure(data, "MaximumError", fit.errors.maxCoeff());
  addFigure(data, "Tolerance", fit.tolerance);
  addFigure(data, "Smoothing", fit.penalty);
  if (isPatch) addFigure(data, "FoldMended", fit.foldWasMended ? 1 : 0);
  if (!isPatch) addAxisScale(data, fit.axisScale);
  if (fit.radius) addFigure(data, "Radius", *fit.radius);
  if (fit.holes) addHoleFigures(*fit.holes, data);
}

}  // namespace

void writeHierarchicalPorts(const HierarchicalFit& fit, const Measurements& measurements,
                            const std::vector<Index>& siteOf, int resolution, FilterRun& run,
                            const Progress& progress) {
  const HierarchicalModel& model = *fit.model;
  if (model.quantity().isPosition) {
    writePatchSurface(model, resolution, run.output<vtkUnstructuredGrid>(0), progress);
  } else {
    writeSurface(model, resolution, run.output<vtkUnstructuredGrid>(0), progress);
    warnOfOvershoot(model, run.output<vtkUnstructuredGrid>(0), fit.valueRanges, "raise Tolerance", run);
    warnOfLoneValues(fit.loneValues, 2, "SimplexSplineFit can leave out spikes, with Robust on.", run);
    if (fit.holes) warnOfHoles(*fit.holes, run);
  }
  writeLeaves(fit, run.output<vtkUnstructuredGrid>(1));
  writeSiteResiduals(fit, measurements, siteOf, run.output<vtkUnstructuredGrid>(2));
  writeLevelNets(model, run.output<vtkUnstructuredGrid>(3));

  Index rejected = 0;
  for (const Index point : measurements.own) rejected += siteOf[point] == noIndex ? 1 : 0;
  const ModelRecord record = model.record();
  for (const int port : {0, 1}) {
    addHierarchicalFigures(fit, countOf(fit.parameters), rejected, run.output<vtkDataSet>(port));
    if (!model.quantity().isPosition)
      addFigure(run.output<vtkDataSet>(port), "NumberOfStrayPoints", measurements.strayCount);
    attachModel(record, model.quantity().name, run.output<vtkDataSet>(port));
  }
}

}  // namespace simplex_splines
