#include "Hierarchical/Borders.h"

#include <map>
#include <set>

namespace simplex_splines {

std::vector<Border> joinIntoBorders(const std::vector<Facet<2>>& edges) {
  std::multimap<Index, Index> unused;
  for (const auto& [from, to] : edges) unused.emplace(from, to);
  std::vector<Border> borders;
  while (!unused.empty()) {
    // Whenever the walk comes back to a vertex of its path, the part since then is a loop, and is cut off.
    Border path;
    std::set<Index> isOnPath;
    for (auto edge = unused.begin(); edge != unused.end();) {
      const auto [from, to] = *edge;
      unused.erase(edge);
      path.push_back(from);
      isOnPath.insert(from);
      if (isOnPath.count(to) != 0) {
        const auto start = std::find(path.rbegin(), path.rend(), to).base() - 1;
        for (const Index vertex : borders.emplace_back(start, path.end())) isOnPath.erase(vertex);
        path.erase(start, path.end());
      }
      edge = unused.find(to);
    }
  }
  return borders;
}

std::vector<Facet<2>> edgesOf(const std::vector<Border>& borders) {
  std::vector<Facet<2>> edges;
  for (const Border& border : borders) {
    for (size_t k = 0; k < border.size(); ++k) edges.push_back({border[k], border[(k + 1) % border.size()]});
  }
  return edges;
}

double enclosedArea(const Border& border, const Points<2>& places) {
  double area = 0;
  for (size_t k = 2; k < border.size(); ++k)
    area += determinant<2>({places[border[0]], places[border[k - 1]], places[border[k]]}) / 2;
  return area;
}

Index outlineAmong(const std::vector<Border>& borders, const Points<2>& places) {
  std::vector<double> areas(borders.size());
  for (size_t k = 0; k < areas.size(); ++k) areas[k] = enclosedArea(borders[k], places);
  return static_cast<Index>(std::max_element(areas.begin(), areas.end()) - areas.begin());
}

}  // namespace simplex_splines
