#include "Interrogation/Minimum.h"

namespace simplex_splines {

template <int Dim>
Minimum<Dim> findMinimum(const BoundedSpline<Dim>& spline, std::vector<Patch<Dim>> patches,
                         const MinimumSearch& search, const Progress& progress) {
  Minimum<Dim> best;
  const auto consider = [&](double value, const Point<Dim>& position) {
    if (value >= best.value) return;
    best.value = value;
    best.position = position;
  };
  std::vector<std::pair<double, size_t>> open;
  for (int round = 0; !patches.empty(); ++round) {
    open.clear();
    for (size_t i = 0; i < patches.size(); ++i) {
      if (i % 1024 == 0) progress.report(0);
      const auto enclosure = spline.enclose(patches[i].cell, patches[i].part);
      open.emplace_back(enclosure.low, i);
      consider(enclosure.tangent.offset, enclosure.centre);
      if (enclosure.low < std::min(best.value, search.enough)) {
        consider(spline.template at<0>(patches[i].cell, enclosure.lowCorner).value(), enclosure.lowCorner);
      }
    }
    std::sort(open.begin(), open.end());
    // While the parts are large, their bounds are too loose to rank them, so the first rounds keep many more.
    // The search ends after 30 halvings for each axis.
    const size_t breadth = round < 3 * Dim ? 30 * search.breadth : (round < 30 * Dim ? search.breadth : 0);
    std::vector<Patch<Dim>> finer;
    for (const auto& [low, i] : open) {
      if (low >= std::min(best.value - search.precision, search.enough) || finer.size() >= 2 * breadth) {
        best.lowerBound = std::min(best.lowerBound, low);
        break;
      }
      const size_t before = finer.size();
      for (Polytope<Dim>& half : patches[i].part.halves()) {
        if (!half.empty()) finer.push_back({patches[i].cell, std::move(half)});
      }
      if (finer.size() == before) best.lowerBound = std::min(best.lowerBound, low);
    }
    patches = std::move(finer);
  }
  best.lowerBound = std::min(best.lowerBound, best.value);
  return best;
}

template Minimum<2> findMinimum(const BoundedSpline<2>&, std::vector<Patch<2>>, const MinimumSearch&,
                                const Progress&);
template Minimum<3> findMinimum(const BoundedSpline<3>&, std::vector<Patch<3>>, const MinimumSearch&,
                                const Progress&);

}  // namespace simplex_splines
