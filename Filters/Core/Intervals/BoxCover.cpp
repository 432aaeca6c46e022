#include "Intervals/BoxCover.h"

#include "Geometry/Trimmer.h"
#include "Intervals/DesignMatrix.h"
#include "Splines/Dms/DmsSplineOf.h"

namespace simplex_splines {

template <int Dim>
BoxCover<Dim>::BoxCover(const SplineModel<Dim>& model, const TrimmedSpace<Dim>& trimmed,
                        const Points<Dim>& centres, const Points<Dim>& halfWidths)
    : model_(model),
      trimmed_(trimmed),
      centres_(centres),
      halfWidths_(halfWidths),
      cells_(treeOfCells(model.space().mesh())) {}

template <int Dim>
std::vector<Patch<Dim>> BoxCover<Dim>::patchesOf(Index point) const {
  // The data span about one unit, so the cap loses nothing. The added margin allows for rounding, and
  // gives a box of zero width some volume, without which clipping would leave nothing of it.
  const Point<Dim> reach = halfWidths_[point].cwiseMin(1e3).array() + 4 * model_.domain().coverTolerance();
  const Box<Dim> box(centres_[point] - reach, centres_[point] + reach);
  std::vector<Patch<Dim>> patches;
  cells_.anyNear(box, [&](Index cell) {
    for (const Polytope<Dim>& part : trimmed_.partsOf(cell)) {
      Polytope<Dim> shared = part.clipped(box);
      if (!shared.empty()) patches.push_back({cell, std::move(shared)});
    }
    return false;
  });
  return patches;
}

/// Makes `raises` at least `amount` for every coefficient that acts on the point's box. The basis is
/// non-negative and sums to 1, so that lifts the spline by at least `amount` throughout the box.
template <int Dim>
void BoxCover<Dim>::raise(Index point, double amount, Eigen::VectorXd& raises) const {
  for (const Patch<Dim>& patch : patchesOf(point)) {
    const auto raiseCell = [&](Index cell) {
      for (const Index id : trimmed_.form().space().coefficientsSeenFrom(patch.cell, cell))
        raises[id] = std::max(raises[id], amount);
    };
    raiseCell(patch.cell);
    for (const Index facet : trimmed_.form().facetsOver(patch.cell)) {
      for (const Index cell : trimmed_.form().facet(facet).cells) raiseCell(cell);
    }
  }
}

template <int Dim>
Eigen::VectorXd BoxCover<Dim>::offsets(const BandSpace& band, const Eigen::VectorXd& fit,
                                       const SignedLevels<Dim>& detail, const Eigen::VectorXd& targets,
                                       RowMatrix rows, Eigen::VectorXd demands,
                                       const Progress& progress) const {
  constexpr int mostRounds = 8;
  for (int round = 1;; ++round) {
    const Progress step = progress.part((round - 1.0) / mostRounds, static_cast<double>(round) / mostRounds);
    const Eigen::VectorXd offsets = band.leastCover(rows, demands, step.at(0));
    const BoundedSpline<Dim> bound(dmsSplineOf(model_)->sharedSpace(), trimmed_.form(), fit + offsets,
                                   step.at(0), detail);
    const double rounding = 1e-12 * bound.magnitude();
    const double precision = std::max(1e-4 * demands.maxCoeff(), rounding);
    std::vector<Minimum<Dim>> minima(centres_.size());
    parallelRanges(countOf(minima), 8, step, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
        minima[i] = findMinimum(bound, patchesOf(i), {precision, targets[i] + rounding, 4});
    });

    // Where the bound falls clearly short of a target, the lowest point of that box becomes a new constraint.
    Points<Dim> places;
    std::vector<Index> owners;
    for (Index i = 0; i < countOf(minima); ++i) {
      if (minima[i].value >= targets[i] - 10 * precision || model_.cellAt(minima[i].position) == noIndex)
        continue;
      places.push_back(minima[i].position);
      owners.push_back(i);
    }
    if (places.empty() || round == mostRounds) {
      // Any remaining shortfall is removed by raising coefficients directly. It is measured from the proven
      // lower bound, so the result holds even if the rounds have not converged.
      Eigen::VectorXd raises = Eigen::VectorXd::Zero(fit.size());
      for (Index i = 0; i < countOf(minima); ++i) {
        const double shortfall = targets[i] + rounding - minima[i].lowerBound;
        if (shortfall > 0) raise(i, shortfall, raises);
      }
      return offsets + raises;
    }
    const RowMatrix design = designMatrix(model_, places, step.at(1));
    RowMatrix all(rows.rows() + design.rows(), rows.cols());
    all.topRows(rows.rows()) = rows;
    all.bottomRows(design.rows()) = band.restrict(design);
    rows.swap(all);
    demands.conservativeResize(rows.rows());
    demands.tail(design.rows()) = targets(owners) - design * fit;
    for (Index i = 0; i < countOf(places); ++i)
      demands.tail(design.rows())[i] -= detail.template at<0>(model_.cellAt(places[i]), places[i]).value();
  }
}

template class BoxCover<2>;
template class BoxCover<3>;

}  // namespace simplex_splines
