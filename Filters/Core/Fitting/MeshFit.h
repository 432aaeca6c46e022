#pragma once

#include "Fitting/CellErrors.h"
#include "Fitting/LeastSquares.h"

namespace simplex_splines {

template <int Dim>
using SharedSpace = std::shared_ptr<const SplineSpace<Dim>>;

/// With the problem's basis, degree and creases.
template <int Dim>
SharedSpace<Dim> spaceOn(Mesh<Dim> mesh, const FitProblem<Dim>& problem, const Progress& progress);

/// The fit on one mesh.
template <int Dim>
class MeshFit {
 public:
  MeshFit(const FitProblem<Dim>& problem, SharedSpace<Dim> space, const Progress& progress,
          const Grains<Dim>& grains = {});

  /// Walks downhill in the cross-validated error by this factor, unless the user gave the smoothing.
  void searchAmount(double factor, const Progress& progress);
  void setAmount(double amount);
  void imposeLimits(const Progress& progress);

  [[nodiscard]] const FitProblem<Dim>& problem() const { return problem_; }
  [[nodiscard]] const SharedSpace<Dim>& space() const { return space_; }
  [[nodiscard]] double amount() const { return amount_; }
  [[nodiscard]] double operations() const { return system_.operations(); }

  // These are worked out when first asked for.
  const Validation& validation(const Progress& progress);
  const Eigen::MatrixXd& coefficients();
  const std::vector<CellError>& errors(const Progress& progress);

 private:
  const FitProblem<Dim>& problem_;
  SharedSpace<Dim> space_;
  LeastSquares<Dim> system_;
  double amount_;
  std::optional<Validation> validation_;
  Eigen::MatrixXd coefficients_;
  std::vector<CellError> errors_;
};

}  // namespace simplex_splines
