#include "Hierarchical/TensorPatches.h"

#include <map>
#include <set>

#include "Hierarchical/Borders.h"

namespace simplex_splines {
namespace {

/// The knot lines along u and v. Each is given by its index on the deepest level, so that lines of different
/// levels can be compared exactly.
using KnotLines = std::array<std::vector<int>, 2>;

int finestLine(int index, int level) { return index << (Quadtree::deepestLevel - level); }

/// The blossoms of the four uniform cubic B-splines on the interval [0, 1], whose knots are the integers from
/// -3 to 4, by de Boor's algorithm.
std::array<double, 4> cubicBlossoms(const std::array<double, 3>& arguments) {
  std::array<double, 4> weights{1, 0, 0, 0};
  for (int degree = 1; degree <= 3; ++degree) {
    for (int k = degree - 1; k >= 0; --k) {
      const double share = (arguments[degree - 1] + degree - 1 - k) / degree;
      weights[k + 1] += share * weights[k];
      weights[k] *= 1 - share;
    }
  }
  return weights;
}

/// Computes one control point of the patch with these knot lines. It is the blossom of any polynomial piece
/// within the support of its B-spline, evaluated at that B-spline's three inner knots.
Point<3> controlPointAt(const HierarchicalModel& model, const KnotLines& lines,
                        const std::array<int, 2>& index) {
  const HierarchicalSpline& spline = model.spline();
  const Quadtree& tree = spline.space().tree();
  std::array<std::array<int, 3>, 2> inner{};
  std::array<int, 2> within{};
  for (int axis = 0; axis < 2; ++axis) {
    const int last = countOf(lines[axis]) - 1;
    auto& [before, middle, after] = inner[axis];
    for (int k = 0; k < 3; ++k) inner[axis][k] = lines[axis][std::clamp(index[axis] + k - 2, 0, last)];
    // The piece is taken from the wider of the two intervals beside the middle knot. That keeps the blossom's
    // arguments near the piece, and so limits rounding errors.
    within[axis] = middle - before > after - middle || middle == lines[axis][last] ? middle - 1 : middle;
  }
  const Index leaf =
      spline.space().leafAt(tree.boxOf({Quadtree::deepestLevel, within[0], within[1]}).center());
  const GridPlace& square = spline.space().leaves()[leaf];
  std::array<std::array<double, 4>, 2> weights{};
  Point<2> abscissa = tree.knot(square);
  for (int axis = 0; axis < 2; ++axis) {
    std::array<double, 3> arguments{};
    for (int k = 0; k < 3; ++k) {
      arguments[k] = std::ldexp(inner[axis][k], square.level - Quadtree::deepestLevel) -
                     (axis == 0 ? square.i : square.j);
      abscissa[axis] += arguments[k] * tree.spacing(square.level) / 3;
    }
    weights[axis] = cubicBlossoms(arguments);
  }
  Point<3> point = Point<3>::Zero();
  if (!model.quantity().isPosition) point.head<2>() = model.frame().toUser(abscissa);
  for (int k = 0; k < HierarchicalSpace::nodesPerLeaf; ++k) {
    for (int c = 0; c < spline.componentCount(); ++c) {
      point[3 - spline.componentCount() + c] +=
          weights[0][k % 4] * weights[1][k / 4] * spline.nodeValue(spline.space().nodesOf(leaf)[k], c);
    }
  }
  return point;
}

TensorPatch patchOver(const HierarchicalModel& model, const Box<2>& domainBounds, const KnotLines& lines) {
  if (!model.quantity().isPosition && model.componentCount() != 1)
    refuse("A value of ", model.componentCount(), " components is no surface. Fit one component.");
  TensorPatch patch;
  for (int axis = 0; axis < 2; ++axis) {
    for (int k = -3; k < countOf(lines[axis]) + 3; ++k) {
      const int line = lines[axis][std::clamp(k, 0, countOf(lines[axis]) - 1)];
      const double place = model.spline().space().tree().knot({Quadtree::deepestLevel, line, line})[axis];
      patch.knots[axis].push_back((place - domainBounds.min()[axis]) / domainBounds.sizes()[axis]);
    }
  }
  const int width = countOf(lines[0]) + 2;
  patch.controlPoints.resize(width * (lines[1].size() + 2));
  parallelEach(countOf(patch.controlPoints), [&](Index k) {
    patch.controlPoints[k] = controlPointAt(model, lines, {k % width, k / width});
  });
  return patch;
}

}  // namespace

TensorPatch wholePatch(const HierarchicalModel& model) {
  std::array<std::set<int>, 2> found;
  for (const GridPlace& leaf : model.spline().space().leaves()) {
    found[0].insert({finestLine(leaf.i, leaf.level), finestLine(leaf.i + 1, leaf.level)});
    found[1].insert({finestLine(leaf.j, leaf.level), finestLine(leaf.j + 1, leaf.level)});
  }
  if (const size_t count = (found[0].size() + 2) * (found[1].size() + 2); count > 2'000'000)
    refuse("One surface would have ", count,
           " control points; the limit is 2 million. Set Layout to Patches.");
  return patchOver(model, boundsOf(model.domain().mesh().vertices),
                   {{{found[0].begin(), found[0].end()}, {found[1].begin(), found[1].end()}}});
}

std::vector<TensorPatch> levelPatches(const HierarchicalModel& model) {
  const Box<2> domainBounds = boundsOf(model.domain().mesh().vertices);
  std::set<GridPlace> left;
  for (const Index leaf : model.leavesInDomain()) left.insert(model.spline().space().leaves()[leaf]);
  std::vector<TensorPatch> patches;
  while (!left.empty()) {
    // Each rectangle starts at the first remaining leaf, and grows greedily along u and then along v.
    const GridPlace corner = *left.begin();
    int width = 0;
    while (left.count(corner.moved(width, 0)) != 0) ++width;
    const auto takeRow = [&](int row) {
      for (int k = 0; k < width; ++k) {
        if (left.count(corner.moved(k, row)) == 0) return false;
      }
      for (int k = 0; k < width; ++k) left.erase(corner.moved(k, row));
      return true;
    };
    int height = 0;
    while (takeRow(height)) ++height;
    KnotLines lines;
    for (int k = 0; k <= width; ++k) lines[0].push_back(finestLine(corner.i + k, corner.level));
    for (int k = 0; k <= height; ++k) lines[1].push_back(finestLine(corner.j + k, corner.level));
    patches.push_back(patchOver(model, domainBounds, lines));
  }
  return patches;
}

std::vector<TrimRings> trimRingsOf(const Domain<2>& domain) {
  const Mesh<2>& mesh = domain.mesh();
  const Box<2> box = boundsOf(mesh.vertices);
  const Adjacency<2> adjacency(mesh);
  const std::vector<Index> partOf = labelComponents(adjacency, Flags(mesh.cells.size(), 1));
  std::map<Index, std::vector<Facet<2>>> edgesOfPart;
  for (const auto [cell, side] : boundarySides(adjacency))
    edgesOfPart[partOf[cell]].push_back(outwardFacet<2>(mesh.cells[cell], side));
  std::vector<TrimRings> parts;
  for (const auto& [part, edges] : edgesOfPart) {
    std::vector<Border> borders = joinIntoBorders(edges);
    std::swap(borders.front(), borders[outlineAmong(borders, mesh.vertices)]);
    TrimRings& rings = parts.emplace_back();
    for (const Border& border : borders) {
      Points<2>& ring = rings.emplace_back();
      for (const Index vertex : border)
        ring.emplace_back((mesh.vertices[vertex] - box.min()).cwiseQuotient(box.sizes()));
    }
  }
  return parts;
}

}  // namespace simplex_splines
