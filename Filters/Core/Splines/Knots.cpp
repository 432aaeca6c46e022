#include "Splines/Knots.h"

#include <boost/math/constants/constants.hpp>
#include <optional>

namespace simplex_splines {
namespace {

/// Evenly spread unit vectors; in 3D on a Fibonacci spiral.
template <int Dim>
Points<Dim> makeDirections() {
  using boost::math::double_constants::phi;
  using boost::math::double_constants::two_pi;
  const int count = Dim == 2 ? 32 : 150;
  Points<Dim> directions;
  for (int i = 0; i < count; ++i) {
    if constexpr (Dim == 2) {
      const double angle = two_pi * (i + 0.1) / count;
      directions.emplace_back(std::cos(angle), std::sin(angle));
    } else {
      const double z = 1 - (2.0 * i + 1) / count;
      const double ring = std::sqrt(1 - z * z);
      directions.emplace_back(ring * std::cos(two_pi * phi * i), ring * std::sin(two_pi * phi * i), z);
    }
  }
  return directions;
}

template <int Dim>
class KnotPlacer {
 public:
  KnotPlacer(const SplineSpace<Dim>& space, const KnotRules& rules, Points<Dim>& knots)
      : space_(space), mesh_(space.mesh()), adjacency_(space.adjacency()), rules_(rules), knots_(knots) {}

  /// Knots go down level by level, and within a level by vertex number.
  void place(Index vertex, int level) {
    describeStar(vertex, level);
    const OutwardCone<Dim> cone = outwardCone(normals_);
    const bool followsCreases = !creases_.empty() && level <= rules_.levelsOnCreases;
    const std::optional<Point<Dim>> line = lineToFollow(cone, followsCreases);
    Point<Dim> step = line ? Point<Dim>(*line * longestStep(*line)) : clearestStep(cone);
    if (followsCreases) {
      // A knot beside a crease rounds it off. At a bend that cannot be avoided, only kept very narrow.
      constexpr double widestRounding = 0.003;
      step *= std::min(1.0, widestRounding / sineToCreases(step));
    }
    if (line || followsCreases) step *= 1 - (level - 1.0) / rules_.levels;
    knots_[slot(vertex, level)] = mesh_.vertices[vertex] + step;
  }

 private:
  struct Knot {
    Index vertex;
    int level;
  };

  [[nodiscard]] bool leaves(const Point<Dim>& direction, double leastSine) const {
    return std::all_of(normals_.begin(), normals_.end(),
                       [&](const Point<Dim>& normal) { return normal.dot(direction) > leastSine; });
  }

  [[nodiscard]] double sineToCreases(const Point<Dim>& step) const {
    double largest = 1e-300;
    for (const Point<Dim>& crease : creases_) {
      largest = std::max(largest, (step.normalized() - crease.dot(step.normalized()) * crease).norm());
    }
    return largest;
  }

  [[nodiscard]] std::optional<Point<Dim>> lineToFollow(const OutwardCone<Dim>& cone,
                                                       bool followsCreases) const {
    std::optional<Point<Dim>> best;
    for (const double sign : {1, -1}) {
      for (const Point<Dim>& crease : creases_) {
        if (!followsCreases || !leaves(sign * crease, 0.05)) continue;
        if (!best || sineToCreases(crease) < sineToCreases(*best) - 1e-9) best = sign * crease;
      }
    }
    const bool isStraight = cone.opening > 1 - 1e-14;
    if (best || !(cone.opening == 0 || (rules_.followsEdges && isStraight))) return best;
    for (const Point<Dim>& rim : rims_) {
      if (leaves(rim, -1e-12)) return rim;
    }
    return std::nullopt;
  }

