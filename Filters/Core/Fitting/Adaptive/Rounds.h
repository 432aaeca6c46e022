#pragma once

// The state of an adaptive fit, which goes in rounds of solving, marking cells and refining them (Zhou 4.2.4
// and 4.3.4). The strategies mark the cells; this class refines and solves. For a large set, the early rounds
// use only a sample of the rows.

#include "Fitting/Adaptive/CoverGrowth.h"
#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

enum class PenaltyScaling {
  Uniform,
  /// Each round scales the penalty cell by cell, from the roughness of the round before.
  ByRoughness,
};

struct RoundsOptions {
  StartingMesh start;
  PenaltyScaling scaling = PenaltyScaling::Uniform;
};

template <int Dim>
class Rounds {
 public:
  /// Fits the first round. The problem must outlive the fits.
  Rounds(const FitProblem<Dim>& problem, const RoundsOptions& options, const Progress& progress);

  [[nodiscard]] MeshFit<Dim>& fit() const { return *result_.fit; }
  [[nodiscard]] bool isOnSample() const { return isOnSample_; }
  [[nodiscard]] bool isFirst() const { return roundCount_ == 1; }
  /// For work on the present fit.
  [[nodiscard]] Progress progress() const;

  /// Refines as many of the marked cells as the ceiling on coefficients allows, the first ones first, and
  /// fits again. Once the sample has served, it fits all rows instead. Returns false if there is nothing left
  /// to do.
  bool advance(const std::vector<Halving>& marked, Index ceiling);

  /// Fits all rows on the space of this or an earlier round. No round may follow.
  void refitOn(SharedSpace<Dim> space);

  RefinedFit<Dim> finish() { return std::move(result_); }

 private:
  [[nodiscard]] bool sampleResolves(const std::vector<Halving>& marked) const;
  /// Without a space, it makes one on the present cover.
  void fitRound(SharedSpace<Dim> space = nullptr);

  const FitProblem<Dim>& problem_;
  PenaltyScaling scaling_;
  Progress progress_;
  RefinedFit<Dim> result_;
  Cover<Dim> cover_;
  bool isOnSample_;
  Index ceiling_;
  int roundCount_ = 0;
};

}  // namespace simplex_splines
