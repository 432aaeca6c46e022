#include "Faults/FaultLayout.h"

#include <map>
#include "Geometry/Welding.h"
#include "Support/DisjointSets.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement. Shares are of the longest side of the domain.

/// A rim is judged in stretches of at most this share, at these places along each.
constexpr double stretchShare = 0.02;
constexpr std::array<double, 3> placesAlongStretch{0.5, 0.1, 0.9};
/// A seal has this many times the width of its crack as its radius, and at least the second number.
constexpr double sealRadiusInWidths = 1.5;
constexpr double leastSealRadius = 1e-6;
/// Another surface faces a rim if the direction to it has at most the first cosine with the rim, and at least
/// the second with the way outwards. That passes over the rim's own surface.
constexpr double mostCosineAlongRim = 0.7;
constexpr double leastCosineOutwards = -0.2;
/// A fault is drawn on by this share, which takes it past the overhang of the first mesh.
template <int Dim>
constexpr double continuationShare = Dim == 2 ? 0.2 : 1;
/// Larger model coordinates would leave a fault's position within the domain to rounding.
constexpr double farthestVertex = 1e6;

/// Without repeated vertices, and without facets that are repeated or have no area.
template <int Dim>
FaultMesh<Dim> weldedFaults(const FaultMesh<Dim>& given, double tolerance) {
  const std::vector<Index> first = firstAtPosition(given.vertices, tolerance);
  FaultMesh<Dim> welded{given.vertices, {}};
  for (Facet<Dim> facet : given.facets) {
    for (Index& vertex : facet) vertex = first[vertex];
    facet = sorted(facet);
    FacetCorners<Dim> corners;
    for (int k = 0; k < Dim; ++k) corners[k] = given.vertices[facet[k]];
    if (facetNormal<Dim>(corners).norm() > tolerance * std::pow(longestEdge(corners), Dim - 2))
      welded.facets.push_back(facet);
  }
  std::sort(welded.facets.begin(), welded.facets.end());
  welded.facets.erase(std::unique(welded.facets.begin(), welded.facets.end()), welded.facets.end());
  return welded;
}

template <int Dim>
class RimSorter {
 public:
  RimSorter(const FaultMesh<Dim>& given, const Domain<Dim>& domain)
      : domain_(domain),
        whole_(weldedFaults(given, domain.tolerance()), {}),
        mesh_(whole_.mesh()),
        reach_(boundsOf(domain.mesh().vertices)),
        extent_(reach_.sizes().maxCoeff()),
        widestCrack_(widestCrackIn(domain)),
        faults_(countOf(mesh_.facets)) {
    reach_ = grown(reach_, extent_ / 2);
  }

