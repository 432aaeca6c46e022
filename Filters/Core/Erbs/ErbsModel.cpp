#include "Erbs/ErbsModel.h"

#include "Erbs/ErbsPatches.h"
#include "Model/RecordGeometry.h"

namespace simplex_splines {

ErbsModel::ErbsModel(Quantity quantity, const Frame<2>& frame, const std::shared_ptr<const Domain<2>>& domain)
    : JetSourceAdapter(std::move(quantity), frame, domain, {domain, &domain->mesh()}) {}

ErbsModel::ErbsModel(Quantity quantity, const Frame<2>& frame, ErbsTin tin, Blending blending)
    : ErbsModel(std::move(quantity), frame,
                std::make_shared<Domain<2>>(std::move(tin.mesh), frame.tolerance())) {
  blending_ = blending;
  breaklines_ = std::move(tin.breaklines);
  values_ = std::move(tin.values);
  cornerGradients_ = std::move(tin.cornerGradients);
  if (cornerGradients_.size() > 0) return;
  const Adjacency<2> adjacency(mesh());
  farCorners_.assign(mesh().cells.size(), {noIndex, noIndex, noIndex});
  for (const auto [cell, side] : innerSides(adjacency)) {
    if (hasEdge(breaklines_[cell], side)) continue;
    const Index neighbour = adjacency.neighbours[cell][side];
    const int otherSide = positionOf(adjacency.neighbours[neighbour], cell);
    farCorners_[cell][side] = mesh().cells[neighbour][otherSide];
    farCorners_[neighbour][otherSide] = mesh().cells[cell][side];
  }
}

template <int Order>
void ErbsModel::blendAt(const Point<2>& u, Index cell, Jet<2, Order>* jets, size_t stride) const {
  const Corners<2> corners = mesh().corners(cell);
  const JetTriple<Order> here = barycentricJets<Order>(corners, u);
  const JetTriple<Order> weights = erbsWeights(blending_, corners, here);
  std::array<PairPatch<Order>, 3> pairs;
  for (int k = 0; k < 3 && !farCorners_.empty(); ++k) {
    if (farCorners_[cell][k] != noIndex) pairs[k] = {corners, here, k, mesh().vertices[farCorners_[cell][k]]};
  }
  for (int component = 0; component < componentCount(); ++component) {
    // Heights are taken relative to the corner with the largest barycentric coordinate. The surface then
    // passes exactly through the vertices, and a large common height costs no accuracy.
    const auto isLess = [](const Jet<2, Order>& a, const Jet<2, Order>& b) { return a.value() < b.value(); };
    const auto nearest = std::max_element(here.begin(), here.end(), isLess) - here.begin();
    const double base = values_(mesh().cells[cell][nearest], component);
    std::array<double, 3> heights{};
    // The weights sum to 1, so the blend is the triangle's plane plus the patches' weighted deviations from
    // it.
    Jet<2, Order> sum;
    for (int k = 0; k < 3; ++k) {
      heights[k] = values_(mesh().cells[cell][k], component) - base;
      sum.addScaled(here[k], heights[k]);
    }
    if (farCorners_.empty()) {
      std::array<Point<2>, 3> gradients;
      for (int k = 0; k < 3; ++k) gradients[k] = cornerGradients_.row(3 * cell + k).segment<2>(2 * component);
      sum = sum + HermitePatches(corners, heights, gradients)
                      .rest(here, weights, breaklines_[cell], blending_ == Blending::AngleRatio);
    }
    for (int k = 0; k < 3 && !farCorners_.empty(); ++k) {
      if (farCorners_[cell][k] == noIndex) continue;
      const double plane =
          std::inner_product(heights.begin(), heights.end(), pairs[k].farCoordinates.begin(), 0.0);
      sum.addScaled(weights[k] * pairs[k].farWeight, values_(farCorners_[cell][k], component) - base - plane);
    }
    sum.entries[0] += base;
    jets[component * stride] = sum;
  }
}

template <int Order>
void ErbsModel::evaluateJets(const Point<2>* points, const Index* cells, Index count,
                             Jet<2, Order>* jets) const {
  for (Index i = 0; i < count; ++i) {
    if (cells[i] != noIndex) blendAt(points[i], cells[i], jets + i, count);
  }
}

void ErbsModel::writeDefinition(ModelRecord& record) const {
  record.entries["Kind"] = {1, std::string("ERBS")};
  record.entries["Blending"] = {1, std::vector<Index>{static_cast<Index>(blending_)}};
  writeFrame(record, frame());
  writeMesh(record, "Domain", mesh());
  record.entries["BreaklineEdges"] = {1, breaklines_};
  writeCoefficients(record, "Coefficients", values_);
  if (cornerGradients_.size() > 0) writeCoefficients(record, "CornerGradients", cornerGradients_);
}

std::unique_ptr<Model> readErbsModel(const ModelRecord& record, const Quantity& quantity) {
  const auto blending = record.single<Index>("Blending");
  if (blending < 0 || blending > 2) ModelRecord::damaged("its blending is ", blending);
  const Frame<2> frame = readFrame<2>(record);
  ErbsTin tin{readMesh<2>(record, "Domain"), record.table<Index>("BreaklineEdges", 1), {}, {}};
  if (tin.breaklines.size() != tin.mesh.cells.size())
    ModelRecord::damaged("BreaklineEdges has the wrong length");
  for (Index cell = 0; cell < tin.mesh.cellCount(); ++cell) {
    if (!(tin.mesh.volume(cell) > 0)) ModelRecord::damaged("a triangle is flat or folded");
    if (tin.breaklines[cell] < 0 || tin.breaklines[cell] > 7)
      ModelRecord::damaged("BreaklineEdges holds a number out of range");
  }
  tin.values = readCoefficients(record, "Coefficients", tin.mesh.vertexCount());
  if (record.entries.count("CornerGradients") != 0) {
    tin.cornerGradients = readCoefficients(record, "CornerGradients", 3 * tin.mesh.cellCount());
    if (tin.cornerGradients.cols() != 2 * tin.values.cols())
      ModelRecord::damaged("CornerGradients has the wrong number of components");
  }
  return reportingDamage([&] {
    return std::make_unique<ErbsModel>(quantity, frame, std::move(tin), static_cast<Blending>(blending));
  });
}

template void ErbsModel::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 0>*) const;
template void ErbsModel::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 1>*) const;
template void ErbsModel::evaluateJets(const Point<2>*, const Index*, Index, Jet<2, 2>*) const;

}  // namespace simplex_splines
