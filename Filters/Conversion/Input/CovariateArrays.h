#pragma once

// The values of covariates at the points of a data set: its own point arrays, or samples of a grid.

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "Conversion/FilterRun.h"

namespace simplex_splines {

/// The point arrays that hold covariates. It keeps them even if results of the same names replace them.
class CovariateArrays {
 public:
  CovariateArrays() = default;
  /// Refuses an array that is missing or has several components. `owner` names the data set in a message, and
  /// `remedy` tells how to give it an array. A data set without points needs none.
  CovariateArrays(vtkDataSet& data, const std::vector<std::string>& names, const char* owner,
                  const char* remedy);

  [[nodiscard]] Index count() const { return count_; }
  /// Gives NaN where resampling has found no value. Several threads may call this.
  void read(vtkIdType point, Eigen::VectorXd& values) const;

 private:
  Index count_ = 0;
  std::vector<vtkSmartPointer<vtkDataArray>> arrays_;
  vtkSmartPointer<vtkDataArray> isResampled_;  ///< may be null
};

/// Gives the data set those of the covariates that it lacks, from the CovariateGrid input at this port, which
/// must be connected. They are NaN where the grid has no value. The positions of the data's points are in
/// `system`. A grid that states no system is in that of the run.
void addCovariatesFromGrid(const std::vector<std::string>& names, int port, vtkDataSet& data,
                           Points<3> positions, const CoordinateSystem& system, FilterRun& run);

/// The main array of each grid at this port, unless the data have one of that name. A panel can offer only
/// those of the data, so these stand in for an empty list of covariates.
std::vector<std::string> covariatesOnlyInGrid(int port, vtkDataSet& data, FilterRun& run);

}  // namespace simplex_splines
