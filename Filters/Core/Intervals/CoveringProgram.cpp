#include "Intervals/CoveringProgram.h"

#include <algorithm>

#include "Linear/Cholesky.h"
#include "Support/Groups.h"

namespace simplex_splines {
namespace {

using Array = Eigen::ArrayXd;

/// Mehrotra's predictor-corrector method, for a programme scaled so that the demands are at most 1 and the
/// costs are near 1. Every iterate meets the constraints, so stopping early gives a valid, slightly wider
/// band.
class InteriorPoint {
 public:
  InteriorPoint(const RowMatrix& rows, const Array& demands, Array costs)
      : rows_(rows), columns_(rows.transpose()), costs_(std::move(costs)) {
    // Each row sums to 1, so x = 2 exceeds every demand and is a strictly feasible start.
    at_ = {Array::Constant(rows.cols(), 2), Array(), Array::Ones(rows.rows()), costs_ + 1};
    at_.slack = times(at_.x) - demands;
  }

  Eigen::VectorXd solve(const Progress& progress) {
    Cholesky cholesky(normalMatrix());
    const auto size = static_cast<double>(rows_.rows() + rows_.cols());
    for (int step = 0; step < 100; ++step) {
      progress.report(0);
      const Array dualResidual = costs_ - transposeTimes(at_.y) - at_.z;
      const double gap = gapOf(at_);
      if (gap + (dualResidual.abs() * at_.x).sum() <= 1e-10 * (costs_ * at_.x).sum()) break;
      if (!cholesky.factorise(normalMatrix())) break;
      const State predictor = direction(cholesky, dualResidual, -at_.slack * at_.y, -at_.x * at_.z);
      const double target = std::pow(gapOf(advanced(predictor, 1)) / gap, 3) * gap / size;
      const State next = advanced(
          direction(cholesky, dualResidual, target - at_.slack * at_.y - predictor.slack * predictor.y,
                    target - at_.x * at_.z - predictor.x * predictor.z),
          0.995);
      if (!std::isfinite(gapOf(next))) break;
      at_ = next;
    }
    return at_.x;
  }

 private:
  /// `slack` is rows * x - demands. `y` holds the Lagrange multipliers of the rows, and `z` those of x >= 0.
  struct State {
    Array x, slack, y, z;
  };

  /// The complementarity gap, which is 0 at the optimum.
  static double gapOf(const State& state) {
    return (state.slack * state.y).sum() + (state.x * state.z).sum();
  }
  [[nodiscard]] Array times(const Array& x) const { return rows_ * x.matrix(); }
  [[nodiscard]] Array transposeTimes(const Array& y) const { return columns_ * y.matrix(); }

  /// The lower triangle of the Newton system, after all unknowns but x have been eliminated.
  [[nodiscard]] SparseMatrix normalMatrix() const {
    RowMatrix weighted = rows_;
    for (Index row = 0; row < weighted.rows(); ++row) {
      for (RowMatrix::InnerIterator entry(weighted, row); entry; ++entry)
        entry.valueRef() *= at_.y[row] / at_.slack[row];
    }
    SparseMatrix normal = RowMatrix(columns_ * weighted).triangularView<Eigen::Lower>();
    normal.diagonal() = (1 + 1e-14) * normal.diagonal() + (at_.z / at_.x).matrix();
    return normal;
  }

  /// The Newton step that removes the dual residual and, to first order, changes the products slack * y by
  /// `forRows` and x * z by `forColumns`.
  State direction(Cholesky& cholesky, const Array& dualResidual, const Array& forRows,
                  const Array& forColumns) const {
    State move;
    move.x =
        cholesky.solve((transposeTimes(forRows / at_.slack) + forColumns / at_.x - dualResidual).matrix());
    move.slack = times(move.x);
    move.y = (forRows - at_.y * move.slack) / at_.slack;
    move.z = (forColumns - at_.z * move.x) / at_.x;
    return move;
  }

