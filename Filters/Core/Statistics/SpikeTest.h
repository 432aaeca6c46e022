#pragma once

// Tests the points of a dense survey against their own nearest neighbours. A sample of the survey is too
// coarse for that: it would miss a small spike, and take a wreck for one. Each point is predicted by a plane
// through its neighbours, which is far quicker than the kriging of OutlierTest.h, and the rule is the same:
// it is a spike if they predict it far worse than they are predicted themselves.

#include "Geometry/Breaks.h"

namespace simplex_splines {

enum SpikeVerdict : char {
  Confirmed = 0,
  Spike = 1,
  /// The neighbours are too few or too far away, or they all lie on the point's own track or cast.
  Unconfirmed = 2,
};

/// A `SpikeVerdict` for each point. Points that follow each other should lie close together, or the search
/// for neighbours is slow. No point predicts another across a barrier.
template <int Dim>
Flags testForSpikes(const Points<Dim>& points, const Eigen::MatrixXd& values,
                    const std::vector<double>& weights, const FacetSet<Dim>& barriers, double leastSpike);

}  // namespace simplex_splines
