#pragma once

// Finds the offsets from a finished fit to its lower and upper bound. It chooses the space of the offsets by
// cross validation, and then solves one linear programme for each bound of each component.

#include "Geometry/NearestPoints.h"
#include "Interrogation/Pieces.h"
#include "Intervals/BoxCover.h"
#include "Intervals/GapAllowance.h"
#include "Intervals/HeldOutFits.h"
#include "Intervals/IntervalFit.h"
#include "Splines/Dms/DmsSplineOf.h"

namespace simplex_splines {

/// The share of held-out points that the band of an automatically refined fit should enclose.
constexpr double targetCoverage = 0.985;

/// A "side" is one bound of one component. The lower bounds of all components are numbered first, and then
/// the upper bounds. A "demand" is the least value that a side's offset must have at a measurement.
template <int Dim>
class BandFitter {
 public:
  /// The fit must have been made with `FitOptions::keepsRows`, and its model must outlive this object. The
  /// options must list a position uncertainty for every point.
  BandFitter(const FitInput<Dim>& input, const FitResult<Dim>& fit, const IntervalOptions& options,
             const FitOptions& fitOptions, const Progress& progress)
      : model_(*fit.model),
        fits_(input, fit, fitOptions.limits, progress.part(0, 0.7)),
        trimmed_(dmsSplineOf(model_) == nullptr
                     ? nullptr
                     : std::make_unique<TrimmedSpace<Dim>>(dmsSplineOf(model_)->space(), model_.domain(),
                                                           nullptr, progress.part(0.7, 1))),
        integrals_(trimmed_ ? trimmed_->integrals()
                            : integralsByPieces(model_.space(), model_.domain(), progress.part(0.7, 1))),
        values_(input.values(fits_.sources, Eigen::indexing::all)),
        rounding_(1e-12 * values_.cwiseAbs().maxCoeff()),
        uncertainties_(Eigen::Map<const Eigen::VectorXd>(options.uncertainties.data(),
                                                         countOf(options.uncertainties))(fits_.sources)),
        isAutomatic_(fitOptions.refinement == Refinement::Automatic) {
    for (const Index source : fits_.sources) {
      halfWidths_.push_back(
          options.positionUncertainties[source].template head<Dim>().cwiseProduct(model_.frame().scale));
    }
  }

  /// Returns the space for the offsets, and the share of held-out points that its band encloses.
  ///
  /// An automatically refined fit nearly interpolates, so a band on its own mesh would be tight at the
  /// measurements and miss new ones. Such a fit gets the finest of the coarse spaces that still encloses
  /// `targetCoverage`, or the constants if none does. Any other fit gets an offset for each coefficient.
  [[nodiscard]] std::pair<BandSpace, double> chooseSpace(const Progress& progress) const {
    CoarseBands<Dim> coarse(model_.space(), fits_.points, integrals_);
    BandSpace band = isAutomatic_ ? coarse.next() : BandSpace::whole(integrals_);
    double share = heldOutCoverage(band, progress);
    while (isAutomatic_ && share >= targetCoverage && 20 * band.size() < fits_.count()) {
      BandSpace finer = coarse.next();
      const double finerShare = heldOutCoverage(finer, progress);
      if (finerShare < targetCoverage) break;
      band = std::move(finer);
      share = finerShare;
    }
    return {std::move(band), share};
  }

  /// The coefficients of the offsets of least integral in this space, with a column for each side.
  [[nodiscard]] Eigen::MatrixXd offsetsIn(const BandSpace& band, const Progress& progress) const {
    const RowMatrix rows = band.restrict(fits_.design);
    const auto isExact = [](const Point<Dim>& halfWidths) { return halfWidths.isZero(0); };
    const auto boxes = std::all_of(halfWidths_.begin(), halfWidths_.end(), isExact)
                           ? nullptr
                           : std::make_unique<BoxCover<Dim>>(model_, *trimmed_, fits_.points, halfWidths_);
    Eigen::MatrixXd offsets(model_.space().coefficientCount(), sideCount());
    for (int side = 0; side < sideCount(); ++side) {
      const Progress step =
          progress.part(static_cast<double>(side) / sideCount(), (side + 1.0) / sideCount());
      const Eigen::VectorXd demands = demandsOf(side, fits_.residuals);
      offsets.col(side) =
          boxes ? boxes->offsets(band, outwards(side, model_.spline().coefficients()),
                                 {model_.detail().of(side % model_.componentCount()), signOf(side)},
                                 outwards(side, values_) + uncertainties_, rows, demands, step)
                : band.leastCover(rows, demands, step);
    }
    return offsets;
  }

