#pragma once

#include <vtkDataSet.h>

#include "Splines/Model.h"

namespace simplex_splines {

struct SamplingOptions {
  Outside outside = Outside::Mask;
  bool gradient = false;
  bool hessian = false;
};

/// The name for an array derived from the value. It gives way if the value itself has that name.
std::string derivedName(const Model& model, const std::string& name);

/// Adds the value, the derivatives asked for and the masks as point data.
void addSamples(const Model& model, const SamplingOptions& options, vtkDataSet& data,
                const Progress& progress);

/// Only the value and its derivatives, at positions that need not be the data set's. Returns where they are.
Samples addValues(const Model& model, const SamplingOptions& options, Index count,
                  const Model::PositionSource& positions, vtkDataSetAttributes& arrays, char* inside,
                  const Progress& progress);

}  // namespace simplex_splines
