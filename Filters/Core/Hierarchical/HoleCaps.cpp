#include "Hierarchical/HoleCaps.h"

namespace simplex_splines {
namespace {

/// The search for a cap takes a time that is cubic in its corners, so a longer border gets only so many. Set
/// by judgement: they still follow a spiral of several turns, and take about a hundredth of a second.
constexpr Index mostCapCorners = 150;
/// All caps of a flat hole have the same area. This share of the squared sides favours those without slivers.
constexpr double weightOfCapSides = 0.01;

class HoleCap {
 public:
  /// Finds the best triangulation of the corners by dynamic programming (Barequet and Sharir).
  HoleCap(const Border& border, Disk& disk)
      : border_(border),
        disk_(disk),
        cornerCount_(std::min(countOf(border), mostCapCorners)),
        apex_(cornerCount_, cornerCount_) {
    Points<3> corners(cornerCount_);
    for (Index k = 0; k < cornerCount_; ++k) corners[k] = disk.vertices[vertexAt(k)];
    Eigen::MatrixXd least = Eigen::MatrixXd::Zero(cornerCount_, cornerCount_);
    for (Index last = 2; last < cornerCount_; ++last) {
      for (Index first = last - 2; first >= 0; --first) {
        const Point<3> side = corners[last] - corners[first];
        double best = infinity;
        for (Index apex = first + 1; apex < last; ++apex) {
          const double area = side.cross(corners[apex] - corners[first]).norm() / 2;
          if (const double cost = least(first, apex) + least(apex, last) + area; cost < best) {
            best = cost;
            apex_(first, last) = apex;
          }
        }
        least(first, last) = best + weightOfCapSides * side.squaredNorm();
      }
    }
  }

  void addToDisk() { addFace(0, cornerCount_ - 1, verticesAlong(cornerCount_ - 1)); }

 private:
  [[nodiscard]] size_t placeOf(Index corner) const { return border_.size() * corner / cornerCount_; }
  [[nodiscard]] Index vertexAt(Index corner) const { return border_[placeOf(corner)]; }

  /// The vertices of the border strictly between this corner and the next.
  [[nodiscard]] std::vector<Index> verticesAlong(Index corner) const {
    std::vector<Index> vertices;
    for (size_t k = placeOf(corner) + 1; k < placeOf(corner + 1); ++k) vertices.push_back(border_[k]);
    return vertices;
  }

  Index addMiddleOf(const std::vector<Index>& vertices) {
    Points<3> places;
    for (const Index vertex : vertices) places.push_back(disk_.vertices[vertex]);
    disk_.vertices.push_back(centroid(places));
    return disk_.vertexCount() - 1;
  }

  /// Caps all that lies beyond the side between two corners, and returns the vertices within that side. A
  /// diagonal gets a new vertex, because the mesh may already have an edge between its ends.
  std::vector<Index> addBeyond(Index first, Index last) {
    if (last == first + 1) return verticesAlong(first);
    std::vector<Index> middle{addMiddleOf({vertexAt(first), vertexAt(last)})};
    addFace(first, last, middle);
    return middle;
  }

  /// `base` holds the vertices within the side from the last corner back to the first.
  void addFace(Index first, Index last, const std::vector<Index>& base) {
    Border face;
    const auto addSide = [&](Index corner, const std::vector<Index>& within) {
      face.push_back(vertexAt(corner));
      face.insert(face.end(), within.begin(), within.end());
    };
    const Index apex = apex_(first, last);
    addSide(first, addBeyond(first, apex));
    addSide(apex, addBeyond(apex, last));
    addSide(last, base);
    const Index middle = addMiddleOf(face);
    for (const auto& [from, to] : edgesOf({face})) disk_.triangles.push_back({to, from, middle});
  }

  const Border& border_;
  Disk& disk_;
  Index cornerCount_;
  /// The third corner of the triangle on the side between two corners.
  Eigen::Matrix<Index, Eigen::Dynamic, Eigen::Dynamic> apex_;
};

}  // namespace

Disk withHolesCapped(const Disk& disk, Index rim, const Progress& progress) {
  Disk capped = disk;
  capped.borders = {disk.borders[rim]};
  for (Index hole = 0; hole < countOf(disk.borders); ++hole) {
    progress.report(static_cast<double>(hole) / countOf(disk.borders));
    if (hole != rim) HoleCap(disk.borders[hole], capped).addToDisk();
  }
  return capped;
}

}  // namespace simplex_splines
