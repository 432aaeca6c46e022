#include "Conversion/Output/FieldContours.h"

#include "Contouring/ContouringDomain.h"
#include "Contouring/LevelSet.h"
#include "Contouring/SampledField.h"
#include "Contouring/SplineField.h"
#include "Conversion/Arrays.h"
#include "Conversion/Input/DomainInput.h"
#include "Conversion/Input/ExpressionField.h"
#include "Geometry/PointCloud.h"

namespace simplex_splines {
namespace {

/// The automatic tolerance, as a share of the domain's diagonal.
template <int Dim>
constexpr double usualTolerance = Dim == 2 ? 1e-4 : 3e-3;
/// Where detail fills the domain, it is at least so many cells of the finest lattice, which makes one or two
/// spacings of the data. A finer one would take minutes, and show no more.
template <int Dim>
constexpr double toleranceInLatticeCells = Dim == 2 ? 1.5 : 3;

template <int Dim>
double leastAutomaticTolerance(const SplineModel<Dim>& model, Ranks& ranks) {
  const LatticeBasis<Dim>* lattice = model.detail().finest();
  if (lattice == nullptr) return 0;
  const double filled =
      static_cast<double>(model.detail().coefficientCount(ranks)) * std::pow(lattice->spacing, Dim);
  return toleranceInLatticeCells<Dim> * lattice->spacing *
         std::min(1.0, filled / model.domain().mesh().volume());
}

template <int Dim>
void contourField(const Field<Dim>& field, const Domain<Dim>& domain, const Frame<Dim>& frame,
                  const Quantity& quantity, const ContourRequest& request, double leastAutomatic,
                  ContourWriter& writer, FilterRun& run) {
  const double diagonal = boundsOf(domain.mesh().vertices).diagonal().norm();
  // Where the axes are scaled differently, a tolerance holds along the one that is shrunk most.
  const double tolerance = request.tolerance > 0 ? request.tolerance * frame.scale.minCoeff()
                                                 : std::max(usualTolerance<Dim> * diagonal, leastAutomatic);
  if (tolerance < 1e-10 * diagonal)
    refuse("Tolerance is ", request.tolerance, "; the least for this domain is ",
           1e-10 * diagonal / frame.scale.minCoeff(), ".");
  addFigure(run.output<vtkDataObject>(0), "Tolerance", tolerance / frame.scale.minCoeff());

  const double step = 0.8 / std::max(1, countOf(request.isovalues));
  for (Index i = 0; i < countOf(request.isovalues); ++i) {
    const double level = request.isovalues[i];
    LevelSet<Dim> set = traceLevelSet(field, domain, level, tolerance,
                                      run.progress().part(0.2 + i * step, 0.2 + (i + 1) * step));
    if (!set.isComplete) {
      run.warn(
          "The level ", level,
          " needs more cells than the limit allows, so parts of it may be missing or miss the tolerance. "
          "Raise Tolerance, or move the level if the field only touches it.");
    }
    Points<3> points(set.points.size(), Point<3>(0, 0, quantity.isHeight ? level : quantity.planeHeight));
    for (size_t k = 0; k < points.size(); ++k) points[k].head<Dim>() = frame.toUser(set.points[k]);
    if constexpr (Dim == 2) {
      writer.add(level, points, set.cells);
    } else {
      for (Point<3>& gradient : set.gradients) gradient = gradient.cwiseProduct(frame.scale);
      writer.add(level, points, set.gradients, set.cells);
    }
  }
}

template <int Dim>
void contourDomainModel(const DomainModel<Dim>& model, Bound bound, int component, ContourRequest request,
                        ContourWriter& writer, Ranks& ranks, FilterRun& run) {
  const auto* spline = dynamic_cast<const SplineModel<Dim>*>(&model);
  const auto contour = [&](const Field<Dim>& field) {
    contourField(field, *contouringDomain(model, field.isRough(), run.progress().at(0.2)), model.frame(),
                 model.quantity(), request, spline == nullptr ? 0 : leastAutomaticTolerance(*spline, ranks),
                 writer, run);
  };
  if (model.quantity().isPosition)
    refuse("The model is a parametric surface. Set Source to Array to contour its Surface port.");
  if (bound != Bound::Fit) {
    model.requireBound(bound);
    // A bound that is cut off at a limit does not reach the levels beyond it.
    const auto isBeyond = [limits = spline->boundLimits()](double level) {
      return level < limits.lower || level > limits.upper;
    };
    std::vector<double>& levels = request.isovalues;
    levels.erase(std::remove_if(levels.begin(), levels.end(), isBeyond), levels.end());
  }
  if (dmsSplineOf(model) != nullptr) {
    contour(SplineField<Dim>(*spline, bound, component, run.progress().part(0.1, 0.2), ranks));
  } else if (bound == Bound::Fit) {
    contour(SampledField<Dim>(model, component));
  } else {
    contour(SampledField<Dim>(*spline->with(spline->coefficientsOf(bound), std::nullopt), component));
  }
}

template <int Dim>
void contourFormula(const std::string& formula, vtkDataSet& grid, const ContourRequest& request,
                    ContourWriter& writer, FilterRun& run) {
  Region<Dim> region = readRegion<Dim>(grid, "contour's", run);
  Mesh<Dim>& mesh = region.cells ? *region.cells : region.area;
  requireFullDimension(mesh.vertices);
  const Box<Dim> bounds = boundsOf(mesh.vertices);
  const Frame<Dim> frame =
      Frame<Dim>::around(bounds, chooseAxisScale(bounds, std::nullopt, request.tolerance > 0));
  const Quantity plane{"", false, grid.GetBounds()[4]};
  const ExpressionField<Dim> field(formula, frame, plane.planeHeight);
  const Domain<Dim> domain({frame.toModel(std::move(mesh.vertices)), std::move(mesh.cells)},
                           frame.tolerance());
  contourField(field, domain, frame, plane, request, 0, writer, run);
}

}  // namespace

void contourModel(const Model& model, Bound bound, int component, const ContourRequest& request,
                  ContourWriter& writer, Ranks& ranks, FilterRun& run) {
  withDomainModel(model, [&](const auto& typed) {
    contourDomainModel(typed, bound, component, request, writer, ranks, run);
  });
}

void contourExpression(const std::string& formula, vtkDataSet& grid, const ContourRequest& request,
                       ContourWriter& writer, FilterRun& run) {
  if (grid.GetNumberOfCells() == 0)
    refuse(
        "An expression is contoured over the input's cells, and the input has none. Use AlphaShapeDomain to "
        "give points some.");
  if (grid.GetBounds()[4] == grid.GetBounds()[5]) {
    contourFormula<2>(formula, grid, request, writer, run);
  } else {
    contourFormula<3>(formula, grid, request, writer, run);
  }
}

}  // namespace simplex_splines
