#include "Fitting/Detail/DetailFit.h"
#include "Fitting/Detail/DetailLimits.h"
#include "Fitting/Detail/Excess.h"
#include "Fitting/Detail/Refitting.h"
#include "Fitting/Detail/Trial.h"
#include "Fitting/Detail/TypicalSpacing.h"
#include "Splines/Lattice/SharedDetail.h"
#include "Support/FreeMemory.h"

namespace simplex_splines {
namespace {

/// The cells of the finest level, over the spacing of evenly spread rows. On a split of the training part
/// of the world's relief, 0.72 gave a 0.6% larger error with 16% fewer coefficients.
constexpr double cellsPerSpacing = 0.65;
/// On smooth ground cubics have up to a tenth less error than quadratics, and shade more evenly. In 3D a
/// point would meet 64 of them instead of 27.
template <int Dim>
constexpr int leastDetailDegree = Dim == 2 ? 3 : 2;
/// Under MaximumCoefficients the finest level aims at this share of what is left, which leaves room for the
/// coarser ones and for the nodes around the data.
constexpr double shareOfRoom = 0.75;
/// Detail smaller than this share of the range of the values is not worth its coefficients. It is the error
/// at which the refinement of a base in 2D ends.
constexpr double negligibleAmplitude = 1e-6;
/// No level is tried once the RMS error in every cell of the base is below this share. Set by judgement, at
/// several times the above since the worst cell is that much worse than the usual one.
constexpr double negligibleInWorstCell = 5e-6;

/// Levels for a tolerance follow the rows closely. They are given up when so many in a row have not brought
/// the worst error below this share, or when they hold so many numbers for each row. Set by judgement.
constexpr LevelPrior closePrior{/*noiseMultiple=*/0,       /*noiseCeiling=*/0,
                                /*unresolvedShare=*/0.003, /*tension=*/2,
                                /*leastAmplitude=*/0,      /*followsLoneRows=*/true};
constexpr int mostIdleLevels = 6;
constexpr double progressOfLevel = 0.9;
constexpr double mostNumbersPerRow = 50;

template <int Dim>
class DetailFitter {
 public:
  DetailFitter(Observations<Dim> rows, MeshFit<Dim>& base, std::optional<double> tolerance, Ranks& ranks,
               const Progress& progress)
      : base_(base),
        options_(base.problem().options),
        tolerance_(tolerance),
        ranks_(ranks),
        rowCount_(static_cast<double>(ranks.sum<std::int64_t>(rows.count()))),
        room_(options_.maximumCoefficients ? *options_.maximumCoefficients - base.space()->coefficientCount()
                                           : infinity),
        spline_(base.space()->spline(base.coefficientsWithTrend(), progress.at(0))),
        pieces_(*base.space(), base.problem()),
        ladder_(boundsOf(base.problem().domain->mesh().vertices),
                typicalSpacing(rows.points, *base.problem().domain, ranks) *
                    std::max(cellsPerSpacing, affordableCellsPerSpacing()),
                std::max(leastDetailDegree<Dim>, options_.degree)),
        rows_(std::move(rows), ladder_, ranks),
        coverOfRows_(rows_.cover(ladder_)) {
    progress.report(0.4);
    rows_.meshCells = locateAll(rows_.points, base.space()->mesh(), *base.problem().domain);
    rows_.subtract(*spline_, progress.part(0.5, 1));
    if (options_.hasLimits())
      limits_.emplace(dynamic_cast<const DmsSpline<Dim>&>(*spline_), options_.limits, progress.at(1));
    result_.detail.components.resize(rows_.residuals.size());
    priors_.resize(rows_.residuals.size());
  }