  /// Widens the offsets of an automatically refined fit away from the data. Returns the share of the domain
  /// in which the band is expected to hold a new measurement, given that share next to the data.
  double allowForGaps(Eigen::MatrixXd& offsets, double coverageAtSites) const {
    const GapFolds<Dim>& gaps = fits_.gaps.value();
    const std::vector<GapProxy> proxies = gaps.proxiesAmong(fits_.points, fits_.gapFoldCount);
    if (proxies.empty()) return coverageAtSites;
    std::vector<double> toData;
    const NearestPoints<Dim> nearest(fits_.points);
    for (const Point<Dim>& u : model_.space().abscissae()) toData.push_back(nearest.distanceFrom(u));
    const int components = model_.componentCount();
    double coverageInGaps = 1;
    for (int c = 0; c < components; ++c) {
      const std::vector<GapMiss> misses = gapMissesOf(c, offsets, proxies);
      double covered = 0;
      if (isAutomatic_) {
        covered = coverageWithAllowance(misses, targetCoverage);
        const GapAllowance allowance(misses, targetCoverage);
        for (Index i = 0; i < countOf(toData); ++i)
          offsets(i, Eigen::seqN(c, 2, components)).array() += allowance.at(toData[i]);
      } else {
        for (const GapMiss& miss : misses) covered += miss.excess <= 0 ? miss.weight : 0;
      }
      coverageInGaps = std::min(coverageInGaps, covered);
    }
    // The band was made to enclose the held-out points too, so it can only flatter them.
    return coverageAtSites + gaps.shareInGaps() * std::min(0.0, coverageInGaps - coverageAtSites);
  }

  /// The indices of the input points that the bounds must enclose.
  [[nodiscard]] const std::vector<Index>& enclosed() const { return fits_.sources; }

  /// The distance from the lower to the upper bound, averaged over the domain and the components.
  [[nodiscard]] double meanWidth(const Eigen::MatrixXd& offsets) const {
    return integrals_.dot(offsets.rowwise().sum()) / integrals_.sum() / model_.componentCount();
  }

 private:
  [[nodiscard]] int sideCount() const { return 2 * model_.componentCount(); }

  [[nodiscard]] double signOf(int side) const { return side < model_.componentCount() ? -1 : 1; }

  /// The column of the side's component, negated for a lower bound. Every side can then be treated as an
  /// upper bound.
  [[nodiscard]] Eigen::VectorXd outwards(int side, const Eigen::MatrixXd& columns) const {
    return columns.col(side % model_.componentCount()) * signOf(side);
  }

  /// The demand at each measurement is its residual plus its uncertainty. The band of an automatically
  /// refined fit must also enclose the residual that the measurement has when it is held out.
  [[nodiscard]] Eigen::VectorXd demandsOf(int side, const Eigen::MatrixXd& residuals) const {
    Eigen::VectorXd demands = outwards(side, residuals);
    if (isAutomatic_) demands = demands.cwiseMax(outwards(side, fits_.unseenResiduals));
    return demands + uncertainties_;
  }

  [[nodiscard]] std::vector<GapMiss> gapMissesOf(int component, const Eigen::MatrixXd& offsets,
                                                 const std::vector<GapProxy>& proxies) const {
    const Eigen::VectorXd below = fits_.design * offsets.col(component);
    const Eigen::VectorXd above = fits_.design * offsets.col(component + model_.componentCount());
    std::vector<GapMiss> misses;
    for (const auto& [row, distance, weight, errorScale] : proxies) {
      const double residual = errorScale * fits_.gapResiduals(row, component);
      misses.push_back({distance, std::max(residual - above[row], -residual - below[row]) - rounding_, weight,
                        fits_.gaps.value().blockFoldOf(fits_.points[row])});
    }
    return misses;
  }

  /// Cross-validates a band space: returns the share of measured values that lie within the bounds when their
  /// fold is left out of both the fit and the demands.
  [[nodiscard]] double heldOutCoverage(const BandSpace& band, const Progress& progress) const {
    const RowMatrix rows = band.restrict(fits_.design);
    // Each fold costs a linear programme for each side. So fewer folds are used, down to one, if there are
    // enough points in each to estimate the share, or if the programme is large.
    const Index folds = std::clamp(static_cast<Index>(std::min(3e4 / fits_.count(), 2e4 / band.size())) + 1,
                                   1, countOf(fits_.foldResiduals));
    double unseen = 0;
    double missed = 0;
    for (Index fold = 0; fold < countOf(fits_.foldResiduals) && (fold < folds || unseen == 0); ++fold) {
      Flags isMissed(fits_.count());
      for (int side = 0; side < sideCount(); ++side) {
        Eigen::VectorXd demands = demandsOf(side, isAutomatic_ ? fits_.residuals : fits_.foldResiduals[fold]);
        for (Index i = 0; i < fits_.count(); ++i) demands[i] *= fits_.foldOf[i] == fold ? 0 : 1;
        const Eigen::VectorXd excess =
            outwards(side, fits_.unseenResiduals) - fits_.design * band.leastCover(rows, demands, progress);
        for (Index i = 0; i < fits_.count(); ++i) {
          if (fits_.foldOf[i] == fold && excess[i] > rounding_) isMissed[i] = 1;
        }
      }
      unseen += static_cast<double>(std::count(fits_.foldOf.begin(), fits_.foldOf.end(), fold));
      missed += static_cast<double>(std::count(isMissed.begin(), isMissed.end(), 1));
    }
    return 1 - missed / unseen;
  }

  const SplineModel<Dim>& model_;
  HeldOutFits<Dim> fits_;
  std::unique_ptr<TrimmedSpace<Dim>> trimmed_;  ///< null unless the basis is DMS
  Eigen::VectorXd integrals_;                   ///< of each basis function, over the domain
  Eigen::MatrixXd values_;
  double rounding_;  ///< a value that lies less than this beyond a bound counts as within it
  Eigen::VectorXd uncertainties_;
  Points<Dim> halfWidths_;  ///< the position uncertainty of each measurement, in model coordinates
  bool isAutomatic_;
};

}  // namespace simplex_splines
