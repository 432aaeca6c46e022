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

/// Below this, rounding in the data's part of the matrix swamps the fairness.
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

  void approximate(double tolerance, const Progress& progress) {
    // The first reference is a fit with the simple energy.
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
      // What one step of the multipliers removes, the next penalty will too, without more coefficients.
      fit_->updateMultipliers();
      const std::vector<Index> marked = leavesToRefine(errors.cwiseMin(fit_->errors()), tolerance, penalty_);
      if (marked.empty() && penalty_ == leastPenalty) return;
      refine(marked);
    }
  }

  void interpolate(const Progress& progress) {
    space_ = std::make_shared<HierarchicalSpace>(thinnedOut(space_->tree(), data_.points, progress.at(0)));
    if (space_->coefficientCount() > options_.maximumCoefficients) {
      refuse("Interpolating these points takes at least ", space_->coefficientCount(),
             " coefficients. Raise MaximumCoefficients, or set Mode to Approximate.");
    }
    penalty_ = 0;
    reachedCeiling_ = false;
    // An attempt that fails may swing widely, and must not become the reference.
    const HierarchicalSpline reference = *spline_;
    for (int attempt = 0;; ++attempt, spline_ = reference) {
      const Progress step = progress.at(1 - std::pow(0.5, attempt));
      ++rounds_;
      // The weights do not change the interpolant. These let the multipliers converge alike on every level.
      for (Index i = 0; i < data_.count(); ++i)
        data_.weights[i] = std::pow(space_->spacingOf(space_->leafAt(data_.points[i])), -2);
      solve(fairness(step), 1e-7, step);
      for (double last = infinity; fit_->errors().maxCoeff() < 0.7 * last;) {
        step.report(0);
        last = fit_->errors().maxCoeff();
        fit_->updateMultipliers();
      }
      spline_ = fit_->spline();
      // Where the space cannot interpolate, the residuals spread; only the largest show the place.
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
    Box<2> allowed = space_->tree().bounds();
    allowed.min().array() += 1e-3;
    allowed.max().array() -= 1e-3;
    data_.points = guard_->moved(data_.points, footPoints(*spline_, data_, allowed));
  }

  /// The leaves with an error over the tolerance, worst first. Where the penalty still smooths over several
  /// leaves, finer ones would gain nothing.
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
      const bool isSupple = penalty <= 0.01 * weight[leaf] * std::pow(space_->spacingOf(leaf), 2);
      if (!(worst[leaf] > tolerance && isSupple && space_->leaves()[leaf].level < Quadtree::deepestLevel))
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
