#include "Interrogation/SampledSummary.h"

#include "Geometry/Quadrature.h"
#include "Geometry/Trimmer.h"

namespace simplex_splines {
namespace {

/// A triangle within one cell of the model's mesh, with the results of sampling the value on it. Side 0
/// refers to the minimum of the value, and side 1 to the minimum of its negative, so that one search finds
/// both extremes.
struct Tile {
  Corners<2> corners;
  Index cell = noIndex;
  double integral = 0;
  std::array<double, 3> atCorners{};
  std::array<double, 2> extremes{infinity, infinity};  ///< the least sample for each side
  std::array<Point<2>, 2> extremePlaces{Point<2>::Zero(), Point<2>::Zero()};

  [[nodiscard]] double area() const { return determinant<2>(corners) / 2; }
  /// The difference between the largest and the smallest sample.
  [[nodiscard]] double spread() const { return -extremes[1] - extremes[0]; }
  /// An estimate of how low the side's true minimum may be, since it can lie between the samples.
  [[nodiscard]] double reach(int side) const { return extremes[side] - spread() / 2; }
};

/// Trims the model's cells to the domain and the region, and triangulates them. The tiles are not yet
/// sampled.
std::vector<Tile> tilesOf(const DomainModel<2>& model, const std::optional<Domain<2>>& region,
                          const Progress& progress) {
  const Trimmer<2> toDomain(model.domain());
  std::optional<Trimmer<2>> toRegion;
  if (region) toRegion.emplace(*region);
  std::vector<Tile> tiles;
  for (Index cell = 0; cell < model.mesh().cellCount(); ++cell) {
    if (cell % 4096 == 0) progress.report(static_cast<double>(cell) / model.mesh().cellCount());
    const Corners<2> corners = model.mesh().corners(cell);
    if (!(determinant<2>(corners) > 0)) continue;
    std::vector<Polytope<2>> parts = toDomain.trim(corners);
    if (toRegion && !parts.empty()) parts = toRegion->trim(corners, std::move(parts));
    for (const Polytope<2>& part : parts) {
      for (const Corners<2>& triangle : part.simplices()) tiles.push_back({triangle, cell});
    }
  }
  return tiles;
}

class TileSampler {
 public:
  TileSampler(const DomainModel<2>& model, int component, double datum)
      : model_(model), component_(component), datum_(datum) {}

  /// Samples the value at the triangle's corners and quadrature points.
  [[nodiscard]] Tile sampled(const Corners<2>& corners, Index cell) const {
    Points<2> points(corners.begin(), corners.end());
    for (const auto& node : rule_) points.push_back(node.in(corners));
    std::vector<Jet<2, 0>> jets(points.size() * model_.componentCount());
    model_.jetsAt(points.data(), std::vector<Index>(points.size(), cell).data(), countOf(points),
                  jets.data());
    Tile tile{corners, cell};
    for (size_t k = 0; k < points.size(); ++k) {
      const double value = jets[component_ * points.size() + k].value();
      if (k < 3) tile.atCorners[k] = value;
      if (k >= 3) tile.integral += rule_[k - 3].weight * value * tile.area();
      for (const auto& [side, height] : {std::pair{0, value}, {1, -value}}) {
        if (height < tile.extremes[side])
          std::tie(tile.extremes[side], tile.extremePlaces[side]) = std::pair{height, points[k]};
      }
    }
    return tile;
  }

  /// Adds the tile's integrals to `sum`. It quarters the tile recursively while that changes the mean value
  /// by more than the tolerance `allowed`, or while the datum's contour may cross it. Both have a limit on
  /// the depth or the size.
  void addIntegrals(const Tile& tile, double allowed, Summary::Integrals& sum, int depth = 1) const {
    const std::array<Tile, 4> parts = quartersOf(tile);
    const double finer = parts[0].integral + parts[1].integral + parts[2].integral + parts[3].integral;
    const bool isRough = std::abs(finer - tile.integral) > allowed * tile.area() && depth < 5;
    for (const Tile& part : parts) {
      const bool mayCross = part.reach(0) < datum_ && part.reach(1) < -datum_ && part.spread() > allowed;
      if (isRough || (mayCross && (depth < 3 || longestEdge(part.corners) > 1.0 / 512))) {
        addIntegrals(part, 2 * allowed, sum, depth + 1);
        continue;
      }
      const double excess = part.integral - datum_ * part.area();
      const double above = std::max({0.0, excess, mayCross ? integralAbove(part) : 0});
      sum = {sum.integral + part.integral, sum.above + above, sum.below + (above - excess)};
    }
  }

