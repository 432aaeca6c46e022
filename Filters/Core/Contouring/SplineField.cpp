#include "Contouring/SplineField.h"

#include "Geometry/Trimmer.h"

namespace simplex_splines {
namespace {

/// Over the overlap of a box with these cells of the base's mesh.
template <int Dim, class Cells>
LatticeBounds<Dim> boundsOverCells(const LatticeSpline<Dim>& level, const Box<Dim>& box, const Cells& cells) {
  LatticeBounds<Dim> all{{}, {}, 0};
  bool hasPlainBounds = false;
  for (const Index cell : cells) {
    // Without copies the level is the same in every cell.
    if (!level.hasCopiesIn(cell) && std::exchange(hasPlainBounds, true)) continue;
    const LatticeBounds<Dim> own = level.boundsOver(box, cell);
    all = {all.values.merged(own.values), all.gradients.merged(own.gradients),
           std::max(all.curvature, own.curvature)};
  }
  return all;
}

template <int Dim>
Levels<Dim> concatenated(Levels<Dim> coarser, const Levels<Dim>& finer) {
  coarser.insert(coarser.end(), finer.begin(), finer.end());
  return coarser;
}

}  // namespace

template <int Dim>
SplineField<Dim>::SplineField(const SplineModel<Dim>& model, Bound bound, int component,
                              const Progress& progress, Ranks& ranks)
    : model_(model),
      detail_({{model.detail().of(component)}}, boundsOf(model.mesh().vertices), ranks),
      form_(dmsSplineOf(model)->space(), progress.part(0, 0.5)),
      spline_(bound == Bound::Fit && component == 0 && model.componentCount() == 1
                  ? BoundedSpline<Dim>(*dmsSplineOf(model), form_, {detail_.near().of(0)})
                  : BoundedSpline<Dim>(
                        dmsSplineOf(model)->sharedSpace(), form_, model.coefficientsOf(bound, component),
                        progress.part(0.5, 1),
                        {concatenated(model.levelsAddedTo(bound, component), detail_.near().of(0))})),
      cells_(treeOfCells(model.mesh())),
      starRanges_(model.mesh().vertices.size()) {
  const Eigen::MatrixXd& coefficients = spline_.spline().coefficients();
  const DmsSpace<Dim>& space = form_.space();
  // Beside a fault, a basis function has several coefficients.
  std::vector<Box<1>> ofFunctions(space.lattice().nodeCount());
  for (Index id = 0; id < space.coefficientCount(); ++id)
    ofFunctions[space.functionOf(id)].extend(Point<1>(coefficients(id, 0)));
  for (Index cell = 0; cell < space.originalCellCount(); ++cell) {
    for (const Index function : space.lattice().nodesOf(cell)) {
      for (const Index vertex : model.mesh().cells[cell]) starRanges_[vertex].extend(ofFunctions[function]);
    }
  }
}

template <int Dim>
bool SplineField<Dim>::missesOnAllSides(const Corners<Dim>& simplex, double level) const {
  const DmsSpace<Dim>& space = form_.space();
  const Polytope<Dim> whole(simplex);
  return !anyCellOver(simplex, [&](Index cell) {
    if (space.cuts()->isMasked[cell]) return false;
    const Polytope<Dim> part = whole.clipped(space.barycentricOf(cell), space.originOf(cell));
    if (part.empty()) return false;
    const auto enclosure = spline_.enclose(cell, part);
    return enclosure.low <= level && enclosure.high >= level;
  });
}

template <int Dim>
Affine<Dim> SplineField<Dim>::at(const Point<Dim>& u) const {
  const Index cell = model_.cellAt(u);
  return cell == noIndex ? Affine<Dim>{Point<Dim>::Zero(), notANumber}
                         : spline_.template at<1>(cell, u).tangent();
}

template <int Dim>
Box<1> SplineField<Dim>::rangeAt(const Points<Dim>& points) const {
  std::vector<Index> cells(points.size());
  std::transform(points.begin(), points.end(), cells.begin(),
                 [&](const auto& u) { return model_.cellAt(u); });
  std::vector<Jet<Dim, 0>> jets(points.size());
  spline_.spline().jetsAt(points.data(), cells.data(), countOf(points), jets.data());
  for (const auto& level : spline_.detail().levels)
    level->addTo(points.data(), cells.data(), countOf(points), jets.data());
  Box<1> range;
  for (size_t i = 0; i < jets.size(); ++i) {
    if (cells[i] != noIndex) range.extend(Point<1>(jets[i].value()));
  }
  return range;
}

template <int Dim>
template <class Test>
bool SplineField<Dim>::anyCellOver(const Corners<Dim>& simplex, const Test& test) const {
  const DmsSpace<Dim>& space = form_.space();
  return cells_.anyNear(boundsOf(simplex), [&](Index cell) {
    for (const Affine<Dim>& form : space.barycentricOf(cell)) {
      const auto isBehind = [&](const Point<Dim>& p) { return form(p - space.originOf(cell)) <= 1e-12; };
      if (std::all_of(simplex.begin(), simplex.end(), isBehind)) return false;
    }
    return test(cell);
  });
}

template <int Dim>
auto SplineField<Dim>::cellsOver(const Corners<Dim>& simplex) const -> std::optional<Cells> {
  std::optional<Cells> cells(std::in_place);
  const bool areTooMany = anyCellOver(simplex, [&](Index cell) {
    cells->push_back(cell);
    return cells->size() == cells->capacity();
  });
  if (areTooMany) cells.reset();
  return cells;
}

template <int Dim>
LatticeBounds<Dim> SplineField<Dim>::detailOver(const Corners<Dim>& simplex, const Cells& cells) const {
  LatticeBounds<Dim> sum{{}, Box<Dim>(Point<Dim>::Zero()), 0};
  // The finest level is the first to have no bound.
  const Levels<Dim>& levels = spline_.detail().levels;
  for (auto level = levels.rbegin(); level != levels.rend() && std::isfinite(sum.curvature); ++level) {
    const LatticeBounds<Dim> own = boundsOverCells(**level, boundsOf(simplex), cells);
    sum.gradients = {sum.gradients.min() + own.gradients.min(), sum.gradients.max() + own.gradients.max()};
    sum.curvature += own.curvature;
  }
  return sum;
}

template <int Dim>
bool SplineField<Dim>::misses(const Corners<Dim>& simplex, double level, double margin) const {
  if (isRough()) return missesWithDetail(simplex, level, margin);
  // The spline lies within the range of the coefficients that act on a cell. Up to degree 2, those all belong
  // to the cells around its vertices. At higher degrees they need not, so the test does not apply.
  return form_.space().degree() <= 2 && !anyCellOver(simplex, [&](Index cell) {
           Box<1> range;
           for (const Index vertex : model_.mesh().cells[cell]) range.extend(starRanges_[vertex]);
           return range.exteriorDistance(Point<1>(level)) <= margin;
         });
}

/// The base and the coarse levels are enclosed by their tangent plane, and the fine levels by their range.
template <int Dim>
bool SplineField<Dim>::missesWithDetail(const Corners<Dim>& simplex, double level, double margin) const {
  const Point<Dim> centre = centroid(simplex);
  const Index atCentre = model_.cellAt(centre);
  if (atCentre == noIndex) return false;
  double radius = 0;
  for (const Point<Dim>& corner : simplex) radius = std::max(radius, (corner - centre).norm());
  const std::optional<Cells> cells = cellsOver(simplex);
  if (!cells || cells->empty()) return false;
  Jet<Dim, 1> base;
  spline_.spline().jetsAt(&centre, &atCentre, 1, &base);
  Jet<Dim, 1> expanded = base;
  Box<1> values(Point<1>(0.0));
  for (const auto& detail : spline_.detail().levels) {
    const LatticeBounds<Dim> bounds = boundsOverCells(*detail, boundsOf(simplex), *cells);
    if (bounds.favoursTangentWithin(radius)) {
      detail->addTo(&centre, &atCentre, 1, &expanded);
      margin += bounds.curvature * radius * radius / 2;
    } else {
      values = {values.min() + bounds.values.min(), values.max() + bounds.values.max()};
    }
  }
  Box<1> linear;
  for (const Point<Dim>& corner : simplex) linear.extend(Point<1>(expanded.tangent()(corner - centre)));
  const double clearance =
      Box<1>(values.min() + linear.min(), values.max() + linear.max()).exteriorDistance(Point<1>(level)) -
      margin;
  return clearance > 0 && std::all_of(cells->begin(), cells->end(), [&](Index cell) {
           return spline_.derivatives().spread(cell, simplex, base.tangent().gradient) * radius < clearance;
         });
}

template <int Dim>
auto SplineField<Dim>::variation(const Corners<Dim>& simplex, const Affine<Dim>& atCentre) const ->
    typename Field<Dim>::Variation {
  // A variation that is not known makes the caller bisect the simplex.
  const std::optional<Cells> cells = cellsOver(simplex);
  if (!cells) return {infinity, infinity};
  const LatticeBounds<Dim> detail = detailOver(simplex, *cells);
  if (std::isinf(detail.curvature)) return {infinity, infinity};
  typename Field<Dim>::Variation result;
  for (const Index cell : *cells) {
    // The gradient of the detail lies in a box, so that of the base is compared with what the box's centre
    // leaves.
    const double ofBase =
        spline_.derivatives().spread(cell, simplex, atCentre.gradient - detail.gradients.center());
    result.curvature = std::max(result.curvature, spline_.derivatives().curvature(cell) + detail.curvature);
    result.spread = std::max(result.spread, ofBase + detail.gradients.diagonal().norm() / 2);
  }
  // The gradient of a linear spline jumps between cells, so no curvature bound holds across them.
  if (form_.space().degree() == 1 && cells->size() > 1) result.curvature = infinity;
  return result;
}

template <int Dim>
double SplineField<Dim>::tighterCurvatureBound(const Corners<Dim>& simplex, double useful) const {
  constexpr size_t mostCellsWorthTightening = 40;
  const std::optional<Cells> cells = cellsOver(simplex);
  if (form_.space().degree() == 1 || !cells || cells->size() > mostCellsWorthTightening) return infinity;
  const DerivativeBounds<Dim>& bounds = spline_.derivatives();
  const double ofDetail = detailOver(simplex, *cells).curvature;
  double curvature = ofDetail;
  for (auto cell = cells->begin(); cell != cells->end() && curvature <= useful; ++cell) {
    const double ofCell = bounds.curvature(*cell);
    curvature = std::max(
        curvature, ofDetail + (ofCell + ofDetail > useful ? std::min(ofCell, bounds.curvature(*cell, simplex))
                                                          : ofCell));
  }
  return curvature > useful ? infinity : curvature;
}

template class SplineField<2>;
template class SplineField<3>;

}  // namespace simplex_splines
