#include "Hierarchical/HierarchicalModel.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {
namespace {

Quadtree readQuadtree(const ModelRecord& record) {
  const Points<2> origin = readPoints<2>(record, "GridOrigin", 1e3);
  const auto spacing = record.single<double>("GridSpacing");
  const std::vector<Index>& size = record.table<Index>("GridSize", 2);
  const auto isSize = [](Index count) { return count >= 1 && count <= Quadtree::widestGrid; };
  if (origin.size() != 1 || !(spacing >= 1e-3 && spacing <= 1e3) || size.size() != 2 || !isSize(size[0]) ||
      !isSize(size[1])) {
    ModelRecord::damaged("GridOrigin, GridSpacing and GridSize give no grid");
  }
  Quadtree tree(origin[0], spacing, {size[0], size[1]});
  if (record.entries.count("SplitSquares") == 0) return tree;
  const std::vector<Index>& numbers = record.table<Index>("SplitSquares", 3);
  for (size_t first = 0; first < numbers.size(); first += 3) {
    const GridPlace square{numbers[first], numbers[first + 1], numbers[first + 2]};
    if (square.level < 0 || square.level >= Quadtree::deepestLevel || !tree.isInGrid(square) ||
        !tree.has(square)) {
      ModelRecord::damaged("SplitSquares names a square that does not exist");
    }
    tree.split(square);
  }
  return tree;
}

}  // namespace

HierarchicalModel::HierarchicalModel(Quantity quantity, const Frame<2>& frame,
                                     std::shared_ptr<const Domain<2>> domain, HierarchicalSpline spline)
    : JetSourceAdapter(std::move(quantity), frame, std::move(domain),
                       std::make_shared<Mesh<2>>(spline.space().tree().triangles())),
      spline_(std::move(spline)),
      leafOfCell_(mesh().cells.size()) {
  parallelEach(mesh().cellCount(), [&](Index cell) {
    leafOfCell_[cell] = spline_.space().leafAt(centroid(mesh().corners(cell)));
  });
}

std::vector<Index> HierarchicalModel::leavesInDomain() const {
  Flags isMet(spline_.space().leaves().size());
  for (Index cell = 0; cell < mesh().cellCount(); ++cell) {
    if (!isMet[leafOfCell_[cell]] && domain().overlaps(mesh().corners(cell))) isMet[leafOfCell_[cell]] = 1;
  }
  std::vector<Index> leaves;
  for (Index leaf = 0; leaf < countOf(isMet); ++leaf) {
    if (isMet[leaf]) leaves.push_back(leaf);
  }
  return leaves;
}

template <int Order>
void HierarchicalModel::evaluateJets(const Point<2>* points, const Index* cells, Index count,
                                     Jet<2, Order>* jets) const {
  for (Index i = 0; i < count; ++i) {
    if (cells[i] != noIndex) spline_.evaluate(leafOfCell_[cells[i]], points[i], jets + i, count);
  }
}

void HierarchicalModel::writeDefinition(ModelRecord& record) const {
  const Quadtree& tree = spline_.space().tree();
  record.entries["Kind"] = {1, std::string("HierarchicalBSpline")};
  writeFrame(record, frame());
  writeMesh(record, "Domain", domain().mesh());
  writePoints<2>(record, "GridOrigin", {tree.knot({})});
  record.entries["GridSpacing"] = {1, std::vector<double>{tree.spacing(0)}};
  record.entries["GridSize"] = {2, std::vector<Index>{tree.size()[0], tree.size()[1]}};
  std::vector<Index> numbers;
  for (const GridPlace& square : tree.splitSquares())
    numbers.insert(numbers.end(), {square.level, square.i, square.j});
  if (!numbers.empty()) record.entries["SplitSquares"] = {3, std::move(numbers)};
  writeCoefficients(record, "Coefficients", spline_.coefficients());
}

std::unique_ptr<Model> readHierarchicalModel(const ModelRecord& record, const Quantity& quantity) {
  const Frame<2> frame = readFrame<2>(record);
  const auto space = std::make_shared<HierarchicalSpace>(readQuadtree(record));
  HierarchicalSpline spline(space, readCoefficients(record, "Coefficients", space->coefficientCount()));
  Mesh<2> region = readMesh<2>(record, "Domain");
  if (!space->tree().bounds().contains(boundsOf(region.vertices)))
    ModelRecord::damaged("its grid does not cover its domain");
  if (!(region.volume() > 0)) ModelRecord::damaged("its domain has no area");
  return reportingDamage([&] {
    return std::make_unique<HierarchicalModel>(
        quantity, frame, std::make_shared<Domain<2>>(std::move(region), frame.tolerance()),
        std::move(spline));
  });
}

template void HierarchicalModel::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 0>*) const;
template void HierarchicalModel::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 1>*) const;
template void HierarchicalModel::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 2>*) const;

}  // namespace simplex_splines
