#pragma once

// The standard error of a model's mean over a region. Errors at neighbouring places go together, and those
// at distant places cancel. So its square is the mean, over all pairs of places in the region, of their two
// field errors times their correlation. The mean is taken over a fixed sample of pairs, to about 2%.

#include "Splines/SplineModel.h"

namespace simplex_splines {

/// One for each component. The model must have errors. The region is in model coordinates, and null for the
/// whole domain. `measure` is the area or volume of its overlap with the domain, and `inside` a place there.
template <int Dim>
std::vector<double> errorsOfMean(const SplineModel<Dim>& model, const Domain<Dim>* region, double measure,
                                 const Point<Dim>& inside, const Progress& progress = {});

}  // namespace simplex_splines
