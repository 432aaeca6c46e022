#include "Statistics/FieldSearch.h"

namespace simplex_splines {
namespace {

// Short names for the axes of the grid.
constexpr auto noiseAxis = &FieldParameters::log2Noise;
constexpr auto innerAxis = &FieldParameters::log2InnerLength;
constexpr auto outerAxis = &FieldParameters::log2OuterLength;
constexpr auto axialAxis = &FieldParameters::axialAnisotropy;
constexpr auto diagonalAxis = &FieldParameters::diagonalAnisotropy;
/// The axes of the anisotropy, with the two in plan at the end.
constexpr std::array anisotropyAxes{&FieldParameters::tiltTowardsX, &FieldParameters::tiltTowardsY,
                                    &FieldParameters::verticalAnisotropy, axialAxis, diagonalAxis};
constexpr FieldParameters noMove;

// The bounds of the search, in the units of FieldParameters. All are set by judgement.

/// From a millionth of the variogram, which interpolates, to a billion times, which leaves only the trend.
constexpr int log2LeastNoise = -20;
constexpr int log2MostNoise = 30;
/// With an inner length below a quarter of the spacing, each point would show as a spike.
constexpr int log2ShortestInnerLength = -2;
/// The longest length is between two and four times the extent of the survey. The 0.01 keeps a lattice, whose
/// extent can be an exact power of two in spacings, clear of the step.
constexpr double log2LongestInExtents = 2.01;
/// It is at least four spacings, which leaves room for an inner length below it.
constexpr int log2LeastLongestLength = 2;
/// A ratio of 4.
constexpr int mostAnisotropy = 2 * FieldParameters::anisotropyStepsPerOctave;

/// Between the fastest and the slowest direction of a tilted field. Beds are far more anisotropic than
/// ridges.
constexpr double mostTiltedRatio = 16;

/// The scan tries a pure thin plate and these inner lengths, each with these noises: nearly exact, moderate
/// and dominant. They only have to start the descent in the right valley. Set by judgement.
constexpr std::array<int, 2> scannedLog2InnerLengths{3, 0};
constexpr std::array<int, 3> scannedLog2Noises{-8, -2, 6};

// The least relative fall of the score for which a step is taken. They end the search on a plateau, and give
// a tie to the field that came first. All are set by judgement.
constexpr double leastGainOfScan = 0.002;
constexpr double leastGainOfDescent = 0.0005;
constexpr double leastGainOfAnisotropyStep = 0.002;

/// The descent moves one parameter at a time. The noise acts weakly, so it moves by a factor of four.
constexpr std::array<FieldParameters, 3> descentMoves{noMove.with(noiseAxis, 2), noMove.with(innerAxis, 1),
                                                      noMove.with(outerAxis, 1)};

constexpr std::array<FieldParameters, 2> anisotropyMoves{noMove.with(axialAxis, 1),
                                                         noMove.with(diagonalAxis, 1)};
/// Half an octave of the ratio. Set by judgement: finer steps hardly change the score.
constexpr int anisotropyStep = 2;
/// Anisotropy is kept if the score falls by this share over the root of the number of held-out sites, which
/// is about one standard error for Gaussian errors. Set by judgement.
constexpr double chanceGainOfAnisotropy = 0.6;

/// The same for a tilt, which has three parameters more, and is found on top of the scale of z.
constexpr double chanceGainOfTilt = 1;
/// The shares of the logarithm of the best ratio that are tried in its place, the safest first.
constexpr std::array<double, 3> triedSharesOfAnisotropy{0.25, 0.5, 0.75};

/// The score may rise for weaker anisotropy by this over the number of held-out sites. That acts like a
/// prior, which a large survey outweighs. Chosen on simulated surveys, with and without anisotropy.
constexpr double priorAgainstAnisotropyInSites = 17;
/// It may rise for a shorter inner length by one standard error, but by no more than this share. Where a few
/// errors decide the score, its standard error would let any field pass. Chosen on simulated surveys.
constexpr double mostScoreTolerance = 0.05;
/// For more noise it may rise far less, since that takes detail from the whole map. Set by judgement.
constexpr double noiseToleranceInStandardErrors = 0.2;
/// Inner lengths from one spacing up to this power of two are tried. A longer one would act like a thin plate
/// in any ordinary gap. Set by judgement.
constexpr int log2LongestSafeInnerLength = 4;

}  // namespace

template <int Dim>
FieldSearch<Dim>::FieldSearch(Survey<Dim> survey, const FieldSearchOptions& options, Progress progress)
    : survey_(std::move(survey)),
      validation_(survey_, options.heldOutSites),
      loss_(options.loss),
      progress_(std::move(progress)) {
  const double extentInSpacings = boundsOf(survey_.points).sizes().maxCoeff() / validation_.spacing();
  log2LongestLength_ =
      std::max(log2LeastLongestLength, static_cast<int>(std::log2(extentInSpacings) + log2LongestInExtents));
}

template <int Dim>
void FieldSearch<Dim>::startAt(const FieldParameters& parameters) {
  best_ = clamped(parameters);
  score_ = scoreOf(best_);
}

template <int Dim>
void FieldSearch<Dim>::startWithScan() {
  const FieldParameters thinPlate =
      FieldParameters().with(innerAxis, log2LongestLength_).with(outerAxis, log2LongestLength_);
  const auto scanNoises = [&](const FieldParameters& lengths) {
    for (const int level : scannedLog2Noises) acceptIfGains(leastGainOfScan, lengths.with(noiseAxis, level));
  };
  // The thin plate comes first, so that a tie goes to the smoother field.
  startAt(thinPlate.with(noiseAxis, scannedLog2Noises.front()));
  scanNoises(thinPlate);
  for (const int length : scannedLog2InnerLengths) scanNoises(thinPlate.with(innerAxis, length));
}

template <int Dim>
void FieldSearch<Dim>::descend(int step) {
  descendAlong({descentMoves.begin(), descentMoves.end()}, step, leastGainOfDescent);
}

template <int Dim>
void FieldSearch<Dim>::findAnisotropy() {
  const FieldParameters isotropic = best_;
  const double limit = (1 - chanceGainOfAnisotropy / std::sqrt(validation_.siteCount())) * score_.score;
  descendAlong({anisotropyMoves.begin(), anisotropyMoves.end()}, anisotropyStep, leastGainOfAnisotropyStep);
  if (!(score_.score < limit)) startAt(isotropic);
}

template <int Dim>
void FieldSearch<Dim>::findTilt() {
  const FieldParameters level = best_;
  const double limit = (1 - chanceGainOfTilt / std::sqrt(validation_.siteCount())) * score_.score;
  std::vector<FieldParameters> moves;
  moves.reserve(anisotropyAxes.size());
  for (const auto axis : anisotropyAxes) moves.push_back(noMove.with(axis, 1));
  // The other axes have been searched, and need another look only once the field is tilted.
  descendAlong({moves[0], moves[1]}, anisotropyStep, leastGainOfAnisotropyStep);
  if (!best_.isTilted()) return;
  descendAlong(moves, anisotropyStep, leastGainOfAnisotropyStep);
  if (!(best_.isTilted() && score_.score < limit)) startAt(level);
}

template <int Dim>
void FieldSearch<Dim>::preferSafestOfEquals() {
  const auto raisedBy = [&](double share) { return (1 + share) * score_.score; };
  weakenAnisotropy(raisedBy(priorAgainstAnisotropyInSites / validation_.siteCount()));
  const double limit = raisedBy(std::min(score_.relativeStandardError, mostScoreTolerance));
  shortenInnerLength(limit);
  raiseNoise(std::min(limit, raisedBy(noiseToleranceInStandardErrors * score_.relativeStandardError)));
}

template <int Dim>
void FieldSearch<Dim>::weakenAnisotropy(double scoreLimit) {
  const FieldParameters found = best_;
  for (const double share : triedSharesOfAnisotropy) {
    FieldParameters weakened = found;
    for (const auto axis : anisotropyAxes)
      weakened.*axis = static_cast<int>(std::lround(share * found.*axis));
    if (acceptBelow(scoreLimit, weakened)) return;
  }
}

template <int Dim>
void FieldSearch<Dim>::shortenInnerLength(double scoreLimit) {
  const FieldParameters found = best_;
  for (int length = 0; length < found.log2InnerLength && length <= log2LongestSafeInnerLength; ++length) {
    if (acceptBelow(scoreLimit, found.with(innerAxis, length))) return;
  }
}

/// Stops where the noise equals the variogram at one spacing: by then no single point is followed.
template <int Dim>
void FieldSearch<Dim>::raiseNoise(double scoreLimit) {
  while (best_.log2Noise < 0 && acceptBelow(scoreLimit, best_.with(noiseAxis, best_.log2Noise + 1))) continue;
}

/// The noise of the parameters is that of a usual weight, which beside pinned points is far below 1.
template <int Dim>
RandomField FieldSearch<Dim>::fieldOf(const FieldParameters& parameters) const {
  RandomField field = parameters.field(Dim, validation_.spacing());
  field.noiseVariance *= validation_.usualWeight();
  return field;
}

template <int Dim>
PenaltyWeights FieldSearch<Dim>::penalty() const {
  const RandomField best = field();
  const bool isThinPlate = best_.log2InnerLength == log2LongestLength_ - 1;
  const bool hasNoRange = best_.log2OuterLength == log2LongestLength_;
  const double innerRate = isThinPlate ? 0 : 1 / (best.innerLength * best.innerLength);
  const double outerRate = hasNoRange ? 0 : 1 / (best.outerLength * best.outerLength);
  // These are the coefficients of noise * (innerRate - Laplacian) * (outerRate - Laplacian).
  return {best.noiseVariance, best.noiseVariance * (innerRate + outerRate),
          best.noiseVariance * innerRate * outerRate};
}

template <int Dim>
double FieldSearch<Dim>::tailHeaviness() const {
  // Gaussian errors have a kurtosis of 3, so n of them give a relative standard error of sqrt(3 / n) / 2.
  return score_.relativeStandardError * std::sqrt(validation_.siteCount()) / (std::sqrt(3.0) / 2);
}

template <int Dim>
FieldParameters FieldSearch<Dim>::clamped(FieldParameters parameters) const {
  parameters.log2Noise = std::clamp(parameters.log2Noise, log2LeastNoise, log2MostNoise);
  parameters.log2InnerLength =
      std::clamp(parameters.log2InnerLength, log2ShortestInnerLength, log2LongestLength_ - 1);
  parameters.log2OuterLength =
      std::clamp(parameters.log2OuterLength, parameters.log2InnerLength + 1, log2LongestLength_);
  return parameters;
}

template <int Dim>
const KrigingScore& FieldSearch<Dim>::scoreOf(const FieldParameters& parameters) {
  progress_.report(0);
  const auto [entry, isNew] = scores_.try_emplace(parameters);
  if (isNew) entry->second = validation_.scoreOf(fieldOf(parameters), loss_);
  return entry->second;
}

template <int Dim>
bool FieldSearch<Dim>::acceptBelow(double limit, const FieldParameters& candidate) {
  const Anisotropy anisotropy = candidate.anisotropy();
  if (anisotropy.isTilted()
          ? anisotropy.flattening * std::sqrt(anisotropy.ratio) > mostTiltedRatio
          : std::hypot(candidate.axialAnisotropy, candidate.diagonalAnisotropy) > mostAnisotropy)
    return false;
  if (!(scoreOf(clamped(candidate)).score < limit)) return false;
  startAt(candidate);
  return true;
}

template <int Dim>
bool FieldSearch<Dim>::acceptIfGains(double leastGain, const FieldParameters& candidate) {
  return acceptBelow((1 - leastGain) * score_.score, candidate);
}

template <int Dim>
void FieldSearch<Dim>::descendAlong(const std::vector<FieldParameters>& moves, int step, double leastGain) {
  const auto gainsByRepeating = [&](int steps, const FieldParameters& move) {
    bool hasMoved = false;
    while (acceptIfGains(leastGain, best_.movedBy(steps, move))) hasMoved = true;
    return hasMoved;
  };
  // A move that has just been repeated to its end is exhausted too.
  for (size_t next = 0, exhausted = 0; exhausted < moves.size(); next = (next + 1) % moves.size()) {
    const bool hasMoved = gainsByRepeating(step, moves[next]) || gainsByRepeating(-step, moves[next]);
    exhausted = hasMoved ? 1 : exhausted + 1;
  }
}

template class FieldSearch<2>;
template class FieldSearch<3>;

}  // namespace simplex_splines
