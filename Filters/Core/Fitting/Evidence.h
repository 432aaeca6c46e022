#pragma once

// What a fit leaves behind for the assessment of its errors (Errors/Assessment.h): its rows, and how it
// predicts them when they are held out. Most of that comes from solves that the fit has made anyway. It is in
// model coordinates, and the same on all ranks.

#include "Fitting/Adaptive/RefinedFit.h"
#include "Fitting/ErrorEstimates.h"
#include "Fitting/FitSetup.h"
#include "Statistics/RandomField.h"

namespace simplex_splines {

template <int Dim>
struct FitEvidence {
  /// The measured values less the trend, each component in its own unit. So are all residuals below.
  Survey<Dim> survey;
  Trend<Dim> trend;
  Eigen::RowVectorXd units;
  /// The input's weights are divided by this, which is the weight that the error map is for: the mean over
  /// the measurements, in which a pinned one counts only as much as in cross validation.
  double weightUnit = 1;
  double mostJudgingWeight = infinity;
  /// The survey is only a sample of a large set.
  bool isSample = false;
  bool isDenseAndEven = false;
  Index siteCount = 0;
  double widestGap = 0;
  PlaceTest<Dim> isOnFault;  ///< set if the fit has left out such points

  bool isOnContours = false;  ///< the wide gaps are whole levels of contour lines

  bool hasGroups = false;
  /// For each row, the fold of its group or else of its site, or `neverHeldOut`.
  std::vector<GroupFold> folds;

  std::optional<RandomField> field;  ///< if the fit estimated one from these rows
  bool isTuned = false;              ///< the fit chose its own mesh and smoothing
  /// Of each component, the RMS of what the refits do not show: rounding, and by how much the fit misses a
  /// kriged surface.
  Eigen::RowVectorXd unseenErrors;

  // A fit with detail, or of a large set, cannot be repeated cheaply, and has only some of these.
  Eigen::MatrixXd residuals;  ///< of the fit itself
  std::vector<Refit> atSites;
  std::vector<Refit> inBlocks;
  std::vector<Refit> inWideGaps;
  std::vector<Refit> ofEachFold;  ///< empty if that would take long
};

/// What the stages of a fit have found, besides the fit.
struct FitFindings {
  std::optional<RandomField> field;
  std::vector<Refit> inWideGaps;
  bool hasDetail = false;
};

template <int Dim>
std::shared_ptr<const FitEvidence<Dim>> gatherEvidence(const FitSetup<Dim>& setup, RefinedFit<Dim>& refined,
                                                       const FitFindings& findings, const Progress& progress);

/// The fold in which a row is held out, from that of its group and the key of its site.
inline GroupFold foldOfRow(GroupFold ofGroup, std::uint64_t site) {
  return ofGroup == inNoGroup ? static_cast<GroupFold>(site % groupFoldCount) : ofGroup;
}

}  // namespace simplex_splines
