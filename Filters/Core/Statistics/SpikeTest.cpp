#include "Statistics/SpikeTest.h"
#include <Eigen/Geometry>
#include <Eigen/LU>
#include <boost/container/static_vector.hpp>
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, unless they give another reason.

template <int Dim>
constexpr size_t neighboursOfPlane = Dim == 2 ? 12 : 16;
/// A point with fewer neighbours that are not suspect is not tested.
template <int Dim>
constexpr size_t fewestForPlane = neighboursOfPlane<Dim> / 2;
/// The search for neighbours takes runs of so many consecutive points.
constexpr Index pointsInRun = 8;
/// Keeps the plane level in a direction in which the neighbours spread less than a hundredth of their reach.
constexpr double ridgeOnSlopes = 1e-4;

/// A spike spoils the residuals of its neighbours too, so a round suspects only the points whose residual is
/// at least this share of their worst neighbour's. In simulations, 1 missed a fifth of a bad track as dense
/// as the survey, and 0.7 did worse on a denser one.
constexpr double suspectShareOfWorst = 0.85;
constexpr int suspicionRounds = 4;
/// A residual is suspect above this many medians of all residuals, as in OutlierTest.cpp.
constexpr double suspectInMedians = 10;
/// A suspect is a spike above this multiple of this quantile of its neighbours' residuals. For Gaussian
/// errors it is about 7 standard deviations too.
constexpr double spikeInQuantiles = 6;
constexpr double neighbourQuantile = 0.75;

/// A point belongs to a feature if so many neighbours stand out by this share of its own error. In
/// simulations 2 let a tenth of the spikes through where one point in 20 was one, and a share of 0.5 took
/// twice as much off a cliff.
constexpr size_t fewestAlike = 3;
constexpr double alikeShare = 0.3;

/// Neighbours say nothing about a point if they are so many times farther from it than from their own.
constexpr double mostReachRatio = 3;
/// A point lies on a track or cast if so many nearest neighbours lie in a double cone with this cosine.
constexpr size_t neighboursOnTrack = 6;
constexpr double trackCosine = 0.95;

template <int Dim>
class SpikeTest {
 public:
  SpikeTest(const Points<Dim>& points, const Eigen::MatrixXd& values, const std::vector<double>& weights,
            const FacetSet<Dim>& barriers)
      : points_(points),
        values_(values),
        weights_(weights),
        neighbours_(points.size()),
        residuals_(points.size()),
        isSuspect_(points.size()) {
    std::vector<Box<Dim>> runs((count() + pointsInRun - 1) / pointsInRun);
    for (Index i = 0; i < count(); ++i) runs[i / pointsInRun].extend(points[i]);
    const BoxTree<Dim> tree(runs);
    parallelEach(count(), [&](Index i) { neighbours_[i] = neighboursOf(i, tree, barriers); });
    parallelEach(count(), [&](Index i) { residuals_[i] = residualOf(i); });
  }

  Flags verdicts(double leastSpike) {
    for (int round = 0; round < suspicionRounds; ++round)
      suspectAbove(std::max(leastSpike, suspectInMedians * quantileOf(residuals_, 0.5)));
    Flags result(points_.size());
    parallelEach(count(), [&](Index i) { result[i] = verdictOf(i); });
    return result;
  }

 private:
  /// The nearest first.
  using Near = boost::container::static_vector<Index, neighboursOfPlane<Dim>>;

  [[nodiscard]] Index count() const { return countOf(points_); }
  [[nodiscard]] double reachOf(Index i) const {
    return neighbours_[i].empty() ? 0 : (points_[neighbours_[i].back()] - points_[i]).norm();
  }

  [[nodiscard]] Near neighboursOf(Index i, const BoxTree<Dim>& runs, const FacetSet<Dim>& barriers) const {
    boost::container::static_vector<std::pair<double, Index>, neighboursOfPlane<Dim>> nearest;
    double squaredReach = infinity;
    runs.visitNearest(points_[i], squaredReach, [&](Index run) {
      for (Index j = run * pointsInRun; j < std::min(count(), (run + 1) * pointsInRun); ++j) {
        const std::pair found{(points_[j] - points_[i]).squaredNorm(), j};
        if (j == i || found.first >= squaredReach) continue;
        if (nearest.size() == nearest.capacity()) nearest.pop_back();
        nearest.insert(std::upper_bound(nearest.begin(), nearest.end(), found), found);
        if (nearest.size() == nearest.capacity()) squaredReach = nearest.back().first;
      }
    });
    Near near;
    for (const auto& [square, j] : nearest) {
      if (barriers.empty() || barriers.firstCrossing({points_[i], points_[j]}) == infinity) near.push_back(j);
    }
    return near;
  }

  [[nodiscard]] Near trustedAround(Index i) const {
    Near trusted;
    std::copy_if(neighbours_[i].begin(), neighbours_[i].end(), std::back_inserter(trusted),
                 [&](Index j) { return !isSuspect_[j]; });
    return trusted;
  }

  /// The weighted least-squares plane through the trusted neighbours of a point.
  class Plane {
   public:
    Plane(const SpikeTest& test, Index centre)
        : test_(test),
          centre_(centre),
          reach_(std::max(test.reachOf(centre), std::numeric_limits<double>::min())),
          trusted_(test.trustedAround(centre)) {
      Square normal = Square::Zero();
      for (const Index j : trusted_) normal += test.weights_[j] * termsOf(j) * termsOf(j).transpose();
      normal.diagonal().template head<Dim>().array() += ridgeOnSlopes * normal(Dim, Dim);
      covariance_ = normal.inverse();
    }

