#include "Splines/Knots.h"

#include <boost/math/constants/constants.hpp>
#include <optional>

#include "Geometry/OutwardCone.h"

namespace simplex_splines {
namespace {

/// The candidate directions for a knot: evenly spread unit vectors, in 3D on a Fibonacci spiral.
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

/// Places one knot at a time. A "step" is the vector from a vertex to its knot.
template <int Dim>
class KnotPlacer {
 public:
  KnotPlacer(const SplineSpace<Dim>& space, const KnotRules& rules, Points<Dim>& knots)
      : space_(space), mesh_(space.mesh()), adjacency_(space.adjacency()), rules_(rules), knots_(knots) {}

  /// The knots to be avoided must be in place: those of lower levels, and those of this level at vertices
  /// with lower numbers.
  void place(Index vertex, int level) {
    describeStar(vertex, level);
    const OutwardCone<Dim> cone = outwardCone(normals_);
    const bool followsCreases = !creases_.empty() && level <= rules_.levelsOnCreases;
    const std::optional<Point<Dim>> line = lineToFollow(cone, followsCreases);
    Point<Dim> step = line ? Point<Dim>(*line * longestStep(*line)) : clearestStep(cone);
    if (followsCreases) {
      // A knot off the line of a crease rounds the crease. At a bend no knot can lie on both lines, so the
      // step is shortened until its distance from each is at most this share of the full step.
      constexpr double widestRounding = 0.003;
      step *= std::min(1.0, widestRounding / sineToCreases(step));
    }
    // Knots on the same line must not coincide, so each level takes a shorter step than the one before.
    if (line || followsCreases) step *= 1 - (level - 1.0) / rules_.levels;
    knots_[slot(vertex, level)] = mesh_.vertices[vertex] + step;
  }

 private:
  struct Knot {
    Index vertex;
    int level;
  };

  /// Whether the unit vector points out through every boundary facet at the vertex, at an angle whose sine
  /// exceeds `leastSine`. At an inner vertex this is always true.
  [[nodiscard]] bool leaves(const Point<Dim>& direction, double leastSine) const {
    return std::all_of(normals_.begin(), normals_.end(),
                       [&](const Point<Dim>& normal) { return normal.dot(direction) > leastSine; });
  }

  /// The largest sine of the angle between the step and a crease. It is never 0, so that it can be a divisor.
  [[nodiscard]] double sineToCreases(const Point<Dim>& step) const {
    double largest = 1e-300;
    for (const Point<Dim>& crease : creases_) {
      largest = std::max(largest, (step.normalized() - crease.dot(step.normalized()) * crease).norm());
    }
    return largest;
  }

  /// The direction of the line on which the knot must lie, if there is one. The first choice is the crease
  /// that deviates least from the others at the vertex and, on the boundary, leads outside. The second is a
  /// boundary edge, where no direction leads outside (the tip of a fault) or the rules ask to follow a
  /// straight boundary.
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
    for (const Point<Dim>& rim : boundaryDirections_) {
      if (leaves(rim, -1e-12)) return rim;
    }
    return std::nullopt;
  }

  /// Of the candidate steps, the one that ends farthest from the nearest knot plane. At a boundary vertex
  /// only steps that lead outside are candidates. Returns zero if no step is clear of the planes.
  [[nodiscard]] Point<Dim> clearestStep(const OutwardCone<Dim>& cone) const {
    Point<Dim> best = Point<Dim>::Zero();
    double bestClearance = 0;
    const auto consider = [&](const Point<Dim>& direction) {
      const Point<Dim> farthest = direction * longestStep(direction);
      // The distance from a plane through the vertex grows with the step, so a shorter step can only help
      // with planes that miss the vertex. Quadratic DMS splines have none of those.
      for (int shortening = 0; shortening < (rules_.levels > 1 ? 3 : 1); ++shortening) {
        const Point<Dim> step = farthest * (1 - 0.2 * shortening);
        const double clearance = clearanceOf(step, bestClearance);
        // A candidate must win by a margin, so that rounding in the coordinates does not decide ties.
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

  /// Collects the constraints on the knot from the star of the vertex, that is, from the cells around it.
  void describeStar(Index vertex, int level) {
    slopes_.clear();
    normals_.clear();
    planes_.clear();
    creases_.clear();
    boundaryDirections_.clear();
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
        if (neighbour == noIndex) boundaryDirections_.push_back(direction);
        if (space_.isCrease({cell, side})) creases_.push_back(direction);
      }
    }
  }

  /// Collects the planes that the new knot must avoid: those through knots that are already placed and that
  /// share a simplex spline of this facet with it.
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

  /// The largest multiple of `direction` that the reach allows. The DMS basis is non-negative if d_b, the
  /// determinant of one knot from each corner of a cell, is positive for every choice b. In barycentric
  /// coordinates its matrix is the identity plus the knots' steps. While each step sums to less than 1 in
  /// absolute value, that perturbation has a norm below 1, so d_b > 0.
  [[nodiscard]] double longestStep(const Point<Dim>& direction) const {
    double largest = 0;
    for (size_t first = 0; first < slopes_.size(); first += Dim + 1) {
      double sum = 0;
      for (int k = 0; k <= Dim; ++k) sum += std::abs(slopes_[first + k].dot(direction));
      largest = std::max(largest, sum);
    }
    return rules_.reach / largest;
  }

  /// The distance from the end of the step to the nearest knot plane. It stops early once the result cannot
  /// exceed `toBeat`.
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
  Points<Dim> slopes_;   ///< the gradients of the barycentric coordinates, Dim + 1 for each cell of the star
  Points<Dim> normals_;  ///< the outward unit normals of the boundary facets at the vertex
  Points<Dim> creases_;  ///< in 2D, the unit directions of the creases at the vertex
  Points<Dim> boundaryDirections_;   ///< in 2D, the unit directions of the boundary edges at the vertex
  std::vector<Affine<Dim>> planes_;  ///< the signed distances from the knot planes, as functions of the step
  std::vector<Knot> earlier_;
};

}  // namespace

template <int Dim>
Points<Dim> placeKnots(const SplineSpace<Dim>& space, const KnotRules& rules, const Progress& progress) {
  const Mesh<Dim>& mesh = space.mesh();
  Points<Dim> knots(mesh.vertices.size() * rules.levels);
  for (int level = 1; level <= rules.levels; ++level) {
    const auto placeRange = [&](Index begin, Index end) {
      KnotPlacer<Dim> placer(space, rules, knots);
      for (Index vertex = begin; vertex < end; ++vertex) placer.place(vertex, level);
    };
    constexpr Index grainSize = 128;
    const Progress step =
        progress.part((level - 1.0) / rules.levels, static_cast<double>(level) / rules.levels);
    // At this level a knot shares no spline with its neighbours' knots above level 0, so the vertices are
    // independent. At any other level it must avoid those knots, so the vertices take their turns in order.
    if (level + 1 == rules.levelSumBelow) {
      parallelRanges(mesh.vertexCount(), grainSize, step, placeRange);
      continue;
    }
    for (Index begin = 0; begin < mesh.vertexCount(); begin += grainSize) {
      step.report(static_cast<double>(begin) / mesh.vertexCount());
      placeRange(begin, std::min(begin + grainSize, mesh.vertexCount()));
    }
  }
  return knots;
}

template Points<2> placeKnots(const SplineSpace<2>&, const KnotRules&, const Progress&);
template Points<3> placeKnots(const SplineSpace<3>&, const KnotRules&, const Progress&);

}  // namespace simplex_splines
