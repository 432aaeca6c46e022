#include "Fitting/Detail/Trial.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// One site in so many is held out, and one block. More would thin the rest, and overstate the error.
constexpr std::uint64_t heldOutOneIn = 16;
/// Blocks are held out only if a patch is so many of them wide.
constexpr double fewestBlocksAcrossPatch = 6;

/// The search multiplies or divides a parameter by its step for as long as the score falls by this share.
constexpr double leastGainOfStep = 0.002;
struct Parameter {
  double LevelPrior::*member;
  double step;
  double lowest;
  double highest;
};
constexpr Parameter unresolvedParameter{&LevelPrior::unresolvedShare, 4, 1e-3, 10};
constexpr Parameter tensionParameter{&LevelPrior::tension, 4, 0.1, 10};
/// The score has plateaus in the noise, so these choices are all tried. The first is so cautious that only
/// clear features pass, and it stays unless another does better.
struct NoiseChoice {
  double multiple;
  double ceilingInMeanScatters;
};
/// A low ceiling makes pimples wherever the noise is above it, so it must earn more.
constexpr double leastGainOfCeiling = 0.02;
constexpr std::array<NoiseChoice, 4> noiseChoices{{{2, 1e6}, {1, 1e6}, {1, 0.3}, {1, 0.002}}};

/// A level is dropped if it raises the score by more than this share. One that changes nothing stays, since
/// it may act outside the patches.
constexpr double mostHarm = 0.001;

/// The search fits only so many of the tiles. Tracks and boreholes have many that are nearly empty.
template <int Dim>
constexpr Index mostSearchedTiles = Dim == 2 ? 160 : 40;

double ratioOf(double wanted, double found) { return found > 0 ? wanted / found : 1; }

template <int Dim>
std::vector<double> squaredResidualsOf(const SortedRows<Dim>& rows, double mostWeight) {
  std::vector<double> squares(rows.count());
  for (const std::vector<double>& residuals : rows.residuals) {
    for (Index row = 0; row < rows.count(); ++row)
      squares[row] += std::min(rows.weights[row], mostWeight) * residuals[row] * residuals[row];
  }
  return squares;
}

}  // namespace

template <int Dim>
Trial<Dim>::Trial(const SortedRows<Dim>& rows, MeshFit<Dim>& base, const Ladder<Dim>& ladder,
                  const MeshPieces<Dim>& pieces, Ranks& ranks, const Progress& progress)
    : ladder_(ladder),
      pieces_(pieces),
      ranks_(ranks),
      mostWeight_(base.problem().mostJudgingWeight),
      ofBase_(base.validation(progress.at(0))) {
  Patches<Dim> patches = choosePatches(rows, squaredResidualsOf(rows, mostWeight_), ladder, ranks);
  const Gaps gaps = measureGapsOnRanks(rows.points, *base.problem().domain, ranks);
  const FoldKeys<Dim> keys(*base.problem().domain, gaps);
  const bool hasBlocks = fewestBlocksAcrossPatch * keys.blockSize <= patches.typicalSide;
  const auto isInBlock = [&](const Point<Dim>& u) {
    return hasBlocks && keys.blockOf(u) % heldOutOneIn == 0;
  };
  const auto isHeldOut = [&](const Point<Dim>& u) {
    return isInBlock(u) || keys.siteOf(u) % heldOutOneIn == 0;
  };

  std::vector<Index> fitted;
  std::vector<Index> heldOut;
  for (Index row = 0; row < patches.rows.count(); ++row) {
    const Point<Dim>& u = patches.rows.points[row];
    if (patches.importances[row] > 0 && isHeldOut(u)) {
      heldOut.push_back(row);
      importances_.push_back(patches.importances[row] * std::min(patches.rows.weights[row], mostWeight_));
      isInBlock_.push_back(static_cast<char>(isInBlock(u)));
    } else {
      fitted.push_back(row);
    }
  }
  fitted_ = patches.rows.joined(fitted, Ranks::alone());
  heldOut_ = patches.rows.joined(heldOut, Ranks::alone());
  seen_ = heldOut_;
  const auto change = base.changeWithout(isHeldOut, progress);
  fitted_.subtract(*change, progress.at(1));
  heldOut_.subtract(*change, progress.at(1));
  const auto [atSites, inBlocks] = meanSquares(heldOut_);
  corrections_ = {ratioOf(std::pow(ofBase_.atSites, 2), atSites),
                  ratioOf(std::pow(ofBase_.inBlocks, 2), inBlocks)};
}

template <int Dim>
void Trial<Dim>::calibrate(const SortedRows<Dim>& rows, const Detail<Dim>& detail) {
  SortedRows<Dim> seen = seen_;
  for (int c = 0; c < countOf(seen.residuals); ++c) {
    // The detail is the sum of the ranks' shares.
    if (ranks_.own() != 0) seen.residuals[c].assign(seen.count(), 0);
    for (const auto& level : detail.of(c)) seen.subtract(*level, c);
    seen.residuals[c] = ranks_.reduced(std::move(seen.residuals[c]), std::plus<>());
  }
  const std::vector<double> squares = squaredResidualsOf(rows, mostWeight_);
  const double ofAll =
      ranks_.sum(std::accumulate(squares.begin(), squares.end(), 0.0)) /
      ranks_.sum(Eigen::ArrayXd::Map(rows.weights.data(), rows.count()).min(mostWeight_).sum()) /
      countOf(rows.residuals);
  const auto [atSites, inBlocks] = meanSquares(seen);
  corrections_ = {ratioOf(ofAll, atSites), ratioOf(ofAll, inBlocks)};
}

