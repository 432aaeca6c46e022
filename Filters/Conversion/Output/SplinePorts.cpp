#include "Conversion/Output/SplinePorts.h"
#include <vtkPointData.h>
#include <iomanip>
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Output/Surface.h"
#include "Conversion/Parallel/Partition.h"
#include "Meshing/SampleMesh.h"
#include "Support/FreeMemory.h"

namespace simplex_splines {
namespace {

/// The shortest wave that a lattice holds well is about four cells long, and needs two samples.
constexpr double latticeCellsPerSample = 2;
/// Detail below this share of the range of the values would not change a colour. Set by judgement.
constexpr double visibleShareOfRange = 1e-3;

}  // namespace

template <int Dim>
Points<Dim> writeSplineSurface(const SplineModel<Dim>& model, int resolution, FilterRun& run,
                               const Progress& progress) {
  double finest = infinity;
  for (int c = 0; c < model.componentCount(); ++c) {
    const auto base = model.spline().coefficients().col(c);
    for (const auto& level : model.detail().of(c)) {
      if (level->largestMagnitude() > visibleShareOfRange * (base.maxCoeff() - base.minCoeff()))
        finest = std::min(finest, level->basis().spacing);
    }
  }
  const double needed = latticeCellsPerSample * finest;
  const double sampled = largestSampledCell(model.domain(), needed) / resolution;
  if (sampled > needed) {
    const double unit = model.frame().scale[0];
    run.warn(std::setprecision(2), "The Surface port shows less than the model holds: its samples are up to ",
             sampled / unit, " apart, and the detail needs ", needed / unit,
             ". Only the display is coarser: SplineToGrid and the other filters use all of the detail.");
  }
  if (const CovariateTerms& terms = model.quantity().covariates; terms.count() > 0) {
    std::string means;
    for (Index k = 0; k < terms.count(); ++k)
      means += joinText(k > 0 ? ", '" : "'", terms.names[k], "' at ", terms.means[k]);
    run.warn(
        "The Surface port cannot know the covariates at its points, so it shows the field with each at its "
        "mean: ",
        means, ". For the real field use EvaluateSpline, or SplineToGrid with a CovariateGrid.");
  }
  return writeSurface(model, resolution, run.output<vtkUnstructuredGrid>(0), progress, needed);
}

template <int Dim>
void attachToPorts(const SplineModel<Dim>& own, Ranks& ranks, FilterRun& run) {
  // The ports get a second copy of the detail, which would be the peak of a large fit's memory.
  if (!own.detail().empty()) returnFreedMemory();
  // ParaView's other writers join the pieces with a filter that drops their field data, and do not say so.
  if (!own.detail().empty() && ranks.count() > 1) {
    run.warn("The model is in ", ranks.count(),
             " parts, one on each rank. Save it as .pvtu or .pvd, since "
             "other formats and Fetch keep only the first part.");
  }
  ModelRecord record = own.record();
  const auto part = takePart(record, ranks);
  for (const int port : {0, 1}) {
    auto& grid = run.output<vtkUnstructuredGrid>(port);
    const bool isParted = ranks.count() > 1 && (port == 0 || !own.detail().empty());
    if (!isParted && ranks.own() != 0) {
      grid.Initialize();
      continue;
    }
    if (isParted) keepOwnShare(grid, /*keepsAPoint=*/true);
    attachModel(record, own.quantity().name, grid, isParted ? ranks : Ranks::alone());
    for (int i = 0; i < part->GetNumberOfArrays(); ++i)
      grid.GetFieldData()->AddArray(part->GetAbstractArray(i));
  }
}

template <int Dim>
void shareDetailWithPorts(std::shared_ptr<const SplineModel<Dim>>& model, FilterRun& run) {
  if (model->detail().empty()) return;
  const ModelRecord record = wholeRecordIn(run.output<vtkUnstructuredGrid>(1));
  model = std::make_shared<SplineModel<Dim>>(
      *model, Detail<Dim>::read(record, model->componentCount(), model->mesh().cellCount()));
  returnFreedMemory();
}

template <int Dim>
void writeModelCells(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid) {
  setPoints(grid, userPositions(model, model.mesh().vertices));
  setCells(grid, model.mesh().cells);
}

template <int Dim>
void writeControlNet(const SplineModel<Dim>& model, vtkUnstructuredGrid& grid) {
  const auto coefficientsOf = [&](Bound bound) -> Eigen::MatrixXd {
    const BoundLimits limits = bound == Bound::Fit ? BoundLimits() : model.boundLimits();
    return model.coefficientsOf(bound).cwiseMax(limits.lower).cwiseMin(limits.upper);
  };
  addCoefficients(model, coefficientsOf, *grid.GetPointData());
  Points<3> positions = userPositions(model, model.space().abscissae());
  placeByValue(model, *grid.GetPointData(), positions);
  setPoints(grid, positions);
  setCells(grid, model.space().controlCells());
}

template Points<2> writeSplineSurface(const SplineModel<2>&, int, FilterRun&, const Progress&);
template Points<3> writeSplineSurface(const SplineModel<3>&, int, FilterRun&, const Progress&);
template void shareDetailWithPorts(std::shared_ptr<const SplineModel<2>>&, FilterRun&);
template void shareDetailWithPorts(std::shared_ptr<const SplineModel<3>>&, FilterRun&);
template void attachToPorts(const SplineModel<2>&, Ranks&, FilterRun&);
template void attachToPorts(const SplineModel<3>&, Ranks&, FilterRun&);
template void writeModelCells(const SplineModel<2>&, vtkUnstructuredGrid&);
template void writeModelCells(const SplineModel<3>&, vtkUnstructuredGrid&);
template void writeControlNet(const SplineModel<2>&, vtkUnstructuredGrid&);
template void writeControlNet(const SplineModel<3>&, vtkUnstructuredGrid&);

}  // namespace simplex_splines
