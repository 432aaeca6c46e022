#include "Hierarchical/PenaltyRounds.h"

#include "Hierarchical/Fairness.h"
#include "Hierarchical/FoldGuard.h"
#include "Hierarchical/FootPoints.h"
#include "Hierarchical/GridRefinement.h"
#include "Hierarchical/PenalisedFit.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// With a smaller smoothing weight, the fairness term would be lost in the rounding errors of the data term.
constexpr double leastPenalty = 1e-11;
constexpr int correctionsPerRound = 3;

class PenaltyRounds {
 public:
  PenaltyRounds(Observations<2> data, const Disk* disk, const HierarchicalOptions& options)
      : data_(std::move(data)),
        options_(options),
        isGraph_(disk == nullptr),
        space_(std::make_shared<HierarchicalSpace>(firstGrid(data_.points))),
        penalty_(std::max(options.firstPenalty, leastPenalty)) {
    if (space_->coefficientCount() > options.maximumCoefficients) {
      refuse("MaximumCoefficients is ", options.maximumCoefficients, ", but the coarsest grid has ",
             space_->coefficientCount(), ".");
    }
    if (disk != nullptr && options.correctsParameters) guard_.emplace(*disk, data_.points, 0.25);
  }

  /// Runs rounds until the tolerance is met, the limit on coefficients is reached, or neither refinement nor
  /// a smaller smoothing weight is possible.
  void approximate(double tolerance, const Progress& progress) {
    // The data-dependent energy needs a reference surface. The first one is a fit with the simple energy.
    if (options_.isDataDependent) solve(fairness(progress.at(0)), penalty_, progress.at(0));
    for (;; penalty_ = std::max(penalty_ / 10, leastPenalty)) {
      const Progress step = progress.at(1 - std::pow(0.85, rounds_++));
      const SparseMatrix energy = fairness(step);
      solve(energy, penalty_, step);
      for (int pass = 0; guard_ && pass < correctionsPerRound; ++pass) {
        correctParameters();
        solve(energy, penalty_, step);
      }
      const Eigen::VectorXd errors = fit_->errors();
      if (errors.maxCoeff() <= tolerance || reachedCeiling_) return;
      // Some errors come from smoothing, and the next round's smaller weight will remove them without more
      // coefficients. A step of the method of multipliers predicts which, so only errors that survive it
      // count.
      fit_->updateMultipliers();
      const std::vector<Index> marked = leavesToRefine(errors.cwiseMin(fit_->errors()), tolerance, penalty_);
      if (marked.empty() && penalty_ == leastPenalty) return;
      refine(marked);
    }
  }

  /// Turns the result of `approximate` into an interpolant, refining where the space cannot interpolate.
  void interpolate(const Progress& progress) {
    space_ = std::make_shared<HierarchicalSpace>(
        refinedForInterpolation(space_->tree(), data_.points, progress.at(0)));
    if (space_->coefficientCount() > options_.maximumCoefficients) {
      refuse("Interpolating these points takes at least ", space_->coefficientCount(),
             " coefficients. Raise MaximumCoefficients, or set Mode to Approximate.");
    }
    penalty_ = 0;
    reachedCeiling_ = false;
    // An attempt that fails to interpolate may oscillate widely, so every attempt uses the approximation as
    // its reference surface.
    const HierarchicalSpline reference = *spline_;
    for (int attempt = 0;; ++attempt, spline_ = reference) {
      const Progress step = progress.at(1 - std::pow(0.5, attempt));
      ++rounds_;
      // The weights do not change the interpolant, only how fast the multipliers converge. The energy of a
      // B-spline grows as 1 / spacing^2, so weights that do the same give a similar rate on every level.
      for (Index i = 0; i < data_.count(); ++i)
        data_.weights[i] = std::pow(space_->spacingOf(space_->leafAt(data_.points[i])), -2);
      solve(fairness(step), 1e-7, step);
      for (double last = infinity; fit_->errors().maxCoeff() < 0.7 * last;) {
        step.report(0);
        last = fit_->errors().maxCoeff();
        fit_->updateMultipliers();
      }
      spline_ = fit_->spline();
      // Where the space cannot interpolate, small residuals spread far around. So only those that are not
      // tiny beside the largest mark leaves for refinement.
      const double largest = fit_->errors().maxCoeff();
      if (largest <= interpolationTolerance || reachedCeiling_ || attempt == Quadtree::deepestLevel) return;
      const std::vector<Index> marked =
          leavesToRefine(fit_->errors(), std::max(interpolationTolerance, 1e-4 * largest), 0);
      if (marked.empty()) return;
      refine(marked);
    }
  }