  std::shared_ptr<const FaultSet<Dim>> layOut(const Progress& progress) && {
    for (const std::vector<CellSide>& ridge : ridgesOf<Dim>(mesh_.facets)) {
      for (const CellSide side : ridge) faults_.join(ridge[0].cell, side.cell);
      if (ridge.size() == 1) addStretchesOf(ridge[0]);
    }
    constexpr Index grainSize = 64;
    parallelRanges(countOf(stretches_), grainSize, progress, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) measureCrack(stretches_[i]);
    });

    std::vector<Seal<Dim>> seals;
    std::vector<Stretch> inner;
    std::vector<Stretch> outer;
    for (const Stretch& stretch : stretches_) {
      if (stretch.neighbour != noIndex) faults_.join(stretch.facet, stretch.neighbour);
      const std::array<Point<Dim>, 2> ends = endsOf(stretch);
      const bool isOuter = !domain_.contains(ends[0] + widestCrack_ * stretch.outwards) &&
                           !domain_.contains(ends[1] + widestCrack_ * stretch.outwards);
      // A continuation starts from points within a facet's edge, so rounding leaves a crack there too.
      if (Dim == 3 && (stretch.neighbour != noIndex || isOuter))
        seals.push_back({ends, std::max(leastSealRadius, sealRadiusInWidths * stretch.crackWidth)});
      if (!stretch.isSealed) (isOuter ? outer : inner).push_back(stretch);
    }
    std::vector<FaultTip<Dim>> tips = tipsAt(inner);
    drawOn(outer, progress.at(1));
    FaultMesh<Dim> near = withinReach();
    if (near.facets.empty()) return nullptr;
    return std::make_shared<FaultSet<Dim>>(std::move(near), std::move(seals), std::move(tips));
  }

 private:
  struct Stretch {
    std::array<Index, 2> ends;
    Index facet;
    Point<Dim> outwards;
    Index neighbour = noIndex;  ///< a facet across a crack, if there is one
    double crackWidth = 0;
    bool isSealed = false;  ///< all along
  };

  [[nodiscard]] std::array<Point<Dim>, 2> endsOf(const Stretch& stretch) const {
    return {mesh_.vertices[stretch.ends[0]], mesh_.vertices[stretch.ends[1]]};
  }

  Index addVertex(const Point<Dim>& p) {
    mesh_.vertices.push_back(p);
    return countOf(mesh_.vertices) - 1;
  }

  void addStretchesOf(CellSide rim) {
    const auto ids = without(mesh_.facets[rim.cell], rim.side);
    const std::array<Point<Dim>, 2> ends{mesh_.vertices[ids.front()], mesh_.vertices[ids.back()]};
    const Point<Dim> along = (ends[1] - ends[0]).normalized();
    Point<Dim> outwards = ends[0] - mesh_.vertices[mesh_.facets[rim.cell][rim.side]];
    outwards = (outwards - outwards.dot(along) * along).normalized();

    std::vector<Affine<Dim>> walls;
    for (int axis = 0; axis < Dim; ++axis) {
      walls.push_back({Point<Dim>::Unit(axis), -reach_.min()[axis]});
      walls.push_back({-Point<Dim>::Unit(axis), reach_.max()[axis]});
    }
    const auto near = clippedSegment(ends, walls);
    if (!near) return;
    const auto [from, to] = *near;
    const int count = 1 + static_cast<int>((to - from).norm() / (stretchShare * extent_));
    Index start = from == ends[0] ? ids.front() : addVertex(from);
    for (int i = 1; i <= count; ++i) {
      const Index end = i == count && to == ends[1] ? ids.back() : addVertex(from + (to - from) * i / count);
      stretches_.push_back({{std::exchange(start, end), end}, rim.cell, outwards});
    }
  }

  void measureCrack(Stretch& stretch) const {
    const auto [from, to] = endsOf(stretch);
    const Point<Dim> along = (to - from).normalized();
    stretch.isSealed = Dim == 3;
    for (size_t k = 0; Dim == 3 && k < placesAlongStretch.size(); ++k) {
      const Point<Dim> p = from + placesAlongStretch[k] * (to - from);
      double width = infinity;
      whole_.facets().anyWithin(p, widestCrack_, [&](Index other) {
        const Point<Dim> way = nearestOnFacet(whole_.facets().facets()[other], p) - p;
        const double distance = way.norm();
        const bool faces = distance < leastSealRadius / sealRadiusInWidths ||
                           (std::abs(way.dot(along)) <= mostCosineAlongRim * distance &&
                            way.dot(stretch.outwards) >= leastCosineOutwards * distance);
        if (other != stretch.facet && faces && distance < width) {
          width = distance;
          stretch.neighbour = other;
        }
        return false;
      });
      if (std::isfinite(width)) stretch.crackWidth = std::max(stretch.crackWidth, width);
      stretch.isSealed = stretch.isSealed && std::isfinite(width);
    }
  }

  std::vector<FaultTip<Dim>> tipsAt(const std::vector<Stretch>& stretches) {
    std::vector<Box<Dim>> boxes(mesh_.facets.size());
    for (Index facet = 0; facet < countOf(boxes); ++facet)
      boxes[faults_.find(facet)].extend(boundsOf(whole_.facets().facets()[facet]));
    std::vector<FaultTip<Dim>> tips;
    tips.reserve(stretches.size());
    for (const Stretch& stretch : stretches) {
      const double size = boxes[faults_.find(stretch.facet)].diagonal().norm();
      tips.push_back({endsOf(stretch), stretch.outwards, std::min(size, extent_)});
    }
    return tips;
  }

  /// The continuation of a fault from one vertex of its rim.
  struct Ray {
    Point<Dim> direction = Point<Dim>::Zero();
    double length = 0;
    Index end = noIndex;
  };

  [[nodiscard]] bool entersDomain(const FacetCorners<Dim>& facet) const {
    // The domain tests simplices, so the facet is given a little thickness.
    constexpr double thickness = 1e-4;
    Corners<Dim> simplex;
    std::copy(facet.begin(), facet.end(), simplex.begin());
    simplex[Dim] = centroid(facet) + thickness * longestEdge(facet) * facetNormal<Dim>(facet).normalized();
    return determinant<Dim>(simplex) > 0 && domain_.boundaryMeets(simplex, 0);
  }

  /// Adds a strip of facets beyond these stretches, as wide as it can be without entering the domain.
  void drawOn(const std::vector<Stretch>& stretches, const Progress& progress) {
    std::map<Index, Ray> rays;
    for (const Stretch& stretch : stretches) {
      for (const Index vertex : stretch.ends) rays[vertex].direction += stretch.outwards;
    }
    for (auto& [vertex, ray] : rays) ray = {ray.direction.normalized(), continuationShare<Dim> * extent_};

    for (const Stretch& stretch : stretches) {
      progress.report(0);
      const std::array<Ray*, 2> own{&rays[stretch.ends[0]], &rays[stretch.ends[1]]};
      const auto at = [&](int k, double length) -> Point<Dim> {
        return mesh_.vertices[stretch.ends[k]] + length * own[k]->direction;
      };
      const auto enters = [&](double length) {
        const double start = 2 * widestCrack_;
        if constexpr (Dim == 2) {
          return entersDomain({at(0, start), at(0, length)});
        } else {
          return entersDomain({at(0, start), at(1, start), at(1, length)}) ||
                 entersDomain({at(0, start), at(1, length), at(0, length)});
        }
      };
      double length = continuationShare<Dim> * extent_;
      while (length > 4 * widestCrack_ && enters(length)) length /= 2;
      for (Ray* ray : own) ray->length = std::min(ray->length, length);
    }

    for (auto& [vertex, ray] : rays) ray.end = addVertex(mesh_.vertices[vertex] + ray.length * ray.direction);
    for (const Stretch& stretch : stretches) {
      const auto [a, b] = stretch.ends;
      if constexpr (Dim == 2) {
        mesh_.facets.push_back({a, rays[a].end});
      } else {
        mesh_.facets.push_back({a, b, rays[b].end});
        mesh_.facets.push_back({a, rays[b].end, rays[a].end});
      }
    }
  }

  [[nodiscard]] FaultMesh<Dim> withinReach() const {
    FaultMesh<Dim> near;
    Renumbering numbers(mesh_.vertices.size());
    for (Facet<Dim> facet : mesh_.facets) {
      FacetCorners<Dim> corners;
      for (int k = 0; k < Dim; ++k) corners[k] = mesh_.vertices[facet[k]];
      if (!reach_.intersects(boundsOf(corners)) || facetNormal<Dim>(corners).isZero(0)) continue;
      if (longestEdge(corners) > farthestVertex)
        refuse("A fault is over a million times as large as the domain. Clip it to the region of the data.");
      for (Index& vertex : facet) vertex = numbers(vertex);
      near.facets.push_back(facet);
    }
    for (const Index vertex : numbers.sources()) near.vertices.push_back(mesh_.vertices[vertex]);
    return near;
  }

  const Domain<Dim>& domain_;
  FaultSet<Dim> whole_;  ///< as given
  FaultMesh<Dim> mesh_;  ///< with what is added here
  Box<Dim> reach_;       ///< no cell of a mesh lies outside it
  double extent_;
  double widestCrack_;
  DisjointSets faults_;  ///< groups the facets that hang together
  std::vector<Stretch> stretches_;
};

}  // namespace

template <int Dim>
std::shared_ptr<const FaultSet<Dim>> layOutFaults(const FaultMesh<Dim>& given, const Domain<Dim>& domain,
                                                  const Progress& progress) {
  return RimSorter<Dim>(given, domain).layOut(progress);
}

template std::shared_ptr<const FaultSet<2>> layOutFaults(const FaultMesh<2>&, const Domain<2>&,
                                                         const Progress&);
template std::shared_ptr<const FaultSet<3>> layOutFaults(const FaultMesh<3>&, const Domain<3>&,
                                                         const Progress&);

}  // namespace simplex_splines
