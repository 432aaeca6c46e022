#include "Statistics/AveragedKriging.h"

#include "Statistics/CovarianceChoice.h"
#include "Support/Parallel.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// This share of the best model's weight is taken off all weights. That drops most models, and unlike a
/// threshold it does not let rounding decide. Set by judgement.
constexpr double negligibleWeight = 2e-3;

}  // namespace

template <int Dim>
AveragedKriging<Dim>::AveragedKriging(KrigingData<Dim> data, KrigingModels models, const Progress& progress)
    : centre_(centroid(data.points)),
      size_(boundsOf(data.points).sizes().maxCoeff()),
      data_(std::move(data)) {
  for (Point<Dim>& p : data_.points) p = (p - centre_) / size_;
  if (models == KrigingModels::AllPlausible) {
    covariances_ = plausibleCovariances(data_.points);
  } else if (const auto likeliest = likeliestSmoothCovariance(data_, progress)) {
    covariances_ = {*likeliest};
  }
  average();
}

template <int Dim>
void AveragedKriging<Dim>::average() {
  std::vector<std::vector<KrigingSolution<Dim>>> solutions(covariances_.size());
  if (data_.count() > 0)
    parallelEach(
        countOf(covariances_), [&](Index i) { solutions[i] = solutionsWith(covariances_[i], data_); }, 1);
  double best = -infinity;
  for (const std::vector<KrigingSolution<Dim>>& some : solutions) {
    for (const KrigingSolution<Dim>& solution : some) best = std::max(best, solution.logPosterior);
  }
  std::vector<Covariance<Dim>> kept;
  amplitudes_.clear();
  plane_.setZero();
  double total = 0;
  for (size_t i = 0; i < covariances_.size(); ++i) {
    const double before = total;
    Eigen::VectorXd amplitudes = Eigen::VectorXd::Zero(data_.count());
    for (const KrigingSolution<Dim>& solution : solutions[i]) {
      const double weight = std::exp(solution.logPosterior - best) - negligibleWeight;
      if (!(weight > 0)) continue;
      amplitudes += weight * solution.amplitudes;
      plane_ += weight * solution.plane;
      total += weight;
    }
    if (total == before) continue;
    kept.push_back(covariances_[i]);
    amplitudes_.push_back(std::move(amplitudes));
  }
  covariances_ = std::move(kept);
  for (Eigen::VectorXd& amplitudes : amplitudes_) amplitudes /= total;
  if (total > 0) plane_ /= total;
}

template <int Dim>
double AveragedKriging<Dim>::shortestRange() const {
  double shortest = infinity;
  for (const Covariance<Dim>& covariance : covariances_)
    shortest = std::min(shortest, size_ * covariance.meanRange());
  return shortest;
}

template <int Dim>
Eigen::VectorXd AveragedKriging<Dim>::at(const Points<Dim>& places) const {
  Eigen::VectorXd results(countOf(places));
  constexpr Index grainSize = 16;
  const auto predict = [&](Index i) {
    const Point<Dim> u = (places[i] - centre_) / size_;
    double sum = plane_.dot(u.homogeneous());
    for (size_t k = 0; k < covariances_.size(); ++k) {
      for (Index j = 0; j < data_.count(); ++j)
        sum += amplitudes_[k][j] * covariances_[k].at(u - data_.points[j]);
    }
    results[i] = sum;
  };
  parallelEach(countOf(places), predict, grainSize);
  return results;
}

template <int Dim>
AveragedKriging<Dim> AveragedKriging<Dim>::without(const Flags& isLeftOut) const {
  AveragedKriging rest = *this;
  rest.data_ = data_.only(rowsNotFlagged(isLeftOut));
  rest.average();
  return rest;
}

template class AveragedKriging<2>;
template class AveragedKriging<3>;

}  // namespace simplex_splines