  [[nodiscard]] RoundsResult result() const {
    return {*spline_, data_.points, rounds_, penalty_, reachedCeiling_};
  }

 private:
  [[nodiscard]] SparseMatrix fairness(const Progress& progress) const {
    return fairnessMatrix(*space_, {options_.isDataDependent && spline_ ? &*spline_ : nullptr, isGraph_},
                          progress);
  }

  void solve(const SparseMatrix& energy, double penalty, const Progress& progress) {
    spline_ = fit_.emplace(space_, energy, penalty, data_, progress).spline();
  }

  void correctParameters() {
    // The margin keeps the parameters strictly inside the grid.
    Box<2> allowed = space_->tree().bounds();
    allowed.min().array() += 1e-3;
    allowed.max().array() -= 1e-3;
    data_.points = guard_->moved(data_.points, footPoints(*spline_, data_, allowed));
  }

  /// The leaves that hold an error above the tolerance, worst first. A leaf is left out while the smoothing
  /// weight is large for its size and its data: the fit then smooths over several leaves, and finer ones
  /// would gain nothing.
  [[nodiscard]] std::vector<Index> leavesToRefine(const Eigen::VectorXd& errors, double tolerance,
                                                  double penalty) const {
    std::vector<double> worst(space_->leaves().size());
    std::vector<double> weight(worst.size());
    for (Index i = 0; i < data_.count(); ++i) {
      const Index leaf = space_->leafAt(data_.points[i]);
      worst[leaf] = std::max(worst[leaf], errors[i]);
      weight[leaf] += data_.weights[i];
    }
    for (Index leaf = 0; leaf < countOf(worst); ++leaf) {
      const bool wouldGainFromRefinement =
          penalty <= 0.01 * weight[leaf] * std::pow(space_->spacingOf(leaf), 2);
      if (!(worst[leaf] > tolerance && wouldGainFromRefinement &&
            space_->leaves()[leaf].level < Quadtree::deepestLevel))
        worst[leaf] = 0;
    }
    return mostUrgentFirst(worst);
  }

  void refine(const std::vector<Index>& marked) {
    if (marked.empty()) return;
    const RefinedSpace finer =
        refineLeaves(*space_, marked, options_.refinesGlobally, options_.maximumCoefficients);
    space_ = finer.space;
    reachedCeiling_ = finer.isCutShort;
  }

  Observations<2> data_;
  const HierarchicalOptions& options_;
  bool isGraph_;
  std::shared_ptr<const HierarchicalSpace> space_;
  double penalty_;
  std::optional<FoldGuard> guard_;
  std::optional<PenalisedFit> fit_;
  std::optional<HierarchicalSpline> spline_;
  int rounds_ = 0;
  bool reachedCeiling_ = false;
};

}  // namespace

RoundsResult fitInRounds(Observations<2> data, const Disk* disk, double tolerance,
                         const HierarchicalOptions& options, const Progress& progress) {
  PenaltyRounds rounds(std::move(data), disk, options);
  rounds.approximate(tolerance, progress.part(0, options.interpolates ? 0.4 : 1));
  if (options.interpolates) rounds.interpolate(progress.part(0.4, 1));
  return rounds.result();
}

}  // namespace simplex_splines
