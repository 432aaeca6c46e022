#include "Splines/Dms/CutSpace.h"

#include "Splines/Dms/FacetForm.h"
#include "Splines/Dms/ThinSimplices.h"
#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

using IndexLists = std::vector<std::vector<Index>>;

/// For each cell, the basis functions that are not zero on it, in rising order. Above degree 2 the lists have
/// a few too many.
template <int Dim>
IndexLists functionsOnCells(const DmsSpace<Dim>& space, const Progress& progress) {
  const Mesh<Dim>& mesh = space.mesh();
  const auto form = space.degree() > 2 ? std::make_unique<FacetForm<Dim>>(space, progress.at(0)) : nullptr;
  IndexLists lists(mesh.cells.size());
  constexpr Index grainSize = 64;
  parallelRanges(mesh.cellCount(), grainSize, progress, [&](Index begin, Index end) {
    std::vector<ThinSimplex<Dim>> thin;
    for (Index cell = begin; cell < end; ++cell) {
      std::vector<Index> list(space.coefficientsOf(cell).begin(), space.coefficientsOf(cell).end());
      // A correction involves the functions of the facet's two cells that have knots at one of its vertices.
      const auto addThoseAt = [&](Index vertex, const std::array<Index, 2>& cells) {
        for (const Index other : cells) {
          const int corner = positionOf(mesh.cells[other], vertex);
          for (int k = 0; k < space.lattice().nodesPerCell(); ++k) {
            if (space.lattice().indices()[k][corner] > 0) list.push_back(space.coefficientsOf(other)[k]);
          }
        }
      };
      findThinSimplices(space, cell, thin);
      for (const ThinSimplex<Dim>& simplex : thin)
        addThoseAt(simplex.vertex, {simplex.nearCell, simplex.farCell});
      for (const Index facet : form ? form->facetsOver(cell) : Span<Index>()) {
        const std::array<Index, 2>& cells = form->facet(facet).cells;
        for (const Index vertex : mesh.cells[cells[0]]) {
          if (positionOf(mesh.cells[cells[1]], vertex) <= Dim) addThoseAt(vertex, cells);
        }
      }
      std::sort(list.begin(), list.end());
      lists[cell].assign(list.begin(), std::unique(list.begin(), list.end()));
    }
  });
  return lists;
}

/// A "use" is one basis function on one piece of a cell. Uses that are linked share a coefficient.
template <int Dim>
class SupportSplitter {
 public:
  SupportSplitter(const DmsSpace<Dim>& whole, const CellPieces<Dim>& pieces, IndexLists functions)
      : whole_(whole), pieces_(pieces), functions_(std::move(functions)), firstUse_{0} {
    for (Index cell = 0; cell < whole.mesh().cellCount(); ++cell) {
      cellOf_.resize(pieces.firstOfCell[cell + 1], cell);
      while (firstUse_.size() <= cellOf_.size())
        firstUse_.push_back(firstUse_.back() + countOf(functions_[cell]));
    }
  }

  /// For each piece, the further coefficients that act on it.
  IndexLists addedOnPieces(std::vector<Index>& originalsOfAdded) const {
    DisjointSets uses = linkedUses();
    std::vector<Index> coefficientOf(firstUse_.back(), noIndex);
    // A function keeps its own number on a piece of one of its own cells.
    Flags isNumbered(whole_.coefficientCount());
    for (Index cell = 0; cell < whole_.mesh().cellCount(); ++cell) {
      for (const Index function : whole_.coefficientsOf(cell)) {
        if (std::exchange(isNumbered[function], 1)) continue;
        coefficientOf[uses.find(firstUse_[pieces_.firstOfCell[cell]] +
                                positionOf(functions_[cell], function))] = function;
      }
    }
    IndexLists added(pieces_.count());
    for (Index piece = 0; piece < pieces_.count(); ++piece) {
      const std::vector<Index>& functions = functions_[cellOf_[piece]];
      for (Index k = 0; k < countOf(functions); ++k) {
        Index& coefficient = coefficientOf[uses.find(firstUse_[piece] + k)];
        if (coefficient == noIndex) {
          coefficient = whole_.coefficientCount() + countOf(originalsOfAdded);
          originalsOfAdded.push_back(functions[k]);
        }
        if (coefficient != functions[k]) added[piece].push_back(coefficient);
      }
    }
    return added;
  }