  /// The state after a step along `move`. All variables must stay non-negative, so the step goes only `share`
  /// of the way to where the first would reach 0, and never beyond the whole move. The primal and the dual
  /// variables have separate step lengths.
  [[nodiscard]] State advanced(const State& move, double share) const {
    const double primal =
        share / std::max({share, (-move.x / at_.x).maxCoeff(), (-move.slack / at_.slack).maxCoeff()});
    const double dual = share / std::max({share, (-move.y / at_.y).maxCoeff(), (-move.z / at_.z).maxCoeff()});
    return {at_.x + primal * move.x, at_.slack + primal * move.slack, at_.y + dual * move.y,
            at_.z + dual * move.z};
  }

  const RowMatrix& rows_;
  RowMatrix columns_;
  Array costs_;
  State at_;
};

/// Solves the programme with only the chosen rows. Unknowns that occur in none of them are 0.
Eigen::VectorXd solveFor(const std::vector<Index>& chosen, const RowMatrix& rows,
                         const Eigen::VectorXd& demands, const Eigen::VectorXd& costs,
                         const Progress& progress) {
  std::vector<Index> placeOf(rows.cols(), noIndex);
  std::vector<Index> columns;
  std::vector<Eigen::Triplet<double, Index>> entries;
  for (Index i = 0; i < countOf(chosen); ++i) {
    for (RowMatrix::InnerIterator entry(rows, chosen[i]); entry; ++entry) {
      if (placeOf[entry.index()] == noIndex) {
        placeOf[entry.index()] = countOf(columns);
        columns.push_back(entry.index());
      }
      entries.emplace_back(i, placeOf[entry.index()], entry.value());
    }
  }
  RowMatrix part(countOf(chosen), countOf(columns));
  part.setFromTriplets(entries.begin(), entries.end());
  const Array usedCosts = costs(columns);
  const double unit = demands.maxCoeff();
  Eigen::VectorXd x = Eigen::VectorXd::Zero(rows.cols());
  x(columns) =
      unit * InteriorPoint(part, demands(chosen) / unit, usedCosts / usedCosts.mean()).solve(progress);
  return x;
}

}  // namespace

Eigen::VectorXd solveCovering(const RowMatrix& rows, const Eigen::VectorXd& demands,
                              const Eigen::VectorXd& costs, const Progress& progress) {
  // The worst violations may all lie in one place, so the rows to add are picked from buckets that are spread
  // over the domain. Each row goes to the bucket of the column with its largest entry. These buckets take the
  // place of the grid in Zhou's section 5.5.1.
  std::vector<Index> bucketOf(rows.rows(), noIndex);
  for (Index row = 0; row < rows.rows(); ++row) {
    double largest = 0;
    for (RowMatrix::InnerIterator entry(rows, row); entry && demands[row] > 0; ++entry) {
      if (entry.value() <= largest) continue;
      largest = entry.value();
      bucketOf[row] = entry.index();
    }
  }
  const auto buckets = Groups<>::byKey(static_cast<Index>(rows.cols()), bucketOf);

  const double allowed = 1e-9 * demands.maxCoeff();
  Eigen::VectorXd x = Eigen::VectorXd::Zero(rows.cols());
  std::vector<Index> chosen;
  std::vector<char> isChosen(rows.rows());
  std::vector<Index> violated;
  for (Index perBucket = 8;; perBucket += perBucket / 2) {
    const Eigen::VectorXd shortfall = demands - rows * x;
    const size_t before = chosen.size();
    for (Index bucket = 0; bucket < buckets.size(); ++bucket) {
      violated.clear();
      std::copy_if(buckets[bucket].begin(), buckets[bucket].end(), std::back_inserter(violated),
                   [&](Index row) { return !isChosen[row] && shortfall[row] > allowed; });
      std::stable_sort(violated.begin(), violated.end(),
                       [&](Index a, Index b) { return shortfall[a] > shortfall[b]; });
      chosen.insert(chosen.end(), violated.begin(),
                    violated.begin() + std::min(perBucket, countOf(violated)));
    }
    if (chosen.size() == before) return x;
    for (const Index row : chosen) isChosen[row] = 1;
    x = solveFor(chosen, rows, demands, costs, progress);
  }
}

}  // namespace simplex_splines
