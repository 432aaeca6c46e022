#include "Statistics/CovarianceChoice.h"

#include <set>

#include "Statistics/FieldParameters.h"
#include "Support/Parallel.h"
#include "Support/Scramble.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The priors were chosen on simulated fields of 5 to 50 points, and on splits of the training part of
// davis_topo. Lengths are in units of the survey's size.

/// The range is log-normal about this length, with this standard deviation of its logarithm.
constexpr double usualRange = 0.5;
constexpr double spreadOfLogRange = 1;
/// The ranges go in steps of this factor, from the longest down to the distance between neighbours.
constexpr double rangeStep = 1.5;
constexpr double longestRange = 4;
constexpr double shortestRangeAtMost = 0.1;
constexpr int mostRanges = 24;
constexpr std::array<double, 8> plausibleNoiseShares{
    noiseShareOfRounding, 1e-4, 1e-3, 0.01, 0.04, 0.16, 0.64, 2.5};
/// An anisotropic model has one of these ratios, in one of so many directions.
constexpr std::array<double, 2> anisotropyRatios{2, 4};
constexpr int anisotropyDirections = 6;
constexpr double logPriorPerOctaveOfAnisotropy = -2.5;
/// In 3D, the scale of z may be off by this factor either way.
constexpr double doubtOfZScale = 3;

// The constants of the search are set by judgement.

/// The shapes are compared on about so many points, which takes a tenth of a second.
constexpr double pointsForFirstSearch = 250;
/// The least rise of the log-posterior for which a step is taken.
constexpr double leastGainOfLikelihood = 0.2;
/// The range and the scale of z go in steps of a quarter of an octave, as anisotropy does.
constexpr double stepsPerOctave = FieldParameters::anisotropyStepsPerOctave;
/// The noise share doubles with each step, up to about 4.
constexpr int mostNoiseSteps = 32;
/// The search starts at a quarter of the size, and at a noise share of about 0.001.
constexpr int firstRangeSteps = -8;
constexpr int firstNoiseSteps = 20;
/// The range stays within so many octaves below the size, and so do the ratios between axes.
constexpr int mostOctavesOfRange = 16;
constexpr int mostOctavesOfRatio = 3;

double logPriorOfRange(double range) {
  return -std::pow(std::log(range / usualRange) / spreadOfLogRange, 2) / 2;
}

/// The median distance from a point to the nearest at another position.
template <int Dim>
double neighbourDistanceOf(const Points<Dim>& points) {
  std::vector<double> distances(points.size(), infinity);
  for (size_t i = 0; i < points.size(); ++i) {
    for (const Point<Dim>& other : points) {
      if (other != points[i]) distances[i] = std::min(distances[i], (other - points[i]).norm());
    }
  }
  return quantileOf(std::move(distances), 0.5);
}

/// A node of the grid on which the likeliest covariance is searched for. It has whole numbers for the same
/// reason as FieldParameters.
struct CovarianceNode {
  enum Axis { Range, Noise, AxialAnisotropy, DiagonalAnisotropy, ZScale, AxisCount };
  using Steps = std::array<int, AxisCount>;

  [[nodiscard]] Anisotropy anisotropy() const {
    FieldParameters parameters;
    parameters.axialAnisotropy = steps[AxialAnisotropy];
    parameters.diagonalAnisotropy = steps[DiagonalAnisotropy];
    return parameters.anisotropy();
  }
  [[nodiscard]] double octaves(Axis axis) const { return steps[axis] / stepsPerOctave; }

  [[nodiscard]] bool isWithinBounds() const {
    return octaves(Range) >= -mostOctavesOfRange && octaves(Range) <= std::log2(longestRange) &&
           steps[Noise] >= 0 && steps[Noise] <= mostNoiseSteps &&
           std::max(std::log2(anisotropy().ratio), std::abs(octaves(ZScale))) <= mostOctavesOfRatio;
  }

  template <int Dim>
  [[nodiscard]] Covariance<Dim> covariance() const {
    const double range = std::exp2(octaves(Range));
    Eigen::Matrix<double, Dim, Dim> toRanges = anisotropy().toIsotropic<Dim>() / range;
    if constexpr (Dim == 3) toRanges(2, 2) *= std::exp2(octaves(ZScale));
    return {shape,
            toRanges,
            logPriorOfRange(range) + logPriorPerOctaveOfAnisotropy * std::log2(anisotropy().ratio),
            {std::ldexp(noiseShareOfRounding, steps[Noise])}};
  }

  CovarianceShape shape;
  Steps steps;
};

/// The noise acts weakly, so it moves twice as far. The range and the noise also move together, since the
/// likelihood has a ridge on which one makes up for the other. The scale of z comes last.
constexpr std::array<CovarianceNode::Steps, 7> climbingMoves{
    {{1, 0}, {0, 2}, {1, 2}, {1, -2}, {0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 0, 1}}};

/// Climbs the posterior from a node by a pattern search.
template <int Dim>
class LikelihoodClimb {
 public:
  LikelihoodClimb(const KrigingData<Dim>& data, const CovarianceNode& start)
      : data_(&data), best_(start), height_(logPosteriorOf(start)), seen_{start.steps} {}