template <int Dim>
std::array<double, 2> Trial<Dim>::meanSquares(const SortedRows<Dim>& heldOut) const {
  std::array<double, 2> means{};
  for (const std::vector<double>& residuals : heldOut.residuals) {
    const std::array<double, 2> own = meanSquares(residuals);
    for (const int kind : {0, 1}) means[kind] += own[kind] / countOf(heldOut.residuals);
  }
  return means;
}

template <int Dim>
std::array<double, 2> Trial<Dim>::meanSquares(const std::vector<double>& residuals) const {
  std::array<double, 2> squares{};
  std::array<double, 2> weights{};
  for (size_t row = 0; row < residuals.size(); ++row) {
    squares[isInBlock_[row]] += importances_[row] * residuals[row] * residuals[row];
    weights[isInBlock_[row]] += importances_[row];
  }
  return {squares[0] / weights[0], squares[1] / weights[1]};
}

template <int Dim>
double Trial<Dim>::score(const std::vector<double>& residuals) const {
  // Squares would let a few cliffs or spikes make the choice, so the score takes absolute errors.
  std::vector<double> roots(residuals.size());
  std::transform(residuals.begin(), residuals.end(), roots.begin(),
                 [&](double r) { return std::sqrt(std::abs(r)); });
  const auto [atSites, inBlocks] = meanSquares(roots);
  return Validation{atSites, std::isnan(inBlocks) ? atSites : inBlocks}.score();
}

template <int Dim>
std::optional<LevelPrior> Trial<Dim>::advance(int octave, int component, LevelPrior prior,
                                              const Progress& progress) {
  const Tiling<Dim> tiling({fitted_, fitted_.residuals[component], ladder_, octave}, binsOfFittedBlock<Dim>,
                           Ranks::alone());
  const Index stride = (tiling.count() - 1) / mostSearchedTiles<Dim> + 1;
  LevelFit<Dim> fit(tiling, pieces_);
  const auto fitWith = [&](const LevelPrior& candidate, Index tileStride) {
    // Every rank has all patches, so they take the tiles in turn.
    LatticeCoefficients<Dim> own =
        fit.with(candidate, progress.at(0), {tileStride * ranks_.own(), tileStride * ranks_.count()});
    return LatticeSpline<Dim>(tiling.basis(),
                              {ranks_.joined(std::move(own.blocks)), ranks_.joined(std::move(own.ofBlocks)),
                               ranks_.joined(std::move(own.copies))});
  };
  const auto scoreAfter = [&](const LatticeSpline<Dim>& level) {
    SortedRows<Dim> left = heldOut_;
    left.subtract(level, component);
    return score(left.residuals[component]);
  };
  const double before = score(heldOut_.residuals[component]);
  std::optional<double> bestScore;
  const auto improvesWith = [&](const LevelPrior& candidate, double leastGain) {
    const double own = scoreAfter(fitWith(candidate, stride));
    if (bestScore && !(own < (1 - leastGain / stride) * *bestScore)) return false;
    bestScore = own;
    prior = candidate;
    return true;
  };
  const double scatter = std::max(tiling.meanScatter(), prior.leastAmplitude * prior.leastAmplitude);
  for (const NoiseChoice& choice : noiseChoices) {
    LevelPrior candidate = prior;
    candidate.noiseMultiple = choice.multiple;
    candidate.noiseCeiling = choice.ceilingInMeanScatters * scatter;
    const bool lowersCeiling = candidate.noiseCeiling < scatter && !(prior.noiseCeiling < scatter);
    improvesWith(candidate, lowersCeiling ? leastGainOfCeiling : leastGainOfStep);
  }
  if (prior.noiseCeiling <= noiseChoices.back().ceilingInMeanScatters * scatter) {
    LevelPrior candidate = prior;
    candidate.hasNarrowAverage = true;
    improvesWith(candidate, leastGainOfStep);
  }
  for (const Parameter& parameter : {unresolvedParameter, tensionParameter}) {
    // Where the level finds next to nothing, the other parameters do not matter.
    if (!(bestScore < (1 - leastGainOfStep / stride) * before)) break;
    const auto improvesBy = [&](double factor) {
      LevelPrior candidate = prior;
      const double number = candidate.*parameter.member *= factor;
      return number >= parameter.lowest && number <= parameter.highest &&
             improvesWith(candidate, leastGainOfStep);
    };
    const double factor = improvesBy(parameter.step) ? parameter.step : 1 / parameter.step;
    while (improvesBy(factor)) continue;
  }
  const LatticeSpline<Dim> level = fitWith(prior, 1);
  if (scoreAfter(level) > (1 + mostHarm) * before) return std::nullopt;
  fitted_.subtract(level, component);
  heldOut_.subtract(level, component);
  return prior;
}

template <int Dim>
Validation Trial<Dim>::validation() const {
  const std::array<double, 2> squares = meanSquares(heldOut_);
  const auto errorOf = [&](int kind, double otherwise) {
    return std::isnan(squares[kind]) ? otherwise : std::sqrt(corrections_[kind] * squares[kind]);
  };
  const double atSites = errorOf(0, ofBase_.atSites);
  return {atSites, errorOf(1, ofBase_.inBlocks), atSites};
}

template class Trial<2>;
template class Trial<3>;

}  // namespace simplex_splines
