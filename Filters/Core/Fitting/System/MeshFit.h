#pragma once

// The fit on one mesh, at its present smoothing weight. Refinement asks it for residuals and cross-validated
// errors, which are worked out when first needed and kept until the weight changes.

#include "Fitting/System/CellErrors.h"
#include "Fitting/System/LeastSquares.h"
#include "Statistics/Survey.h"

namespace simplex_splines {

template <int Dim>
using SharedSpace = std::shared_ptr<const SplineSpace<Dim>>;

/// The spline space on a mesh, with the problem's basis, degree, creases and cutting faults.
template <int Dim>
SharedSpace<Dim> spaceOn(Mesh<Dim> mesh, const FitProblem<Dim>& problem, const Progress& progress);

/// The factors by which the smoothing weight is searched: a decade, and then half of one. The error is flat
/// enough near its minimum that a finer step would not pay. Set by judgement.
constexpr double coarseSmoothingStep = 10;
constexpr double fineSmoothingStep = 3;

template <int Dim>
class MeshFit {
 public:
  /// Starts with the problem's smoothing weight. The problem must outlive it.
  MeshFit(const FitProblem<Dim>& problem, SharedSpace<Dim> space, const Progress& progress,
          const LocalPenaltyScales<Dim>& scales = {});

  /// Multiplies or divides the smoothing weight by this factor for as long as the cross-validated error
  /// falls. A weight that the user gave stays.
  void searchSmoothingWeight(double factor, const Progress& progress);
  /// The same, unless the mesh is so large that the factorisations would take long.
  void searchSmoothingWeightIfCheap(double factor, const Progress& progress);
  void setSmoothingWeight(double weight);
  /// Changes the coefficients so that the values keep the problem's limits.
  void imposeLimits(const Progress& progress);

  [[nodiscard]] const FitProblem<Dim>& problem() const { return problem_; }
  [[nodiscard]] const SharedSpace<Dim>& space() const { return space_; }
  [[nodiscard]] const LocalPenaltyScales<Dim>& penaltyScales() const { return scales_; }
  [[nodiscard]] double smoothingWeight() const { return smoothingWeight_; }
  /// The floating-point operations of one factorisation.
  [[nodiscard]] double operations() const { return system_.operations(); }

  const Validation& validation(const Progress& progress);
  /// Less the trend, with a column for each component.
  const Eigen::MatrixXd& coefficients();
  /// Refuses them if they have overflowed.
  Eigen::MatrixXd coefficientsWithTrend();
  /// What must be added to the fit to get the one without the rows at the places that pass the test.
  std::unique_ptr<Spline<Dim>> changeWithout(const PlaceTest<Dim>& isLeftOut, const Progress& progress);
  /// The coefficients of that fit itself, less the trend and without limits.
  [[nodiscard]] Eigen::MatrixXd solutionWithout(const PlaceTest<Dim>& isLeftOut,
                                                const Progress& progress) const {
    return system_.solveWithout(isLeftOut, smoothingWeight_, progress);
  }
  /// The coefficients without each fold of `validation`, which must have been called.
  [[nodiscard]] const std::vector<Eigen::MatrixXd>& validatedSolutions() const {
    return system_.validatedSolutions(smoothingWeight_);
  }
  /// The same for other folds.
  [[nodiscard]] std::vector<Eigen::MatrixXd> solutionsWithoutEach(const std::vector<std::uint8_t>& foldOfRow,
                                                                  Index count,
                                                                  const Progress& progress) const {
    return system_.solveWithoutEach(foldOfRow, count, smoothingWeight_, progress);
  }
  /// For each of such solutions, the survey's values less its own.
  [[nodiscard]] std::vector<Eigen::MatrixXd> residualsOf(const std::vector<Eigen::MatrixXd>& solutions,
                                                         const Survey<Dim>& survey) const;
  const std::vector<CellError>& errors(const Progress& progress);

 private:
  const FitProblem<Dim>& problem_;
  SharedSpace<Dim> space_;
  LocalPenaltyScales<Dim> scales_;
  LeastSquares<Dim> system_;
  double smoothingWeight_;
  std::optional<Validation> validation_;
  Eigen::MatrixXd coefficients_;
  std::vector<CellError> errors_;
};

}  // namespace simplex_splines
