#include "Fitting/Detail/CutWindowFit.h"
#include <Eigen/SparseCore>
#include "Fitting/Detail/WindowFit.h"

namespace simplex_splines {
namespace {

using WindowRows = Eigen::SparseMatrix<double, Eigen::RowMajor, Index>;

/// Numbers the pieces of the supports of a window's B-splines.
template <int Dim>
class CutUnknowns {
 public:
  using Member = typename MeshPieces<Dim>::Member;

  CutUnknowns(const NodeRange<Dim>& nodes, const LatticeBasis<Dim>& basis, const MeshPieces<Dim>& pieces) {
    nodes.forEach([&](const Node<Dim>& node) {
      const Index count = pieces.appendPiecesIn(basis.boxOf(basis.supportOf({node, node})), members_);
      firstMembers_.push_back(countOf(members_));
      firstUnknowns_.push_back(firstUnknowns_.back() + count);
    });
  }

  [[nodiscard]] Index count() const { return firstUnknowns_.back(); }
  /// The unknowns of a node run from its first up to the first of the next.
  [[nodiscard]] Index firstOf(Index node) const { return firstUnknowns_[node]; }
  [[nodiscard]] Span<Member> membersOf(Index node) const {
    return {members_.data() + firstMembers_[node], members_.data() + firstMembers_[node + 1]};
  }
  /// The node's unknown that acts in a cell of the mesh, or noIndex.
  [[nodiscard]] Index in(Index meshCell, Index node) const {
    for (const Member& member : membersOf(node)) {
      if (member.cell == meshCell) return firstOf(node) + member.piece;
    }
    return noIndex;
  }

 private:
  std::vector<Member> members_;
  std::vector<Index> firstMembers_{0};
  std::vector<Index> firstUnknowns_{0};
};

/// Unknowns of neighbouring nodes are joined if they act in a common cell of the mesh.
template <int Dim>
WindowRows laplacianOf(const CutUnknowns<Dim>& unknowns, const NodeRange<Dim>& nodes) {
  std::vector<Eigen::Triplet<double, Index>> entries;
  std::vector<std::pair<Index, Index>> edges;
  nodes.forEach([&](const Node<Dim>& node) {
    const Index place = nodes.placeOf(node);
    edges.clear();
    for (int axis = 0; axis < Dim; ++axis) {
      if (node[axis] == nodes.last[axis]) continue;
      for (const auto& member : unknowns.membersOf(place)) {
        const std::pair edge{unknowns.firstOf(place) + member.piece,
                             unknowns.in(member.cell, place + nodes.stride(axis))};
        if (edge.second != noIndex && positionOf(edges, edge) == countOf(edges)) edges.push_back(edge);
      }
    }
    for (const auto& [a, b] : edges)
      entries.insert(entries.end(), {{a, a, 1}, {b, b, 1}, {a, b, -1}, {b, a, -1}});
  });
  WindowRows laplacian(unknowns.count(), unknowns.count());
  laplacian.setFromTriplets(entries.begin(), entries.end());
  return laplacian;
}

/// The effect of each unknown at each bin, in standard deviations of the bin's misfit.
template <int Dim>
WindowRows designOf(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                    const LocalVariances& variances, const CutUnknowns<Dim>& unknowns) {
  WindowRows design(countOf(window.bins), unknowns.count());
  withLatticeDegree(basis.degree, [&](auto degree) {
    for (Index i = 0; i < countOf(window.bins); ++i) {
      const Bin<Dim>& bin = window.bins[i];
      const double root = std::sqrt(variances.precisions[i]);
      design.startVec(i);
      Footprint<Dim, degree>(basis.inCells(bin.position))
          .forEachIn(window.nodes, [&](Index node, double value) {
            const Index unknown = unknowns.in(bin.meshCell, node);
            if (unknown != noIndex) design.insertBack(i, unknown) = root * value * variances.amplitudes[node];
          });
    }
  });
  design.finalize();
  return design;
}

}  // namespace

template <int Dim>
Eigen::ArrayXd fitCutWindow(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                            const LocalVariances& variances, double tension, const MeshPieces<Dim>& pieces,
                            std::vector<Copy<Dim>>& copies) {
  const CutUnknowns<Dim> unknowns(window.nodes, basis, pieces);
  const WindowRows laplacian = laplacianOf(unknowns, window.nodes);
  const WindowRows design = designOf(window, basis, variances, unknowns);
  Eigen::VectorXd residuals = variances.precisions.sqrt();
  for (Index i = 0; i < countOf(window.bins); ++i) residuals[i] *= window.bins[i].residual;

  const double scale = precisionScale(Dim, tension);
  const Eigen::ArrayXd neighbours = Eigen::VectorXd(laplacian.diagonal());
  const Eigen::ArrayXd ofData = design.cwiseAbs2().transpose() * Eigen::VectorXd::Ones(design.rows());
  Eigen::VectorXd halfway;
  const auto multiply = [&](const Eigen::ArrayXd& vector, Eigen::ArrayXd& product) {
    halfway = scale * (laplacian * vector.matrix() + tension * vector.matrix());
    product = laplacian * halfway + pullToZero * halfway + design.transpose() * (design * vector.matrix());
  };
  const Eigen::ArrayXd solution = conjugateGradients(
      multiply, 1 / (ofData + scale * ((neighbours + tension) * (neighbours + pullToZero) + neighbours)),
      design.transpose() * residuals, windowConvergence);

  Eigen::ArrayXd coefficients = Eigen::ArrayXd::Zero(variances.amplitudes.size());
  window.tile.within(window.nodes).forEach([&](const Node<Dim>& node) {
    const Index place = window.nodes.placeOf(node);
    const Index first = unknowns.firstOf(place);
    const bool isWhole = unknowns.firstOf(place + 1) == first + 1;
    for (const auto& member : unknowns.membersOf(place)) {
      const double coefficient = variances.amplitudes[place] * solution[first + member.piece];
      if (isWhole) coefficients[place] = coefficient;
      if (!isWhole && coefficient != 0) copies.push_back({node, member.cell, coefficient});
    }
  });
  return coefficients;
}

template Eigen::ArrayXd fitCutWindow(const Window<2>&, const LatticeBasis<2>&, const LocalVariances&, double,
                                     const MeshPieces<2>&, std::vector<Copy<2>>&);
template Eigen::ArrayXd fitCutWindow(const Window<3>&, const LatticeBasis<3>&, const LocalVariances&, double,
                                     const MeshPieces<3>&, std::vector<Copy<3>>&);

}  // namespace simplex_splines
