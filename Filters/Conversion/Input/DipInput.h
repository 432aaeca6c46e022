#pragma once

// Reads the Dips input of a fit: points with a normal, or with a dip and a dip direction.

#include <vtkDataSet.h>
#include "Conversion/FilterRun.h"
#include "Fitting/FitInput.h"

namespace simplex_splines {

/// In the order of the entries in the panel.
enum class PolarityChoice { Automatic, Unknown, AlongNormal, AgainstNormal };

struct DipChoices {
  std::vector<std::string> arrays;  ///< their names; empty for a guess
  PolarityChoice polarity = PolarityChoice::Automatic;
  double weight = 1;
};

/// Gives the input the dips of a data set, which is in the coordinates in which the fit works.
template <int Dim>
void takeDips(vtkDataSet& data, const DipChoices& choices, FitInput<Dim>& input, Ranks& ranks,
              FilterRun& run);

}  // namespace simplex_splines
