#pragma once

// The data from which a random field is estimated: measured values less their trend, in model coordinates,
// and few enough for each rank to hold them all.

#include "Geometry/FacetSet.h"
#include "Statistics/ContourLevels.h"
#include "Support/Ranks.h"
#include "Support/Selection.h"

namespace simplex_splines {

template <int Dim>
struct Survey {
  Points<Dim> points;
  Eigen::MatrixXd values;          ///< a row for each point, and a column for each component
  std::vector<double> weights;     ///< a point's noise variance is inversely proportional to its weight
  FacetSet<Dim> barriers;          ///< no point predicts another across them
  std::vector<double> gaps = {};   ///< the distances in plan from random places in the domain to the data
  double siteSize = 0;             ///< points closer than this are one site: they repeat one measurement
  Ranks* ranks = &Ranks::alone();  ///< those that study it together
  /// If some rows were thinned and others not, those that have all their neighbours. Only they are held out.
  std::vector<Index> typicalRows = {};
  /// If the points of a volume lie on a few horizons, the gaps are those between them.
  std::shared_ptr<const ContourLevels<Dim>> horizons = nullptr;

  [[nodiscard]] Index count() const { return countOf(points); }

  [[nodiscard]] Survey without(const Flags& isLeftOut) const {
    const std::vector<Index> rows = rowsNotFlagged(isLeftOut);
    Survey rest{points, values(rows, Eigen::indexing::all), weights, barriers, gaps, siteSize, ranks};
    keepRows(rows, rest.points);
    keepRows(rows, rest.weights);
    return rest;
  }
};

/// Multiplies the last coordinate by a power of two, which causes no rounding.
template <int Dim>
Survey<Dim> withZScaled(Survey<Dim> survey, int log2ZScale) {
  if (log2ZScale == 0) return survey;
  const auto scale = [&](auto& points) {
    for (Point<Dim>& p : points) p[Dim - 1] = std::ldexp(p[Dim - 1], log2ZScale);
  };
  scale(survey.points);
  if (survey.horizons) survey.horizons = survey.horizons->withZScaled(std::ldexp(1, log2ZScale));
  std::vector<FacetCorners<Dim>> barriers = survey.barriers.facets();
  std::for_each(barriers.begin(), barriers.end(), scale);
  survey.barriers = FacetSet<Dim>(std::move(barriers));
  return survey;
}

}  // namespace simplex_splines