  /// Makes so many of each move at once, for as long as that gains.
  void climb(int stride, const Progress& progress) {
    constexpr size_t moveCount = climbingMoves.size() - (Dim == 3 ? 0 : 1);
    for (size_t next = 0, exhausted = 0; exhausted < moveCount; next = (next + 1) % moveCount, ++exhausted) {
      while (gainsAlong(climbingMoves[next], stride, progress)) exhausted = 0;
    }
  }

  [[nodiscard]] const CovarianceNode& best() const { return best_; }
  [[nodiscard]] double height() const { return height_; }

 private:
  [[nodiscard]] double logPosteriorOf(const CovarianceNode& node) const {
    const std::vector<KrigingSolution<Dim>> solutions = solutionsWith(node.covariance<Dim>(), *data_);
    return solutions.empty() ? -infinity : solutions[0].logPosterior;
  }

  bool gainsAlong(const CovarianceNode::Steps& move, int stride, const Progress& progress) {
    progress.report(0);
    std::vector<CovarianceNode> nodes;
    for (const int times : {-stride, stride}) {
      CovarianceNode node = best_;
      for (size_t axis = 0; axis < move.size(); ++axis) node.steps[axis] += times * move[axis];
      if (node.isWithinBounds() && seen_.insert(node.steps).second) nodes.push_back(node);
    }
    std::vector<double> heights(nodes.size());
    parallelEach(
        countOf(nodes), [&](Index i) { heights[i] = logPosteriorOf(nodes[i]); }, 1);
    const auto highest = std::max_element(heights.begin(), heights.end());
    if (highest == heights.end() || !(*highest > height_ + leastGainOfLikelihood)) return false;
    best_ = nodes[highest - heights.begin()];
    height_ = *highest;
    return true;
  }

  const KrigingData<Dim>* data_;
  CovarianceNode best_;
  double height_;
  std::set<CovarianceNode::Steps> seen_;
};

}  // namespace

template <int Dim>
std::vector<Covariance<Dim>> plausibleCovariances(const Points<Dim>& points) {
  using Square = Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign>;
  std::vector<std::pair<Square, double>> distortions{{Square::Identity(), 0}};
  for (const double ratio : anisotropyRatios) {
    for (int direction = 0; direction < anisotropyDirections; ++direction)
      distortions.emplace_back(Anisotropy{ratio, 180.0 * direction / anisotropyDirections}.toIsotropic<Dim>(),
                               logPriorPerOctaveOfAnisotropy * std::log2(ratio));
  }
  if constexpr (Dim == 3) {
    for (const double factor : {doubtOfZScale, 1 / doubtOfZScale})
      distortions.emplace_back(Point<3>(1, 1, factor).asDiagonal(), 0);
  }
  const double shortest = std::min(shortestRangeAtMost, neighbourDistanceOf(points));
  // Sites that lie far apart need many octaves, and then get larger steps.
  const double step = std::max(rangeStep, std::pow(longestRange / shortest, 1.0 / mostRanges));
  std::vector<Covariance<Dim>> covariances;
  for (int number = 0; longestRange / std::pow(step, number - 0.5) > shortest; ++number) {
    const double range = longestRange / std::pow(step, number);
    for (const CovarianceShape shape : covarianceShapes) {
      for (const auto& [distortion, ofDistortion] : distortions) {
        covariances.push_back({shape,
                               distortion / range,
                               logPriorOfRange(range) + ofDistortion,
                               {plausibleNoiseShares.begin(), plausibleNoiseShares.end()}});
      }
    }
  }
  return covariances;
}

template <int Dim>
std::optional<Covariance<Dim>> likeliestSmoothCovariance(const KrigingData<Dim>& data,
                                                         const Progress& progress) {
  std::vector<Index> rows;
  for (Index row = 0; row < data.count(); ++row) {
    if (evenlySpreadFraction(row) * data.count() < pointsForFirstSearch) rows.push_back(row);
  }
  const KrigingData<Dim> sample = data.only(rows);
  std::vector<LikelihoodClimb<Dim>> climbs;
  climbs.reserve(covarianceShapes.size());
  for (const CovarianceShape shape : covarianceShapes) {
    climbs.emplace_back(sample, CovarianceNode{shape, {firstRangeSteps, firstNoiseSteps}});
    for (const int stride : {2, 1}) climbs.back().climb(stride, progress);
  }
  const auto highest = [&] {
    return std::max_element(climbs.begin(), climbs.end(),
                            [](const auto& a, const auto& b) { return a.height() < b.height(); });
  };
  if (highest()->best().shape == CovarianceShape::Matern32) return std::nullopt;
  // The points between those of the sample may show that the field is rougher.
  for (LikelihoodClimb<Dim>& climb : climbs) climb = LikelihoodClimb<Dim>(data, climb.best());
  const auto best = highest();
  if (best->best().shape == CovarianceShape::Matern32) return std::nullopt;
  best->climb(1, progress);
  return best->best().template covariance<Dim>();
}

template std::vector<Covariance<2>> plausibleCovariances(const Points<2>&);
template std::vector<Covariance<3>> plausibleCovariances(const Points<3>&);
template std::optional<Covariance<2>> likeliestSmoothCovariance(const KrigingData<2>&, const Progress&);
template std::optional<Covariance<3>> likeliestSmoothCovariance(const KrigingData<3>&, const Progress&);

}  // namespace simplex_splines
