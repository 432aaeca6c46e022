#pragma once

// The values of covariates at the points of a data set: its own point arrays, or samples of a grid.

#include <vtkDataArray.h>
#include <vtkDataSet.h>

#include "Conversion/FilterRun.h"

namespace simplex_splines {

/// The point arrays that hold covariates.
class CovariateArrays {
 public:
  CovariateArrays() = default;
  /// Refuses an array that is missing or has several components. `owner` names the data set in a message, and
  /// `remedy` tells how to give it an array. A data set without points needs none.
  CovariateArrays(vtkDataSet& data, const std::vector<std::string>& names, const char* owner,
                  const char* remedy);

  [[nodiscard]] Index count() const { return count_; }
  /// Several threads may call this.
  void read(vtkIdType point, Eigen::VectorXd& values) const;

 private:
  Index count_ = 0;
  std::vector<vtkDataArray*> arrays_;
};

/// Gives the data set those of the covariates that it lacks, from the CovariateGrid input at this port, if
/// that is connected. They are NaN where the grid has no value. The data are in `system`.
void addCovariatesFromGrid(const std::vector<std::string>& names, int port, vtkDataSet& data,
                           const CoordinateSystem& system, FilterRun& run);

}  // namespace simplex_splines
