#pragma once

#include "Conversion/FilterRun.h"
#include "Conversion/Input/Measurements.h"
#include "Hierarchical/HierarchicalFit.h"

namespace simplex_splines {

/// Fills the Surface, Model, Residuals and Control Net ports. `siteOf` gives, for each point of the
/// measurements' data set, its place among the fit's parameters, or noIndex if it was left out.
void writeHierarchicalPorts(const HierarchicalFit& fit, const Measurements& measurements,
                            const std::vector<Index>& siteOf, int resolution, FilterRun& run,
                            const Progress& progress);

}  // namespace simplex_splines