  [[nodiscard]] Point<Dim> clearestStep(const OutwardCone<Dim>& cone) const {
    Point<Dim> best = Point<Dim>::Zero();
    double bestClearance = 0;
    const auto consider = [&](const Point<Dim>& direction) {
      const Point<Dim> farthest = direction * longestStep(direction);
      // Shorter steps only help past planes that miss the vertex, which quadratics do not have.
      for (int shortening = 0; shortening < (rules_.levels > 1 ? 3 : 1); ++shortening) {
        const Point<Dim> step = farthest * (1 - 0.2 * shortening);
        const double clearance = clearanceOf(step, bestClearance);
        // The margin settles ties the same way whatever the rounding of the coordinates.
        if (clearance > bestClearance * 1.001) {
          best = step;
          bestClearance = clearance;
        }
      }
    };
    static const Points<Dim> directions = makeDirections<Dim>();
    for (const Point<Dim>& direction : directions) {
      if (normals_.empty()) {
        consider(direction);
      } else if (cone.opening > 0) {
        consider(cone.axis + 0.9 * cone.opening * direction);
        if (leaves(direction, 0.05)) consider(direction);
      }
    }
    return best;
  }

  [[nodiscard]] size_t slot(Index vertex, int level) const {
    return static_cast<size_t>(vertex) * rules_.levels + level - 1;
  }
  [[nodiscard]] Point<Dim> positionOfKnot(Knot knot) const {
    return knot.level == 0 ? mesh_.vertices[knot.vertex] : knots_[slot(knot.vertex, knot.level)];
  }

  void describeStar(Index vertex, int level) {
    slopes_.clear();
    normals_.clear();
    planes_.clear();
    creases_.clear();
    rims_.clear();
    for (const Index cell : adjacency_.stars[vertex]) {
      const SimplexForms<Dim> forms = barycentricForms<Dim>(mesh_.corners(cell), mesh_.vertices[vertex]);
      for (int side = 0; side <= Dim; ++side) {
        slopes_.push_back(forms[side].gradient);
        if (mesh_.cells[cell][side] == vertex) continue;
        const Index neighbour = adjacency_.neighbours[cell][side];
        if (neighbour == noIndex) normals_.push_back(-forms[side].gradient.normalized());
        if (neighbour < cell) addKnotPlanes(without(mesh_.cells[cell], side), {vertex, level});
        if (Dim == 3 || neighbour > cell) continue;
        const Index other = mesh_.cells[cell][3 - side - positionOf(mesh_.cells[cell], vertex)];
        const Point<Dim> direction = (mesh_.vertices[other] - mesh_.vertices[vertex]).normalized();
        if (neighbour == noIndex) rims_.push_back(direction);
        if (space_.isCrease({cell, side})) creases_.push_back(direction);
      }
    }
  }

  /// The planes through earlier knots that share a simplex spline of this facet with the new knot.
  void addKnotPlanes(const Facet<Dim>& facet, Knot added) {
    earlier_.clear();
    for (const Index vertex : facet) {
      for (int level = 0; level <= added.level; ++level) {
        const bool isPlaced = level < added.level || vertex < added.vertex;
        if (isPlaced && (vertex == added.vertex || level + added.level < rules_.levelSumBelow))
          earlier_.push_back({vertex, level});
      }
    }
    const auto addPlane = [&](const std::array<Knot, Dim>& through) {
      FacetCorners<Dim> corners;
      std::array<int, Dim> highest{};
      highest[positionOf(facet, added.vertex)] = added.level;
      for (int k = 0; k < Dim; ++k) {
        corners[k] = positionOfKnot(through[k]);
        int& level = highest[positionOf(facet, through[k].vertex)];
        level = std::max(level, through[k].level);
      }
      const Affine<Dim> plane = facetDeterminant<Dim>(corners, mesh_.vertices[added.vertex]);
      if (std::accumulate(highest.begin(), highest.end(), 0) < rules_.levelSumBelow &&
          !plane.gradient.isZero(0)) {
        planes_.push_back(plane.asDistance());
      }
    };
    for (size_t i = 0; i < earlier_.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        if constexpr (Dim == 2) {
          addPlane({earlier_[i], earlier_[j]});
        } else {
          for (size_t k = 0; k < j; ++k) addPlane({earlier_[i], earlier_[j], earlier_[k]});
        }
      }
    }
  }