    [[nodiscard]] bool isDetermined() const { return trusted_.size() >= fewestForPlane<Dim>; }
    /// At the centre, if the noise has the variance 1 at weight 1.
    [[nodiscard]] double variance() const { return covariance_(Dim, Dim); }
    /// How far the plane lies above a component of a point's value.
    [[nodiscard]] double errorAt(Index point, Eigen::Index c) const {
      const Terms influence = covariance_ * termsOf(point);
      double error = 0;
      for (const Index j : trusted_)
        error +=
            test_.weights_[j] * influence.dot(termsOf(j)) * (test_.values_(j, c) - test_.values_(point, c));
      return error;
    }

   private:
    using Terms = Eigen::Matrix<double, Dim + 1, 1>;
    using Square = Eigen::Matrix<double, Dim + 1, Dim + 1>;
    [[nodiscard]] Terms termsOf(Index j) const {
      return ((test_.points_[j] - test_.points_[centre_]) / reach_).homogeneous();
    }

    const SpikeTest& test_;
    Index centre_;
    double reach_;
    Near trusted_;
    Square covariance_;
  };

  /// The error of the point's plane over its standard deviation, or 0 if the neighbours are too few.
  [[nodiscard]] double residualOf(Index i) const {
    const Plane plane(*this, i);
    if (!plane.isDetermined()) return 0;
    double square = 0;
    for (Eigen::Index c = 0; c < values_.cols(); ++c) square += std::pow(plane.errorAt(i, c), 2);
    return std::sqrt(square / (1 / weights_[i] + plane.variance()));
  }

  void suspectAbove(double threshold) {
    Flags isNew(points_.size());
    for (Index i = 0; i < count(); ++i) {
      const auto isWorse = [&](Index j) {
        return !isSuspect_[j] && suspectShareOfWorst * residuals_[j] > residuals_[i];
      };
      isNew[i] = static_cast<char>(!isSuspect_[i] && residuals_[i] > threshold &&
                                   std::none_of(neighbours_[i].begin(), neighbours_[i].end(), isWorse));
    }
    std::transform(isNew.begin(), isNew.end(), isSuspect_.begin(), isSuspect_.begin(), std::logical_or<>());
    parallelEach(count(), [&](Index i) {
      if (std::any_of(neighbours_[i].begin(), neighbours_[i].end(), [&](Index j) { return isNew[j]; }))
        residuals_[i] = residualOf(i);
    });
    threshold_ = threshold;
  }

  /// Whether these neighbours lie on one line through the point.
  [[nodiscard]] bool areInLine(Index i, const Near& near) const {
    const auto offsetOf = [&](Index j) -> Point<Dim> { return points_[j] - points_[i]; };
    const Point<Dim> along = offsetOf(near.back()).normalized();
    return std::all_of(near.begin(), near.end(), [&](Index j) {
      return std::abs(along.dot(offsetOf(j))) >= trackCosine * offsetOf(j).norm();
    });
  }

  /// Whether other points around it stand out from its plane as it does, as on a wreck or the edge of a
  /// cliff. Those of one track do not count, since they may share its error.
  [[nodiscard]] bool isPartOfFeature(Index i) const {
    const Plane plane(*this, i);
    Near alike;
    for (const Index j : neighbours_[i]) {
      double excess = 0;
      for (Eigen::Index c = 0; c < values_.cols(); ++c) {
        const double own = plane.errorAt(i, c);
        excess += own * (plane.errorAt(j, c) - alikeShare * own);
      }
      if (excess > 0) alike.push_back(j);
    }
    return alike.size() >= fewestAlike && !areInLine(i, alike);
  }

  [[nodiscard]] SpikeVerdict verdictOf(Index i) const {
    const Near trusted = trustedAround(i);
    if (trusted.size() < fewestForPlane<Dim> ||
        reachOf(i) > mostReachRatio * reachOf(trusted[trusted.size() / 2]))
      return Unconfirmed;
    if (residuals_[i] > threshold_) {
      std::vector<double> around;
      for (const Index j : trusted) around.push_back(residuals_[j]);
      if (residuals_[i] > spikeInQuantiles * quantileOf(std::move(around), neighbourQuantile) &&
          !isPartOfFeature(i))
        return Spike;
    }
    return areInLine(i, {neighbours_[i].begin(), neighbours_[i].begin() + neighboursOnTrack}) ? Unconfirmed
                                                                                              : Confirmed;
  }

  const Points<Dim>& points_;
  const Eigen::MatrixXd& values_;
  const std::vector<double>& weights_;
  std::vector<Near> neighbours_;
  std::vector<double> residuals_;
  Flags isSuspect_;
  double threshold_ = infinity;  ///< of the last round of suspicion
};

}  // namespace

template <int Dim>
Flags testForSpikes(const Points<Dim>& points, const Eigen::MatrixXd& values,
                    const std::vector<double>& weights, const FacetSet<Dim>& barriers, double leastSpike) {
  return SpikeTest<Dim>(points, values, weights, barriers).verdicts(leastSpike);
}

template Flags testForSpikes(const Points<2>&, const Eigen::MatrixXd&, const std::vector<double>&,
                             const FacetSet<2>&, double);
template Flags testForSpikes(const Points<3>&, const Eigen::MatrixXd&, const std::vector<double>&,
                             const FacetSet<3>&, double);

}  // namespace simplex_splines
