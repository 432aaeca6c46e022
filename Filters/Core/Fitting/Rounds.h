#pragma once

#include "Fitting/CoverGrowth.h"
#include "Fitting/Refinement.h"
#include "Fitting/Roughness.h"
#include "Support/Selection.h"

namespace simplex_splines {

/// The course of an adaptive fit. Of a large set, a sample leads it for as long as its cells hold enough
/// points. A tuned penalty follows the roughness of the round before.
template <int Dim>
class Rounds {
 public:
  Rounds(const FitProblem<Dim>& problem, Index evenCoefficients, const Progress& progress)
      : problem_(problem),
        progress_(progress),
        cover_(startingCover(problem, evenCoefficients, result_.warnings, progress.at(0))),
        isOnSample_(problem.sample != nullptr) {
    fitAgain(nullptr);
  }

  [[nodiscard]] MeshFit<Dim>& fit() const { return *result_.fit; }
  [[nodiscard]] bool isOnSample() const { return isOnSample_; }
  [[nodiscard]] bool isFirst() const { return round_ == 1; }
  /// The number of rounds is not known ahead, so each takes a share of what is left of the bar.
  [[nodiscard]] Progress progress() const { return progress_.at(1 - std::pow(0.8, round_)); }

  /// Fits on a finer mesh, or goes over from the sample to all points. Returns false if it can do neither.
  /// The most urgent cells come first.
  bool advance(const std::vector<Halving>& cells, Index ceiling) {
    constexpr int mostRounds = 50;
    const std::vector<CellError>& errors = fit().errors(progress());
    const auto isThin = [&](Halving halving) {
      return errors[halving.cell].rowCount <
             (3 << halving.times) * fit().space()->coefficientCount() / countOf(errors);
    };
    const bool staysOnSample =
        isOnSample_ && 2 * std::count_if(cells.begin(), cells.end(), isThin) < countOf(cells);
    const bool hasRoom = 1.02 * fit().space()->coefficientCount() < ceiling && round_ < mostRounds;
    std::optional<Cover<Dim>> finer =
        hasRoom ? refineWithin(cover_, cells, problem_.options, ceiling) : std::nullopt;
    result_.isAtCeiling = !finer && !cells.empty();
    if (!finer && !isOnSample_) return false;
    isOnSample_ = staysOnSample && finer;
    if (finer) cover_ = std::move(*finer);
    fitAgain(finer ? nullptr : fit().space());
    return true;
  }

  /// Fits on a space of this or an earlier round, with all points.
  void returnTo(SharedSpace<Dim> space) {
    isOnSample_ = false;
    fitAgain(std::move(space));
  }

  RefinedFit<Dim> finish() { return std::move(result_); }

 private:
  void fitAgain(SharedSpace<Dim> space) {
    const Progress step = progress_.part(1 - std::pow(0.8, round_), 1 - std::pow(0.8, round_ + 1));
    const double amount = result_.fit ? fit().amount() : problem_.smoothing.amount;
    std::optional<Roughness<Dim>> roughness;
    if (result_.fit && problem_.tunedError) roughness.emplace(fit(), step.at(0));
    result_.fit.reset();
    if (!space) space = spaceOn(cover_.mesh(), problem_, step.part(0, 0.2));
    const Grains<Dim> grains = roughness ? roughness->grainsOn(space->mesh()) : Grains<Dim>();
    result_.fit = std::make_unique<MeshFit<Dim>>(isOnSample_ ? *problem_.sample : problem_, std::move(space),
                                                 step.part(0.2, 1), grains);
    fit().setAmount(amount);
    ++round_;
  }

  const FitProblem<Dim>& problem_;
  Progress progress_;
  RefinedFit<Dim> result_;
  Cover<Dim> cover_;
  bool isOnSample_;
  int round_ = 0;
};

}  // namespace simplex_splines
