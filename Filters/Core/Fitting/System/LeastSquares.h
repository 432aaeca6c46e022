#pragma once

// The least-squares fit on one spline space (Zhou 4.2.2 and 4.3.2, equation 4.2), with a smoothing penalty
// added. It minimises
//
//     sum of weight * (value - spline)^2  +  smoothing weight * penalty
//
// The matrices are assembled once, and then solved for any smoothing weight and with any fold left out.

#include <map>
#include "Fitting/System/FitProblem.h"
#include "Fitting/System/LocalPenaltyScale.h"
#include "Fitting/System/PenalisedSystem.h"
#include "Fitting/System/Validation.h"

namespace simplex_splines {

template <int Dim>
using PlaceTest = std::function<bool(const Point<Dim>&)>;

template <int Dim>
class LeastSquares {
 public:
  /// The problem and the space must outlive it.
  LeastSquares(const FitProblem<Dim>& problem, const SplineSpace<Dim>& space, const Progress& progress = {},
               const LocalPenaltyScales<Dim>& scales = {});

  /// The cell of each row.
  [[nodiscard]] const std::vector<Index>& cellOf() const { return cellOf_; }
  /// The floating-point operations of one factorisation.
  [[nodiscard]] double operations() const { return system_.operations(); }

  /// The spline's coefficients less the trend, with a column for each component.
  [[nodiscard]] Eigen::MatrixXd solve(double smoothingWeight) const {
    return system_.solve(all_, smoothingWeight);
  }
  /// From that solution, the one whose values stay within the problem's limits.
  [[nodiscard]] Eigen::MatrixXd limited(Eigen::MatrixXd solution, double smoothingWeight,
                                        const Progress& progress) const;

  /// The values of splines with these columns of coefficients, at points in these cells. For a few splines
  /// that are used once, this is far cheaper than building them.
  [[nodiscard]] Eigen::MatrixXd valuesAt(const Points<Dim>& points, const std::vector<Index>& cells,
                                         const Eigen::MatrixXd& coefficients) const;

  /// Prepares the first so many folds for the two calls below.
  void holdOut(Index foldCount, const Progress& progress);
  [[nodiscard]] Eigen::MatrixXd solveWithout(Index fold, double smoothingWeight) const;
  /// The solution without the rows at the places that pass the test.
  [[nodiscard]] Eigen::MatrixXd solveWithout(const PlaceTest<Dim>& isLeftOut, double smoothingWeight,
                                             const Progress& progress) const;
  /// The solution without each of so many folds, which need not be the problem's.
  [[nodiscard]] std::vector<Eigen::MatrixXd> solveWithoutEach(const std::vector<std::uint8_t>& foldOfRow,
                                                              Index count, double smoothingWeight,
                                                              const Progress& progress) const;
  /// Cross-validates each smoothing weight. `alongside` is one more task for the threads that solve the
  /// folds.
  [[nodiscard]] std::vector<Validation> validate(const std::vector<double>& smoothingWeights,
                                                 const Progress& progress,
                                                 const std::function<void()>& alongside = {});
  /// The solution without each fold, for a weight that has been validated.
  [[nodiscard]] const std::vector<Eigen::MatrixXd>& validatedSolutions(double smoothingWeight) const {
    return validated_.at(smoothingWeight);
  }

  /// Runs tasks that each solve once, as many side by side as threads and memory allow.
  void forEachSolve(Index count, const Progress& progress, const std::function<void(Index)>& task) const;

 private:
  struct HeldOut {
    Groups<> rowsIn;
    KeptRows rows;
    NormalEquations equations;
  };
  struct ErrorSum {
    double squares = 0;  ///< weighted
    double weight = 0;

    ErrorSum operator+(const ErrorSum& other) const {
      return {squares + other.squares, weight + other.weight};
    }
  };
  struct FoldErrors {
    ErrorSum atSites;
    ErrorSum inBlocks;
    ErrorSum ofSlopes;

    FoldErrors operator+(const FoldErrors& other) const {
      return {atSites + other.atSites, inBlocks + other.inBlocks, ofSlopes + other.ofSlopes};
    }
    [[nodiscard]] Validation validation() const;
  };

  [[nodiscard]] NormalEquations equationsOf(const Groups<>& rowsIn, KeptRows* kept,
                                            const Progress& progress) const;
  [[nodiscard]] FoldErrors errorsOfFold(Index fold, const Eigen::MatrixXd& solution) const;
  [[nodiscard]] NormalEquations equationsWithout(const std::function<bool(Index row)>& isLeftOut,
                                                 const Progress& progress) const;

  const FitProblem<Dim>& problem_;
  const SplineSpace<Dim>& space_;
  std::unique_ptr<Basis<Dim>> basis_;
  std::vector<Index> cellOf_;
  std::vector<double> addedVariances_;
  NormalEquations all_;
  PenalisedSystem<Dim> system_;
  std::vector<HeldOut> heldOut_;
  std::map<double, std::vector<Eigen::MatrixXd>> validated_;
};

}  // namespace simplex_splines
