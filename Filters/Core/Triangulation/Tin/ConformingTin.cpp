#include "Triangulation/Tin/ConformingTin.h"

#include <iomanip>

#include "Support/Error.h"
#include "Triangulation/Tin/FlatCells.h"
#include "Triangulation/Tin/SolidMesher.h"
#include "Triangulation/Tin/TinMeshing.h"

namespace simplex_splines {
namespace {

/// The snapping distances to try, as shares of the domain's size. The first lies above the rounding of
/// coordinates in single precision. Gaps of just about that width can leave a flat cell or a second layer of
/// faces, and a distance well away from it then helps.
constexpr std::array snapShares{1e-6, 3e-8, 1e-9, 1e-5};
/// A second layer over this share of the surfaces is not worth another attempt. Set by judgement.
constexpr double negligibleOverlap = 1e-5;
/// Nor is any second layer, if the mesh has more cells than this and so takes many seconds to make.
constexpr Index mostCellsToRetry = 500'000;

/// After so many rounds of adding the sites that miss the tolerance, all sites are taken.
constexpr int mostToleranceRounds = 50;

/// Applies the noise filter to the sites that lie on no surface, in the draft and for the mesher's later
/// drafts.
void filterOffSurfaces(SolidDraft& solid, SolidMesher& mesher) {
  Flags isFixed(solid.nodes.count());
  for (const auto& [a, b, c] : solid.draft.faces) isFixed[a] = isFixed[b] = isFixed[c] = 1;
  solid.nodes.filterNoise(solid.draft.cells, isFixed);
  mesher.nodes.measured = solid.nodes.measured;
  for (const Index site : mesher.sites) {
    if (!isFixed[site]) mesher.nodes.values.row(site) = solid.nodes.values.row(site);
  }
}

/// The worst site of each cell, of those that miss the goal and have not been chosen.
std::vector<Index> worstSitesOf(const SolidDraft& solid, const TinGoal& goal,
                                const std::vector<Index>& chosen) {
  const Interpolator<3> field({solid.nodes.points, solid.draft.cells});
  std::map<Cell<3>, std::pair<double, Index>> worstIn;
  for (const Index site : solid.draft.sites) {
    if (std::binary_search(chosen.begin(), chosen.end(), site)) continue;
    const Stencil<3> stencil = field.at(solid.nodes.points[site]);
    const double error =
        goal.ranges.miss(site, [&](int column) { return solid.nodes.mean(stencil, column); });
    if (error <= std::max(goal.tolerance, goal.rounding)) continue;
    auto& worst = worstIn[stencil.vertices];
    worst = std::max(worst, {error, site});
  }
  std::vector<Index> sites;
  sites.reserve(worstIn.size());
  for (const auto& [cell, worst] : worstIn) sites.push_back(worst.second);
  return sites;
}

/// Greedy insertion chooses sites without regard to the cuts. The vertices that those add change the field
/// around them, so sites are added, and the mesh is made again, until the goal is met.
SolidDraft meshToTolerance(const SolidMesher& mesher, double tolerance, const Progress& progress) {
  const TinGoal goal(mesher.nodes, mesher.sites, tolerance);
  std::vector<Index> chosen = sitesOf(
      mesher.nodes, segmentSolid(mesher.nodes, mesher.corners, mesher.sites, goal, progress.part(0, 0.3)));
  for (int round = 0;; ++round) {
    if (round == mostToleranceRounds) chosen = mesher.sites;
    std::sort(chosen.begin(), chosen.end());
    // The number of rounds is not known, so each gets a quarter of what is left of the bar.
    const double left = 0.7 * std::pow(0.75, round);
    SolidDraft solid = mesher.mesh(chosen, progress.part(1 - left, 1 - 0.75 * left));
    const std::vector<Index> missing = worstSitesOf(solid, goal, chosen);
    if (missing.empty()) {
      solid.draft.goal = goal;
      return solid;
    }
    chosen.insert(chosen.end(), missing.begin(), missing.end());
  }
}

SolidDraft meshAsAsked(SolidMesher& mesher, const TinOptions& options, const Progress& progress) {
  const double endOfWhole = options.tolerance ? (options.noiseFilter ? 0.3 : 0) : 1;
  if (endOfWhole > 0) {
    SolidDraft whole = mesher.mesh(mesher.sites, progress.part(0, endOfWhole));
    if (options.noiseFilter) filterOffSurfaces(whole, mesher);
    if (!options.tolerance) return whole;
  }
  return meshToTolerance(mesher, options.tolerance.value_or(0), progress.part(endOfWhole, 1));
}

}  // namespace

Tin<3> buildConformingTin(const TinInput<3>& input, const TinOptions& options, const Point<3>& axisScale,
                          const Progress& progress) {
  Point<3> trouble = Point<3>::Zero();
  std::optional<Tin<3>> best;
  for (const double snapShare : snapShares) {
    const Progress attempt = snapShare == snapShares[0] ? progress : progress.at(1);
    SolidMesher mesher(input, axisScale, snapShare, attempt.part(0, 0.2));
    if (mesher.sites.empty()) refuse(boundaryHoldsNoPoints);
    SolidDraft solid = meshAsAsked(mesher, options, attempt.part(0.2, 0.9));
    if (const std::optional<Point<3>> place = placeOfFlatCell(solid.nodes, solid.draft)) {
      trouble = *place;
      continue;
    }
    if (best && best->overlapShare <= solid.overlapShare) continue;
    best =
        finishTin(solid.nodes, std::move(solid.draft), attempt.part(0.9, 1), std::move(mesher.betweenSites));
    best->axisScale = axisScale;
    if (solid.overlapShare <= negligibleOverlap) break;
    best->overlapShare = solid.overlapShare;
    if (best->mesh.cellCount() > mostCellsToRetry) break;
  }
  if (best) return std::move(*best);
  refuse("The surfaces and points near (", std::setprecision(9), trouble.x(), ", ", trouble.y(), ", ",
         trouble.z(), ") lie too close together to be told apart. Merge them, or move them apart there.");
}

}  // namespace simplex_splines
