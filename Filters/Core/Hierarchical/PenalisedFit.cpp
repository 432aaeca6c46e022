#include "Hierarchical/PenalisedFit.h"

#include "Hierarchical/Fairness.h"
#include "Support/Error.h"

namespace simplex_splines {

PenalisedFit::PenalisedFit(std::shared_ptr<const HierarchicalSpace> space, const SparseMatrix& fairness,
                           double penalty, const Observations<2>& data, const Progress& progress)
    : space_(std::move(space)), data_(data), leafOf_(data.count()), residuals_(data.values) {
  parallelEach(data.count(), [&](Index i) { leafOf_[i] = space_->leafAt(data.points[i]); });
  const auto pointsIn = Groups<>::byKey(countOf(space_->leaves()), leafOf_);
  const auto addPoints = [&](Index leaf, HierarchicalSpace::LeafMatrix& matrix) {
    for (const Index i : pointsIn[leaf]) {
      const auto basis = space_->basisAt<0>(leaf, data.points[i]);
      Eigen::Matrix<double, HierarchicalSpace::nodesPerLeaf, 1> row;
      for (int k = 0; k < row.size(); ++k) row[k] = basis[k].value();
      for (int k = 0; k < row.size(); ++k) matrix.col(k) += data.weights[i] * row[k] * row;
    }
  };
  const SparseMatrix closeness = assembleLeaves(*space_, addPoints, progress);
  for (int attempt = 0;; ++attempt) {
    const SparseMatrix matrix = closeness + penalty * std::pow(100, attempt) * fairness;
    progress.report(1);
    if (solver_.emplace(matrix).factorise(matrix)) break;
    if (attempt == 4)
      refuse(
          "The points do not determine a surface: they are all but collinear. Add points away from their "
          "line.");
  }
  // The residuals start as the values themselves, so the first step is the plain penalised fit.
  updateMultipliers();
}

void PenalisedFit::updateMultipliers() {
  Eigen::MatrixXd forces = Eigen::MatrixXd::Zero(space_->coefficientCount(), residuals_.cols());
  for (Index i = 0; i < data_.count(); ++i) {
    const auto basis = space_->basisAt<0>(leafOf_[i], data_.points[i]);
    for (size_t k = 0; k < basis.size(); ++k) {
      for (const auto& [coefficient, weight] : space_->termsOf(space_->nodesOf(leafOf_[i])[k]))
        forces.row(coefficient) += data_.weights[i] * basis[k].value() * weight * residuals_.row(i);
    }
  }
  // The multipliers need not be stored. The system is linear, so solving for their change gives the change in
  // the coefficients.
  Eigen::MatrixXd coefficients = solver_->solve(forces);
  if (spline_) coefficients += spline_->coefficients();
  spline_.emplace(space_, std::move(coefficients));
  residuals_ = data_.values - spline_->valuesAt(data_.points);
}

}  // namespace simplex_splines
