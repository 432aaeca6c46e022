#pragma once

// Places the samples and the traces of drill holes in the coordinates of their collars.

#include "Formats/Drillholes/DrillIntervals.h"
#include "Formats/Drillholes/Drillholes.h"

namespace simplex_splines {

class HolePlacement {
 public:
  /// Both must outlive the object.
  HolePlacement(const std::vector<Drillhole>& holes, const DrillOptions& options);

  /// Also reports the holes that have no intervals, or intervals below their last station.
  void addTraces(const std::vector<DrillInterval>& intervals, Drillholes& result) const;
  void addSamples(DrillIntervals source, Drillholes& result) const;

 private:
  [[nodiscard]] Eigen::Vector3d positionAt(size_t hole, double depth) const;

  const std::vector<Drillhole>& holes_;
  const DrillOptions& options_;
  std::vector<HolePath> paths_;
};

}  // namespace simplex_splines
