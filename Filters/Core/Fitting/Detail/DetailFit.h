#pragma once

// Adds detail to a fitted base: level by level from coarse to fine, each fitted to what the ones before have
// left. docs/method.md describes it under "Detail".

#include "Fitting/System/MeshFit.h"
#include "Fitting/System/RefittedRows.h"
#include "Splines/Lattice/Detail.h"

namespace simplex_splines {

/// Detail that lowers the RMS error by less than this share is not worth a mention. Set by judgement.
constexpr double noticeableGain = 0.02;

template <int Dim>
struct FittedDetail {
  Detail<Dim> detail;             ///< this rank's share
  std::vector<CellError> errors;  ///< of base and detail together, at all rows
  Validation validation;
  bool isAtCeiling = false;  ///< a level was left out for want of coefficients
  std::vector<std::string> warnings;
  std::shared_ptr<const RefittedRows<Dim>> refitted;  ///< if the options ask to keep the rows
};

/// `rows` are all rows of this rank, with their trend. The base, which must have the DMS basis, may have been
/// fitted to only some. With a tolerance, levels are added until it is met and no further.
template <int Dim>
FittedDetail<Dim> fitDetail(Observations<Dim> rows, MeshFit<Dim>& base, std::optional<double> tolerance,
                            Ranks& ranks, const Progress& progress);

}  // namespace simplex_splines