  /// Returns the tile with the lowest sample for the side: 0 for the minimum, 1 for the maximum. Tiles that
  /// might hold a still lower value are quartered and sampled again, the most promising first.
  [[nodiscard]] Tile extremeTile(std::vector<Tile> tiles, int side) const {
    const auto isLower = [side](const Tile& a, const Tile& b) { return a.extremes[side] < b.extremes[side]; };
    Tile best = tiles[0];
    for (int depth = 0; depth < 30 && !tiles.empty(); ++depth) {
      std::stable_sort(tiles.begin(), tiles.end(), isLower);
      best = std::min(best, tiles[0], isLower);
      std::vector<Tile> finer;
      for (const Tile& tile : tiles) {
        if (tile.reach(side) >= best.extremes[side] || finer.size() >= 1000) continue;
        for (const Tile& part : quartersOf(tile)) finer.push_back(part);
      }
      tiles = std::move(finer);
    }
    return best;
  }

 private:
  [[nodiscard]] std::array<Tile, 4> quartersOf(const Tile& tile) const {
    const auto& [a, b, c] = tile.corners;
    const Corners<2> middles{(b + c) / 2, (c + a) / 2, (a + b) / 2};
    return {sampled({a, middles[2], middles[1]}, tile.cell), sampled({b, middles[0], middles[2]}, tile.cell),
            sampled({c, middles[1], middles[0]}, tile.cell), sampled(middles, tile.cell)};
  }

  /// The integral of value - datum over the part of the tile above the datum, with the contour taken as
  /// straight. The integrand vanishes on the true contour, so the error is of second order in the distance
  /// between the two.
  [[nodiscard]] double integralAbove(const Tile& tile) const {
    Points<2> polygon;
    for (int k = 0; k < 3; ++k) {
      const double from = tile.atCorners[k] - datum_;
      const double to = tile.atCorners[(k + 1) % 3] - datum_;
      if (from >= 0) polygon.push_back(tile.corners[k]);
      if ((from >= 0) != (to >= 0))
        polygon.emplace_back((from * tile.corners[(k + 1) % 3] - to * tile.corners[k]) / (from - to));
    }
    double amount = 0;
    for (size_t k = 2; k < polygon.size(); ++k) {
      const Tile part = sampled({polygon[0], polygon[k - 1], polygon[k]}, tile.cell);
      amount += part.integral - datum_ * part.area();
    }
    return amount;
  }

  const DomainModel<2>& model_;
  int component_;
  double datum_;
  std::vector<QuadraturePoint<3>> rule_ = simplexQuadrature<3>(7);
};

Summary summariseTiles(const DomainModel<2>& model, const TileSampler& sampler, std::vector<Tile> tiles,
                       const Progress& progress) {
  parallelRanges(countOf(tiles), 64, progress.part(0, 0.2), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) tiles[k] = sampler.sampled(tiles[k].corners, tiles[k].cell);
  });
  Summary summary;
  for (const auto& [side, extreme] : {std::pair{0, &summary.minimum}, {1, &summary.maximum}}) {
    const Tile tile = sampler.extremeTile(tiles, side);
    const double value = side == 0 ? tile.extremes[0] : -tile.extremes[1];
    const Point<2> place = model.frame().toUser(tile.extremePlaces[side]);
    *extreme = {value,
                {place.x(), place.y(), model.quantity().isHeight ? value : model.quantity().planeHeight}};
  }
  const double allowed =
      1e-8 * (summary.maximum.value - summary.minimum.value) + 1e-13 * std::abs(summary.maximum.value);
  std::vector<Summary::Integrals> amounts(tiles.size());
  parallelRanges(countOf(tiles), 16, progress.part(0.2, 1), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) sampler.addIntegrals(tiles[k], allowed, amounts[k]);
  });
  // This converts an area from model coordinates to the user's.
  const double unit = 1 / model.frame().scale.prod();
  for (size_t k = 0; k < tiles.size(); ++k) {
    summary.measure += unit * tiles[k].area();
    summary.fit.integral += unit * amounts[k].integral;
    summary.fit.above += unit * amounts[k].above;
    summary.fit.below += unit * amounts[k].below;
  }
  return summary;
}

}  // namespace

std::vector<Summary> summariseBySampling(const DomainModel<2>& model, std::optional<Mesh<2>> region,
                                         double datum, const Progress& progress) {
  if (model.quantity().isPosition) {
    refuse(
        "The model is a surface in space, not a value over x and y. For its area, apply Integrate Variables ",
        "to the Surface port.");
  }
  checkDatum(datum);
  const std::optional<Domain<2>> within = regionIn(model.frame(), std::move(region));
  const std::vector<Tile> tiles = tilesOf(model, within, progress.part(0, 0.2));
  if (tiles.empty()) refuseDisjointRegion();
  std::vector<Summary> summaries(model.componentCount());
  for (int c = 0; c < countOf(summaries); ++c) {
    const Progress step =
        progress.part(0.2, 1).part(1.0 * c / countOf(summaries), (c + 1.0) / countOf(summaries));
    summaries[c] = summariseTiles(model, TileSampler(model, c, datum), tiles, step);
  }
  return summaries;
}

}  // namespace simplex_splines
