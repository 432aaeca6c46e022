#include "Fitting/FaultBlocks.h"

#include "Faults/FaultLayout.h"
#include "Geometry/RandomPlaces.h"
#include "Splines/Dms/DmsSpace.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// So many places give the share of the masked blocks to a few tenths of a percent.
constexpr size_t placesForMaskedShare = 20'000;
/// A fault always loses its jump near a tip. Beyond this share of all faults the user is told. Set by
/// judgement.
constexpr double noticeableShareWithoutJump = 0.3;

/// Surfaces that overlap a little, or fit badly, enclose slivers as thin as their cracks. Those are no
/// blocks. Without witnesses of their own, their points go to a side next to them.
template <int Dim>
void dissolveMaskedSlivers(CutCells<Dim>& cuts, const std::vector<Index>& blockOf,
                           const Domain<Dim>& domain) {
  // A witness stands in the middle of its piece.
  const double thinnest = widestCrackIn(domain) / 4;
  Flags isThick(blockOf.size());
  for (Index cell = 0; cell < cuts.originalCount(); ++cell) {
    if (cuts.witnesses[cell].empty()) isThick[blockOf[cell]] = 1;
    for (const auto& [place, copy] : cuts.witnesses[cell]) {
      if (!cuts.isMasked[copy] || !cuts.faults->facets().passesWithin(place, thinnest))
        isThick[blockOf[copy]] = 1;
    }
  }
  cuts.witnesses = Groups<Witness<Dim>>(cuts.originalCount(), [&](const auto& add) {
    for (Index cell = 0; cell < cuts.originalCount(); ++cell) {
      const Span<Witness<Dim>> own = cuts.witnesses[cell];
      const auto stays = [&](const Witness<Dim>& witness) { return isThick[blockOf[witness.of]] != 0; };
      const bool keepsAll = std::none_of(own.begin(), own.end(), stays);
      for (const Witness<Dim>& witness : own) {
        if (keepsAll || stays(witness)) add(cell, witness);
      }
    }
  });
}

template <int Dim>
DroppedParts maskedPartsOf(const SplineSpace<Dim>& space, const std::vector<Index>& blockOf,
                           const Domain<Dim>& domain, const Frame<Dim>& frame) {
  const CutCells<Dim>& cuts = *space.cuts();
  Points<Dim> places = randomPlacesIn(domain, placesForMaskedShare);
  std::vector<Index> cells = locateAll(places, space, domain);
  const Index randomCount = countOf(places);
  // The witnesses find the blocks that are too small for that.
  for (Index cell = 0; cell < cuts.originalCount(); ++cell) {
    for (const auto& [place, copy] : cuts.witnesses[cell]) {
      if (!cuts.isMasked[copy] || !domain.contains(place)) continue;
      places.push_back(place);
      cells.push_back(copy);
    }
  }
  DroppedParts masked;
  std::vector<Index> hits(blockOf.size());
  Index most = 0;
  for (Index i = 0; i < countOf(places); ++i) {
    if (!cuts.isMasked[cells[i]]) continue;
    Index& own = hits[blockOf[cells[i]]];
    if (own++ == 0) ++masked.count;
    if (i < randomCount) masked.share += 1.0 / randomCount;
    if (own <= most || (i >= randomCount && most > 0)) continue;
    most = own;
    masked.placeInLargest.head<Dim>() = frame.toUser(places[i]);
  }
  return masked;
}

/// Of the faults' area within the domain, the share that has the same copy of a cell on both sides. Nothing
/// if there is no such area.
template <int Dim>
std::optional<double> shareWithoutJump(const SplineSpace<Dim>& space, const Domain<Dim>& domain) {
  if (space.cuts() == nullptr) return std::nullopt;
  const FaultSet<Dim>& faults = *space.cuts()->faults;
  // Far above rounding, and far below the size of a cell.
  constexpr double aside = 1e-7;
  std::vector<double> areas;
  Points<Dim> sides;
  for (Index cell = 0; cell < space.originalCellCount(); ++cell) {
    for (const auto& [facet, corners] : faults.partsIn(space.mesh().corners(cell), domain.tolerance())) {
      const Point<Dim> p = centroid(corners);
      const Point<Dim> step = aside * facetNormal<Dim>(faults.facets().facets()[facet]).normalized();
      if (measureOf(corners) == 0 || !domain.contains(p + step) || !domain.contains(p - step)) continue;
      areas.push_back(measureOf(corners));
      sides.insert(sides.end(), {p + step, p - step});
    }
  }
  if (areas.empty()) return std::nullopt;
  const std::vector<Index> cells = locateAll(sides, space, domain);
  double without = 0;
  for (size_t i = 0; i < areas.size(); ++i) without += cells[2 * i] == cells[2 * i + 1] ? areas[i] : 0;
  return without / std::accumulate(areas.begin(), areas.end(), 0.0);
}

}  // namespace

template <int Dim>
SharedSpace<Dim> reviewFaultBlocks(const MeshFit<Dim>& fit, const FitSetup<Dim>& setup,
                                   FitResult<Dim>& result) {
  const Domain<Dim>& domain = *fit.problem().domain;
  result.faultShareWithoutJump = shareWithoutJump(*fit.space(), domain);
  if (!result.faultShareWithoutJump) {
    if (setup.hasFaultSurfaces())
      result.warnings.emplace_back(
          "No fault passes through the domain. Is the Faults input in the same coordinates, with z the same "
          "way up?");
  } else if (*result.faultShareWithoutJump > noticeableShareWithoutJump) {
    result.warnings.push_back(
        joinText("The field does not jump on ", std::round(100 * *result.faultShareWithoutJump),
                 "% of the faults' ", Dim == 2 ? "length" : "area",
                 ": the throw dies out within about two cells of where a fault ends, or has a hole. Extend "
                 "the faults or "
                 "close their holes, or set Refinement to Fixed with a small CellSize."));
  }
  // In 2D such a block has the trend, whether or not the mesh follows the faults.
  if (Dim == 2 || fit.space()->cuts() == nullptr) return fit.space();
  const auto& space = dynamic_cast<const DmsSpace<Dim>&>(*fit.space());

  const auto cuts = std::make_shared<CutCells<Dim>>(*space.cuts());
  const std::vector<Index> blockOf = cuts->blocks();
  Flags isMeasured(blockOf.size());
  for (size_t copy = 0; copy < blockOf.size(); ++copy) {
    if (result.cellPointCounts[copy] > 0) isMeasured[blockOf[copy]] = 1;
  }
  for (size_t copy = 0; copy < blockOf.size(); ++copy) cuts->isMasked[copy] = !isMeasured[blockOf[copy]];
  dissolveMaskedSlivers(*cuts, blockOf, domain);
  const auto masked = std::make_shared<DmsSpace<Dim>>(space, cuts, space.copies());
  result.maskedBlocks = maskedPartsOf(*masked, blockOf, domain, setup.frame);
  return masked;
}

template SharedSpace<2> reviewFaultBlocks(const MeshFit<2>&, const FitSetup<2>&, FitResult<2>&);
template SharedSpace<3> reviewFaultBlocks(const MeshFit<3>&, const FitSetup<3>&, FitResult<3>&);

}  // namespace simplex_splines