 private:
  [[nodiscard]] DisjointSets linkedUses() const {
    DisjointSets uses(firstUse_.back());
    for (const Link& link : pieces_.links) {
      const std::vector<Index>& own = functions_[cellOf_[link.side.cell]];
      const std::vector<Index>& other = functions_[cellOf_[link.other]];
      for (Index i = 0, j = 0; i < countOf(own); ++i) {
        while (j < countOf(other) && other[j] < own[i]) ++j;
        if (j < countOf(other) && other[j] == own[i])
          uses.join(firstUse_[link.side.cell] + i, firstUse_[link.other] + j);
      }
    }
    return uses;
  }

  const DmsSpace<Dim>& whole_;
  const CellPieces<Dim>& pieces_;
  IndexLists functions_;
  std::vector<Index> cellOf_;    ///< of each piece
  std::vector<Index> firstUse_;  ///< likewise, and the number of all uses at the end
};

std::vector<Link> linksBetweenCopies(std::vector<Link> links, const std::vector<Index>& copyOfPiece) {
  for (Link& link : links) link = {{copyOfPiece[link.side.cell], link.side.side}, copyOfPiece[link.other]};
  const auto keyOf = [](const Link& link) { return std::pair(link.side.cell, link.other); };
  std::sort(links.begin(), links.end(), [&](const Link& a, const Link& b) { return keyOf(a) < keyOf(b); });
  links.erase(std::unique(links.begin(), links.end(),
                          [&](const Link& a, const Link& b) { return keyOf(a) == keyOf(b); }),
              links.end());
  return links;
}

}  // namespace

template <int Dim>
std::shared_ptr<const DmsSpace<Dim>> cutByFaults(const DmsSpace<Dim>& whole,
                                                 std::shared_ptr<const FaultSet<Dim>> faults,
                                                 const Progress& progress) {
  const Index cellCount = whole.mesh().cellCount();
  const CellPieces<Dim> pieces =
      findCellPieces(whole.mesh(), whole.adjacency(), *faults, progress.part(0, 0.6));
  CoefficientCopies copies;
  const IndexLists added = SupportSplitter<Dim>(whole, pieces, functionsOnCells(whole, progress.part(0.6, 1)))
                               .addedOnPieces(copies.originalsOfAdded);

  // Pieces of a cell that have the same coefficients are one copy of it.
  const auto cuts = std::make_shared<CutCells<Dim>>();
  std::vector<Index> copyOfPiece(pieces.count());
  std::vector<Index> pieceOfCopy(pieces.firstOfCell.begin(), pieces.firstOfCell.end() - 1);
  Flags isCut(cellCount);
  for (Index cell = 0; cell < cellCount; ++cell) {
    const Index first = pieces.firstOfCell[cell];
    copyOfPiece[first] = cell;
    for (Index piece = first + 1; piece < pieces.firstOfCell[cell + 1]; ++piece) {
      const auto same = std::find(added.begin() + first, added.begin() + piece, added[piece]) - added.begin();
      copyOfPiece[piece] = same < piece ? copyOfPiece[same] : countOf(pieceOfCopy);
      if (same < piece) continue;
      pieceOfCopy.push_back(piece);
      cuts->originalsOfAdded.push_back(cell);
      isCut[cell] = 1;
    }
  }
  cuts->faults = std::move(faults);
  cuts->witnesses = Groups<Witness<Dim>>(cellCount, [&](const auto& add) {
    for (Index cell = 0; cell < cellCount; ++cell) {
      if (!isCut[cell]) continue;
      for (const auto& [place, piece] : pieces.witnesses[cell]) add(cell, {place, copyOfPiece[piece]});
    }
  });
  cuts->findNearbyFaults(whole.mesh());
  cuts->isMasked.resize(pieceOfCopy.size());
  cuts->links = linksBetweenCopies(pieces.links, copyOfPiece);
  copies.addedIn = Groups<>(countOf(pieceOfCopy), [&](const auto& add) {
    for (Index copy = 0; copy < countOf(pieceOfCopy); ++copy) {
      for (const Index coefficient : added[pieceOfCopy[copy]]) add(copy, coefficient);
    }
  });
  return std::make_shared<DmsSpace<Dim>>(whole, cuts, std::move(copies));
}

template std::shared_ptr<const DmsSpace<2>> cutByFaults(const DmsSpace<2>&,
                                                        std::shared_ptr<const FaultSet<2>>, const Progress&);
template std::shared_ptr<const DmsSpace<3>> cutByFaults(const DmsSpace<3>&,
                                                        std::shared_ptr<const FaultSet<3>>, const Progress&);

}  // namespace simplex_splines
