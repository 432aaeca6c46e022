#pragma once

#include "Interrogation/Pieces.h"
#include "Intervals/BoxCover.h"
#include "Intervals/HeldOutFits.h"
#include "Intervals/IntervalFit.h"
#include "Splines/DmsSplineOf.h"

namespace simplex_splines {

/// The share of unseen points that an automatic band is to hold.
constexpr double wantedShare = 0.985;

/// Finds the offsets from a fit to its bounds. Their columns are the lower sides of all components, then
/// their upper sides.
template <int Dim>
class BandFitter {
 public:
  BandFitter(const FitInput<Dim>& input, const FitResult<Dim>& fit, const IntervalOptions& options,
             bool isAutomatic, const Progress& progress)
      : model_(*fit.model),
        fits_(input, fit, progress.part(0, 0.7)),
        trimmed_(dmsSplineOf(model_) == nullptr
                     ? nullptr
                     : std::make_unique<TrimmedSpace<Dim>>(dmsSplineOf(model_)->space(), model_.domain(),
                                                           nullptr, progress.part(0.7, 1))),
        integrals_(trimmed_ ? trimmed_->integrals()
                            : integralsByPieces(model_.space(), model_.domain(), progress.part(0.7, 1))),
        values_(input.values(fits_.sources, Eigen::all)),
        uncertainties_(Eigen::Map<const Eigen::VectorXd>(options.uncertainties.data(),
                                                         countOf(options.uncertainties))(fits_.sources)),
        halfWidths_(Point<Dim>(options.positionUncertainty.data()).cwiseProduct(model_.frame().scale)),
        isAutomatic_(isAutomatic) {}

  /// An automatic fit all but interpolates, and a band on its mesh would hug the points and miss unseen ones.
  /// So its band is the finest of some coarse ones that still holds enough of them.
  [[nodiscard]] std::pair<BandSpace, double> chooseSpace(const Progress& progress) const {
    CoarseBands<Dim> coarse(model_.space(), fits_.points, integrals_);
    BandSpace band = isAutomatic_ ? coarse.next() : BandSpace::whole(integrals_);
    double share = shareOfUnseen(band, progress);
    while (isAutomatic_ && share >= wantedShare && 20 * band.size() < fits_.count()) {
      BandSpace finer = coarse.next();
      const double finerShare = shareOfUnseen(finer, progress);
      if (finerShare < wantedShare) break;
      band = std::move(finer);
      share = finerShare;
    }
    return {std::move(band), share};
  }

  [[nodiscard]] Eigen::MatrixXd offsetsIn(const BandSpace& band, const Progress& progress) const {
    const RowMatrix rows = band.restrict(fits_.design);
    const auto boxes = halfWidths_.isZero(0)
                           ? nullptr
                           : std::make_unique<BoxCover<Dim>>(model_, *trimmed_, fits_.points, halfWidths_);
    Eigen::MatrixXd offsets(model_.space().coefficientCount(), sideCount());
    for (int side = 0; side < sideCount(); ++side) {
      const Progress step =
          progress.part(static_cast<double>(side) / sideCount(), (side + 1.0) / sideCount());
      const Eigen::VectorXd demands = demandsOf(side, fits_.residuals);
      offsets.col(side) = boxes
                              ? boxes->offsets(band, outwards(side, model_.spline().coefficients()),
                                               outwards(side, values_) + uncertainties_, rows, demands, step)
                              : band.leastCover(rows, demands, step);
    }
    return offsets;
  }

  /// The input points that the bounds are to enclose.
  [[nodiscard]] const std::vector<Index>& enclosed() const { return fits_.sources; }

  [[nodiscard]] double meanWidth(const Eigen::MatrixXd& offsets) const {
    return integrals_.dot(offsets.rowwise().sum()) / integrals_.sum() / model_.componentCount();
  }

 private:
  [[nodiscard]] int sideCount() const { return 2 * model_.componentCount(); }

  /// A component's column, with the sign that makes the side an upper one.
  [[nodiscard]] Eigen::VectorXd outwards(int side, const Eigen::MatrixXd& columns) const {
    return columns.col(side % model_.componentCount()) * (side < model_.componentCount() ? -1 : 1);
  }

  /// An automatic band also takes in the errors that the fit makes at points it has not seen.
  [[nodiscard]] Eigen::VectorXd demandsOf(int side, const Eigen::MatrixXd& residuals) const {
    Eigen::VectorXd demands = outwards(side, residuals);
    if (isAutomatic_) demands = demands.cwiseMax(outwards(side, fits_.unseenResiduals));
    return demands + uncertainties_;
  }

  /// The share of measured values inside a fit and a band that were both made without them.
  [[nodiscard]] double shareOfUnseen(const BandSpace& band, const Progress& progress) const {
    const RowMatrix rows = band.restrict(fits_.design);
    const double rounding = 1e-12 * values_.cwiseAbs().maxCoeff();
    // Enough folds to count a few hundred misses; one if the programme is large.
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
          if (fits_.foldOf[i] == fold && excess[i] > rounding) isMissed[i] = 1;
        }
      }
      unseen += static_cast<double>(std::count(fits_.foldOf.begin(), fits_.foldOf.end(), fold));
      missed += static_cast<double>(std::count(isMissed.begin(), isMissed.end(), 1));
    }
    return 1 - missed / unseen;
  }

  const SplineModel<Dim>& model_;
  HeldOutFits<Dim> fits_;
  std::unique_ptr<TrimmedSpace<Dim>> trimmed_;  ///< for the DMS basis
  Eigen::VectorXd integrals_;
  Eigen::MatrixXd values_;
  Eigen::VectorXd uncertainties_;
  Point<Dim> halfWidths_;
  bool isAutomatic_;
};

}  // namespace simplex_splines