  FittedDetail<Dim> run(const Progress& progress) {
    std::optional<SortedRows<Dim>> ofBase;
    if (options_.keepsRows) ofBase = rows_;
    const Progress ofLevels = progress.part(0, ofBase ? 0.2 : 1);
    addTunedLevels(ofLevels.part(0, tolerance_ ? 0.6 : 1));
    if (tolerance_) addLevelsToTolerance(*tolerance_, ofLevels.part(0.6, 1));
    result_.errors = errors();
    if (ofBase)
      result_.refitted =
          refitInFolds(*ofBase, rows_, base_, {ladder_, pieces_, priors_}, progress.part(0.2, 1));
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool isBaseThinned() const { return base_.problem().role != BaseRole::AllRows; }
  [[nodiscard]] double affordableCellsPerSpacing() const {
    return std::pow(rowCount_ / (shareOfRoom * std::max(room_, 1.0)), 1.0 / Dim);
  }

  [[nodiscard]] double coefficientCount() const {
    return static_cast<double>(result_.detail.coefficientCount(ranks_));
  }
  [[nodiscard]] std::vector<CellError> errors() const {
    return cellErrorsOf(rows_, base_.space()->mesh().cellCount(), ranks_);
  }
  [[nodiscard]] bool isCloseEnough() const {
    if (tolerance_) return worstOf(errors(), options_.errorNorm) <= *tolerance_;
    return worstOf(errors(), ErrorNorm::RootMeanSquare) <= negligibleInWorstCell * base_.problem().valueRange;
  }

  /// The levels whose cells some rows are dense enough for.
  [[nodiscard]] std::vector<int> crowdedOctaves() const {
    std::vector<int> octaves;
    for (const int octave : ladder_.octaves()) {
      // A block that is larger than the coarsest cells may lie on several ranks, so it is not counted.
      if (octave + blockBits<Dim> <= ladder_.octaves()[0] &&
          mostBinsInBlock(rows_, octave, ranks_) < binsOfCrowdedBlock<Dim>)
        break;
      octaves.push_back(octave);
    }
    return octaves;
  }

  void addTunedLevels(const Progress& progress) {
    Trial<Dim> trial(rows_, base_, ladder_, pieces_, ranks_, progress.part(0, 0.1));
    if (isBaseThinned()) trial.calibrate(rows_, result_.detail);
    result_.validation = trial.validation();
    const std::vector<int> octaves = crowdedOctaves();
    for (Index level = 0; level < countOf(octaves) && !result_.isAtCeiling && !isCloseEnough(); ++level) {
      // A level takes about twice as long as the one before.
      const double end = std::ldexp(1.0, level + 1 - countOf(octaves));
      addTunedLevel(octaves[level], trial, progress.part(0.1, 1).part(level == 0 ? 0 : end / 2, end));
    }
    // The finest lattice was made coarser for the ceiling, and the data have used much of it.
    const bool isCoarsened =
        affordableCellsPerSpacing() > cellsPerSpacing && coefficientCount() > shareOfRoom * room_ / 2;
    const bool hasLostLevel = trial.validation().atSites < (1 - noticeableGain) * result_.validation.atSites;
    if (!tolerance_ && (isCoarsened || hasLostLevel)) {
      result_.warnings.push_back(
          joinText("MaximumCoefficients is ", options_.meshCeiling(),
                   ", which is too few for the detail in the data. Raise it, or set it to 0."));
    }
  }

  void addTunedLevel(int octave, Trial<Dim>& trial, const Progress& progress) {
    const Index components = countOf(priors_);
    LevelPrior start;
    start.leastAmplitude = negligibleAmplitude * base_.problem().valueRange;
    std::vector<std::optional<LevelPrior>> priors(components);
    for (int c = 0; c < components; ++c) priors[c] = trial.advance(octave, c, start, progress.at(0));
    // The residuals that the last useful level starts from are the best guide to where the errors will be.
    if (isBaseThinned() && trial.validation().atSites < (1 - noticeableGain) * result_.validation.atSites)
      trial.calibrate(rows_, result_.detail);
    for (int c = 0; c < components; ++c) {
      if (const std::optional<LevelPrior>& prior = priors[c]) {
        addLevel({rows_, rows_.residuals[c], ladder_, octave}, c, *prior,
                 progress.part(1.0 * c / components, (c + 1.0) / components));
        if (!result_.isAtCeiling) priors_[c].push_back({octave, *prior});
      }
    }
    if (!result_.isAtCeiling) result_.validation = trial.validation();
    lastOctave_ = octave;
  }

  void addLevelsToTolerance(double tolerance, const Progress& progress) {
    double lowestWorst = infinity;
    double numbers = 0;
    for (int octave = lastOctave_ - 1, idle = 0; octave > 0 && !result_.isAtCeiling; --octave) {
      const std::vector<CellError> ofCells = errors();
      const double worst = worstOf(ofCells, options_.errorNorm);
      idle = worst < progressOfLevel * lowestWorst ? 0 : idle + 1;
      lowestWorst = std::min(lowestWorst, worst);
      if (worst <= tolerance || idle == mostIdleLevels || numbers > mostNumbersPerRow * rowCount_) return;
      const SortedRows<Dim> excess = excessOver(tolerance, options_.errorNorm, ofCells, rows_, ladder_);
      LevelPrior prior = closePrior;
      prior.leastAmplitude = tolerance * negligibleAmplitude;
      const Progress step = progress.at(1 - std::ldexp(1.0, octave - lastOctave_ + 1));
      for (int c = 0; c < countOf(priors_); ++c)
        numbers +=
            addLevel({excess, excess.residuals[c], ladder_, octave}, c, prior, step) / countOf(priors_);
    }
  }

  /// Returns how many numbers the level holds. One that would exceed the ceiling is left out.
  double addLevel(const LevelRows<Dim>& rows, int component, const LevelPrior& prior,
                  const Progress& progress) {
    LatticeCoefficients<Dim> coefficients = fitWithinLimits(rows, component, prior, progress.part(0, 0.9));
    const size_t numbers = ranks_.sum(coefficients.ofBlocks.size() + coefficients.copies.size());
    if (numbers == 0) return 0;
    Levels<Dim>& levels = result_.detail.components[component];
    levels.push_back(std::make_shared<LatticeSpline<Dim>>(ladder_.at(rows.octave), std::move(coefficients)));
    if (std::isfinite(room_) && coefficientCount() > room_) {
      levels.pop_back();
      result_.isAtCeiling = true;
      return 0;
    }
    rows_.subtract(*fetchLevel(levels.back(), coverOfRows_, ranks_), component, progress.part(0.9, 1));
    return static_cast<double>(numbers);
  }

  LatticeCoefficients<Dim> fitWithinLimits(const LevelRows<Dim>& rows, int component, const LevelPrior& prior,
                                           const Progress& progress) const {
    // The bins are the peak of a fit's memory, and are too large to reuse what the trial has freed.
    returnFreedMemory();
    const Tiling<Dim> tiling(rows, prior.followsLoneRows ? 1 : binsOfFittedBlock<Dim>, ranks_);
    LatticeCoefficients<Dim> coefficients =
        LevelFit<Dim>(tiling, pieces_).with(prior, progress.part(0, limits_ ? 0.5 : 1));
    if (!limits_) return coefficients;
    Levels<Dim> earlier = result_.detail.of(component);
    for (auto& level : earlier) level = fetchLevel(level, tiling.supports(), ranks_);
    limits_->impose(coefficients, tiling.basis(), component, earlier, progress.part(0.5, 1));
    return coefficients;
  }

  MeshFit<Dim>& base_;
  const FitOptions& options_;
  std::optional<double> tolerance_;
  Ranks& ranks_;
  double rowCount_;
  double room_;  ///< the coefficients that MaximumCoefficients leaves for the detail
  std::unique_ptr<Spline<Dim>> spline_;
  MeshPieces<Dim> pieces_;
  Ladder<Dim> ladder_;
  SortedRows<Dim> rows_;
  std::vector<Box<Dim>> coverOfRows_;
  std::optional<DetailLimits<Dim>> limits_;
  std::vector<std::vector<TunedLevel>> priors_;  ///< for each component
  int lastOctave_ = 0;
  FittedDetail<Dim> result_;
};

}  // namespace

template <int Dim>
FittedDetail<Dim> fitDetail(Observations<Dim> rows, MeshFit<Dim>& base, std::optional<double> tolerance,
                            Ranks& ranks, const Progress& progress) {
  return DetailFitter<Dim>(std::move(rows), base, tolerance, ranks, progress.part(0, 0.15))
      .run(progress.part(0.15, 1));
}

template FittedDetail<2> fitDetail(Observations<2>, MeshFit<2>&, std::optional<double>, Ranks&,
                                   const Progress&);
template FittedDetail<3> fitDetail(Observations<3>, MeshFit<3>&, std::optional<double>, Ranks&,
                                   const Progress&);

}  // namespace simplex_splines
