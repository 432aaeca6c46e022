#pragma once

// The error of each row when it is held out, and that error over the one that was expected. It is the fit's
// own if the fit was repeated for each fold. Otherwise local kriging stands in for the fit, and since that
// errs a little more or less, its standardised errors are scaled until 95% of them lie within 1.96.

#include "Errors/ErrorModel.h"

namespace simplex_splines {

/// This rank's share of a sample that is large enough to scale the errors by.
template <int Dim>
std::vector<Index> rowsForScaleAmong(const Points<Dim>& points, Ranks& ranks);

/// For rows that are all in the evidence's survey.
template <int Dim>
HeldOutResiduals residualsFromSurvey(const Observations<Dim>& rows, const FitEvidence<Dim>& evidence,
                                     const HoldingOut<Dim>& holdingOut, const ErrorModel<Dim>& errorModel,
                                     const Progress& progress);

/// For each of the first `count` rows of a tile, the prediction of each component and then the kriging
/// variance.
template <int Dim>
Eigen::MatrixXd predictionsInTile(const HoldingOut<Dim>& tile, Index count, bool hasGroups);

/// The same for rows that are all in the evidence's survey. The predictions are the fit's own if it was
/// repeated.
template <int Dim>
Eigen::MatrixXd predictionsFromSurvey(const Observations<Dim>& rows, const FitEvidence<Dim>& evidence,
                                      const HoldingOut<Dim>& holdingOut);

/// From either of those, scaled by the chosen rows. The local roughness comes from the error map.
template <int Dim>
HeldOutResiduals residualsFromPredictions(const Observations<Dim>& rows, Eigen::MatrixXd predictions,
                                          const SplineModel<Dim>& model, const ErrorMap<Dim>& map,
                                          const ErrorModel<Dim>& errorModel, const std::vector<Index>& chosen,
                                          Ranks& ranks, const Progress& progress);

/// A lattice is coarser than the spacing of the points, so the errors vary within its cells more than it
/// shows. For each component, this gives the factor of at least 1 that its intervals need to hold 95% of the
/// held-out residuals of the chosen rows.
template <int Dim>
Eigen::RowVectorXd shortfallOfLattice(const ErrorMap<Dim>& map, const Observations<Dim>& rows,
                                      const std::vector<Index>& chosen, const Eigen::MatrixXd& residuals,
                                      const Eigen::RowVectorXd& toUserUnits, Ranks& ranks);

}  // namespace simplex_splines