  /// While each knot changes the barycentric coordinates of each cell by less than 1 in sum, the matrix of
  /// d_b is the identity plus one of norm below 1, so d_b > 0.
  [[nodiscard]] double longestStep(const Point<Dim>& direction) const {
    double largest = 0;
    for (size_t first = 0; first < slopes_.size(); first += Dim + 1) {
      double sum = 0;
      for (int k = 0; k <= Dim; ++k) sum += std::abs(slopes_[first + k].dot(direction));
      largest = std::max(largest, sum);
    }
    return rules_.reach / largest;
  }

  [[nodiscard]] double clearanceOf(const Point<Dim>& step, double toBeat) const {
    double least = infinity;
    for (const Affine<Dim>& plane : planes_) {
      least = std::min(least, std::abs(plane(step)));
      if (least <= toBeat) break;
    }
    return least;
  }

  const SplineSpace<Dim>& space_;
  const Mesh<Dim>& mesh_;
  const Adjacency<Dim>& adjacency_;
  KnotRules rules_;
  Points<Dim>& knots_;
  Points<Dim> slopes_;
  Points<Dim> normals_;
  Points<Dim> creases_;  ///< in 2D, the directions of the creases and of the boundary edges at the vertex
  Points<Dim> rims_;
  std::vector<Affine<Dim>> planes_;
  std::vector<Knot> earlier_;
};

}  // namespace

template <int Dim>
OutwardCone<Dim> outwardCone(const Points<Dim>& normals) {
  // The axis points to where the hull of the normals comes nearest to zero, which is on a face of at most
  // Dim.
  constexpr double narrowest = 1e-6;
  OutwardCone<Dim> widest;
  const Point<Dim> zero = Point<Dim>::Zero();
  const auto consider = [&](const Point<Dim>& direction) {
    const Point<Dim> axis = direction.normalized();
    double opening = 1;
    for (const Point<Dim>& normal : normals) opening = std::min(opening, normal.dot(axis));
    if (opening > std::max(widest.opening, narrowest)) widest = {axis, opening};
  };
  // Beyond this many facets, trying all their triples would take too long; the test above still sees them
  // all.
  const size_t count = std::min<size_t>(normals.size(), 24);
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      consider(normals[i] + normals[j]);
      if constexpr (Dim == 3) {
        for (size_t k = 0; k < j && j < i; ++k) {
          consider(nearestOnFacet(FacetCorners<3>{normals[i], normals[j], normals[k]}, zero));
        }
      }
    }
  }
  return widest;
}

template <int Dim>
Points<Dim> placeKnots(const SplineSpace<Dim>& space, const KnotRules& rules, const Progress& progress) {
  const Mesh<Dim>& mesh = space.mesh();
  Points<Dim> knots(mesh.vertices.size() * rules.levels);
  for (int level = 1; level <= rules.levels; ++level) {
    const auto placeRange = [&](Index begin, Index end) {
      KnotPlacer<Dim> placer(space, rules, knots);
      for (Index vertex = begin; vertex < end; ++vertex) placer.place(vertex, level);
    };
    constexpr Index grain = 128;
    const Progress step =
        progress.part((level - 1.0) / rules.levels, static_cast<double>(level) / rules.levels);
    // Knots of a low level must avoid those of their neighbours, so they go down in order.
    if (level + 1 == rules.levelSumBelow) {
      parallelRanges(mesh.vertexCount(), grain, step, placeRange);
      continue;
    }
    for (Index begin = 0; begin < mesh.vertexCount(); begin += grain) {
      step.report(static_cast<double>(begin) / mesh.vertexCount());
      placeRange(begin, std::min(begin + grain, mesh.vertexCount()));
    }
  }
  return knots;
}

template OutwardCone<2> outwardCone(const Points<2>&);
template OutwardCone<3> outwardCone(const Points<3>&);
template Points<2> placeKnots(const SplineSpace<2>&, const KnotRules&, const Progress&);
template Points<3> placeKnots(const SplineSpace<3>&, const KnotRules&, const Progress&);

}  // namespace simplex_splines
