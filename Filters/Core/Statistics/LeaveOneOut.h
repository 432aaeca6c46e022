#pragma once

// Predicts every site of a large survey from the others, with one kriging system for each bunch of sites.
//
// With the inverse Q of the covariance matrix, a site that is left out has the error (Q y)_i / Q_ii and the
// variance 1 / Q_ii (Dubrule 1983). The sites of the bunch come last in the matrix, so only the last block of
// its Cholesky factor has to be inverted.

#include "Statistics/KrigingSystem.h"

namespace simplex_splines {

/// Has a row for each of the first `count` points, with the prediction of each component and then the kriging
/// variance.
template <int Dim>
Eigen::MatrixXd predictionsWithoutEachSite(const ClusterTree<Dim>& tree,
                                           const FieldCovariance<Dim, VariogramTable>& field, Index count);

}  // namespace simplex_splines
