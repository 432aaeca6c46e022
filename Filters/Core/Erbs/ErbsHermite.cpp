#include "Erbs/ErbsHermite.h"

#include "Erbs/LocalQuadratics.h"
#include "Erbs/SliverCutting.h"

namespace simplex_splines {
namespace {

/// Between two contours that are given as breaklines, nothing tells how the ground bends, and the quadratic
/// through their vertices would be a dome even where it is a cone. So a sector whose triangles have all their
/// corners on breaklines takes the mean of those triangles' gradients, weighted by area.
void straightenBetweenBreaklines(const ErbsTin& tin, const SubMesh<2>& sectors, const Groups<>& stars,
                                 LocalQuadratics& quadratics) {
  Flags isOnBreakline(tin.mesh.vertices.size());
  for (Index cell = 0; cell < tin.mesh.cellCount(); ++cell) {
    for (int side = 0; side < 3; ++side) {
      if (!hasEdge(tin.breaklines[cell], side)) continue;
      for (const Index end : without(tin.mesh.cells[cell], side)) isOnBreakline[end] = 1;
    }
  }
  const auto spansBreaklines = [&](Index cell) {
    const auto& [a, b, c] = tin.mesh.cells[cell];
    return isOnBreakline[a] && isOnBreakline[b] && isOnBreakline[c];
  };
  for (Index sector = 0; sector < sectors.mesh.vertexCount(); ++sector) {
    if (!std::all_of(stars[sector].begin(), stars[sector].end(), spansBreaklines)) continue;
    for (int component = 0; component < tin.values.cols(); ++component) {
      Point<2> sum = Point<2>::Zero();
      double area = 0;
      for (const Index cell : stars[sector]) {
        const Cell<2>& ids = tin.mesh.cells[cell];
        const SimplexForms<2> forms = barycentricForms<2>(tin.mesh.corners(cell), tin.mesh.vertices[ids[0]]);
        for (int k = 1; k < 3; ++k) {
          const double rise = tin.values(ids[k], component) - tin.values(ids[0], component);
          sum += tin.mesh.volume(cell) * rise * forms[k].gradient;
        }
        area += tin.mesh.volume(cell);
      }
      quadratics.at(sector, component).gradient = sum / area;
      quadratics.at(sector, component).hessian.setZero();
    }
  }
}

/// Replaces estimated gradients by measured ones. Their infinite relief exempts them from limitOvershoot.
void takeGivenGradients(const Eigen::MatrixXd& given, const ErbsTin& tin, const SubMesh<2>& sectors,
                        LocalQuadratics& quadratics) {
  // The slope differs between the two sides of a breakline, and a measurement does not say to which side it
  // belongs. So it is used only at a vertex that has a single sector.
  std::vector<int> sectorCounts(tin.mesh.vertices.size());
  for (const Index vertex : sectors.sourceVertex) ++sectorCounts[vertex];
  for (Index sector = 0; sector < sectors.mesh.vertexCount(); ++sector) {
    const Index vertex = sectors.sourceVertex[sector];
    for (int component = 0; component < tin.values.cols() && sectorCounts[vertex] == 1; ++component) {
      const Point<2> gradient = given.row(vertex).segment<2>(2 * component);
      if (!gradient.allFinite()) continue;
      quadratics.at(sector, component).gradient = gradient;
      quadratics.at(sector, component).relief = infinity;
    }
  }
}

/// Noise can make an estimated gradient steep, and along a long edge across a gap that would carry the
/// surface far beyond the data. So the tangent plane at a vertex may miss the other end of each edge by no
/// more than the relief, the range of the values around the vertex. Otherwise the derivatives are scaled
/// down. Where the values are smooth, the part of the miss that the Hessian explains does not count.
void limitOvershoot(const ErbsTin& tin, const SubMesh<2>& sectors, LocalQuadratics& quadratics) {
  for (int component = 0; component < tin.values.cols(); ++component) {
    std::vector<double> bends(sectors.mesh.vertices.size());
    for (const Cell<2>& cell : sectors.mesh.cells) {
      for (const Index from : cell) {
        const LocalQuadratics::Derivatives& local = quadratics.at(from, component);
        for (const Index to : cell) {
          const Point<2> edge = sectors.mesh.vertices[to] - sectors.mesh.vertices[from];
          const double bend = local.gradient.dot(edge) - tin.values(sectors.sourceVertex[to], component) +
                              tin.values(sectors.sourceVertex[from], component);
          const double unexplained = bend + (local.isSmooth ? edge.dot(local.hessian * edge) / 2 : 0);
          bends[from] = std::max(bends[from], std::min(std::abs(bend), std::abs(unexplained)));
        }
      }
    }
    for (Index sector = 0; sector < countOf(bends); ++sector) {
      LocalQuadratics::Derivatives& local = quadratics.at(sector, component);
      if (bends[sector] <= local.relief) continue;
      local.gradient *= local.relief / bends[sector];
      local.hessian *= local.relief / bends[sector];
    }
  }
}

}  // namespace

void prepareHermitePatches(ErbsTin& tin, const Eigen::MatrixXd& given, const Progress& progress) {
  SubMesh<2> sectors = cutAlongBreaklines(tin.mesh, tin.breaklines);
  Adjacency<2> adjacency(sectors.mesh);
  LocalQuadratics quadratics(sectors.mesh, adjacency, tin.values(sectors.sourceVertex, Eigen::indexing::all),
                             progress);
  straightenBetweenBreaklines(tin, sectors, adjacency.stars, quadratics);
  if (given.size() > 0) takeGivenGradients(given, tin, sectors, quadratics);
  // The new vertices take their values from these derivatives, so they are limited before the cuts as well as
  // after them.
  limitOvershoot(tin, sectors, quadratics);
  const std::vector<Index> predictors =
      cutSlivers(tin, sectors, std::move(adjacency.neighbours), quadratics.reaches, progress.at(1));

  // Each new vertex takes its value and derivatives from the quadratic of the nearby vertex that predicts it.
  tin.values.conservativeResize(tin.mesh.vertexCount(), Eigen::NoChange);
  for (Index sector = countOf(quadratics.reaches); sector < sectors.mesh.vertexCount(); ++sector) {
    const Index predictor = predictors[sector];
    const Point<2> offset = sectors.mesh.vertices[sector] - sectors.mesh.vertices[predictor];
    for (int component = 0; component < tin.values.cols(); ++component) {
      LocalQuadratics::Derivatives local = quadratics.at(predictor, component);
      tin.values(sectors.sourceVertex[sector], component) =
          tin.values(sectors.sourceVertex[predictor], component) +
          std::clamp(offset.dot(local.gradient + local.hessian * offset / 2), -local.relief, local.relief);
      local.gradient += local.hessian * offset;
      quadratics.derivatives.push_back(local);
    }
  }
  limitOvershoot(tin, sectors, quadratics);

  tin.cornerGradients.resize(3 * tin.mesh.cellCount(), 2 * tin.values.cols());
  for (Index corner = 0; corner < 3 * tin.mesh.cellCount(); ++corner) {
    for (int component = 0; component < tin.values.cols(); ++component) {
      tin.cornerGradients.row(corner).segment<2>(2 * component) =
          quadratics.at(sectors.mesh.cells[corner / 3][corner % 3], component).gradient;
    }
  }
}

}  // namespace simplex_splines
