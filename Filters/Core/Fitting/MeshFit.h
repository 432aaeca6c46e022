#pragma once

#include "Fitting/FitOptions.h"
#include "Fitting/LeastSquares.h"
#include "Splines/DmsSpline.h"

namespace simplex_splines {

/// What stays the same while meshes are tried.
template <int Dim>
struct FitProblem {
  Observations<Dim> data;  ///< less their trend
  std::shared_ptr<const Domain<Dim>> domain;
  Folds folds;
  FitOptions options;
  double valueRange = 0;

  /// The cell of each observation.
  [[nodiscard]] std::vector<Index> locateIn(const Mesh<Dim>& mesh) const;
};

/// The residuals in one cell, over all components (Zhou 4.3).
struct CellError {
  Index pointCount = 0;
  bool hasSeveralSites = false;
  double squares = 0;  ///< summed over the points, averaged over the components
  double weightedSquares = 0;
  double maximum = 0;

  [[nodiscard]] double rootMeanSquare() const {
    return pointCount > 0 ? std::sqrt(squares / pointCount) : notANumber;
  }
  [[nodiscard]] double in(ErrorNorm norm) const {
    return norm == ErrorNorm::Maximum || pointCount == 0 ? maximum : rootMeanSquare();
  }
};

/// The fit on one mesh.
template <int Dim>
class MeshFit {
 public:
  MeshFit(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress);

  /// Searches for the best smoothing from these starts, unless the user gave one.
  void chooseSmoothing(const std::vector<Smoothing>& starts, SearchSteps steps, const Progress& progress);
  void setSmoothing(Smoothing smoothing);

  [[nodiscard]] const std::shared_ptr<const DmsSpace<Dim>>& space() const { return space_; }
  [[nodiscard]] Smoothing smoothing() const { return smoothing_; }
  [[nodiscard]] double operations() const { return system_.operations(); }

  // These are worked out when first asked for.
  const Validation& validation(const Progress& progress);
  const Eigen::MatrixXd& coefficients();
  const std::vector<CellError>& errors(const Progress& progress);

 private:
  const FitProblem<Dim>& problem_;
  std::shared_ptr<const DmsSpace<Dim>> space_;
  std::vector<Index> cellOf_;
  LeastSquares<Dim> system_;
  Smoothing smoothing_;
  std::optional<Validation> validation_;
  Eigen::MatrixXd coefficients_;
  std::vector<CellError> errors_;
};

}  // namespace simplex_splines
