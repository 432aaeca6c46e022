#pragma once

// What the properties CRS and TargetCRS ask for, in a reader or in AssignCRS.

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "Conversion/FilterRun.h"

namespace simplex_splines {

class SystemRequest {
 public:
  /// The first rank looks the texts up, since they may name files that only it can open.
  SystemRequest(const std::string& given, const std::string& target, Ranks& ranks, FilterRun& run);

  /// The system of data that state this one, or none.
  [[nodiscard]] CoordinateSystem systemFor(const CoordinateSystem& stated) const;
  /// Says so if CRS was of no use, because all the data state another system.
  void warnIfUnused(const std::vector<CoordinateSystem>& stated, FilterRun& run) const;
  /// Where data in this system end up. Refuses a target for data in no known system.
  [[nodiscard]] CoordinateSystem targetFor(const CoordinateSystem& system, FilterRun& run) const;

 private:
  bool discardsStated_;
  CoordinateSystem given_;
  CoordinateSystem target_;
};

/// Refuses a system in degrees for coordinates that cannot be degrees.
void requireWithinGlobe(vtkDataSet& data, const CoordinateSystem& system, Ranks& ranks);

/// The data in another system, vertex by vertex. Refuses points that have no place there.
vtkSmartPointer<vtkDataSet> transformed(vtkDataSet& data, const CoordinateSystem& from,
                                        const CoordinateSystem& to, FilterRun& run);

}  // namespace simplex_splines
