#include "Erbs/LocalQuadratics.h"

#include <Eigen/QR>

namespace simplex_splines {
namespace {

/// Two linear, three quadratic and four cubic terms. The constant term is the value at the vertex.
constexpr int cubicTerms = 9;
using LocalDesign = Eigen::Matrix<double, Eigen::Dynamic, cubicTerms>;

/// Appends the vertices of a star's triangles that are not listed yet. Of a large star only a sample is
/// taken, which limits the size of the fit.
void addRing(const Mesh<2>& mesh, const Span<Index>& star, std::vector<Index>& listed) {
  for (Index i = 0; i < star.size(); i += 1 + star.size() / 16) {
    for (const Index corner : mesh.cells[star[i]]) {
      if (positionOf(listed, corner) == countOf(listed)) listed.push_back(corner);
    }
  }
}

/// Lists the vertex and then its neighbours, ring by ring: two rings, and more while fewer than 15 vertices
/// are listed. Returns the median distance to the first ring.
double listRings(const Mesh<2>& mesh, const Groups<>& stars, Index vertex, std::vector<Index>& listed) {
  listed = {vertex};
  addRing(mesh, stars[vertex], listed);
  std::vector<double> distances;
  for (size_t i = 1; i < listed.size(); ++i)
    distances.push_back((mesh.vertices[listed[i]] - mesh.vertices[vertex]).norm());
  std::sort(distances.begin(), distances.end());
  size_t done = 1;
  do {
    for (const size_t end = listed.size(); done < end; ++done) addRing(mesh, stars[listed[done]], listed);
  } while (listed.size() < 15 && done < listed.size());
  return distances[distances.size() / 2];
}

/// Solves for the cubic's coefficients by ridge regression. With the design matrix factorised as QR, `factor`
/// holds R in its upper triangle, and `turned` is Q^T times the right-hand side.
///
/// Noise must not be taken for curvature. So the quadratic and the cubic terms are each damped in proportion
/// to the residual with them over the residual without them: hardly at all if they explain the data.
Eigen::VectorXd dampedFit(const LocalDesign& factor, const Eigen::VectorXd& turned, Index neighbourCount) {
  const auto residualAfter = [&](int terms) {
    return turned.tail(turned.size() - terms).norm() / std::sqrt(std::max(1, neighbourCount - terms));
  };
  const auto damping = [&](int fewer, int more) {
    return residualAfter(more) < residualAfter(fewer) ? 0.3 * residualAfter(more) / residualAfter(fewer)
                                                      : 0.3;
  };
  LocalDesign damped = LocalDesign::Zero(2 * cubicTerms, cubicTerms);
  damped.topRows<cubicTerms>() = factor.topRows<cubicTerms>().triangularView<Eigen::Upper>();
  auto ridge = damped.bottomRows<cubicTerms>().diagonal();
  ridge.head<2>().setConstant(1e-15);
  // With hardly more neighbours than terms, even noise leaves a small residual. Then the damping is fixed:
  // for the cubic terms always, and for the quadratic terms if the neighbours determine them poorly.
  const bool isIllConditioned =
      neighbourCount < 7 && factor.diagonal().segment<3>(2).cwiseAbs().minCoeff() < 0.01;
  ridge.segment<3>(2).setConstant(isIllConditioned ? 0.3 : std::max(1e-8, damping(2, 5)));
  ridge.tail<4>().setConstant(neighbourCount < cubicTerms + 3 ? 1 : std::max(1e-3, damping(5, cubicTerms)));
  Eigen::VectorXd target = Eigen::VectorXd::Zero(2 * cubicTerms);
  target.head<cubicTerms>() = turned.head<cubicTerms>();
  return Eigen::HouseholderQR<LocalDesign>(damped).solve(target);
}

}  // namespace

LocalQuadratics::LocalQuadratics(const Mesh<2>& mesh, const Adjacency<2>& adjacency,
                                 const Eigen::MatrixXd& values, const Progress& progress)
    : components(values.cols()), derivatives(values.size()), reaches(mesh.vertices.size()) {
  // These factors on the mixed terms make the norm of each degree's coefficients invariant under rotation, so
  // that the damping favours no direction.
  const double root2 = std::sqrt(2.0);
  const double root3 = std::sqrt(3.0);
  parallelRanges(mesh.vertexCount(), 256, progress, [&](Index begin, Index end) {
    std::vector<Index> listed;
    for (Index vertex = begin; vertex < end; ++vertex) {
      const double spacing = listRings(mesh, adjacency.stars, vertex, listed);
      const Index count = countOf(listed) - 1;
      reaches[vertex] = count > cubicTerms ? spacing : 0;
      LocalDesign design = LocalDesign::Zero(std::max(count, cubicTerms), cubicTerms);
      Eigen::VectorXd weights(count);
      for (Index i = 0; i < count; ++i) {
        const Point<2> offset = (mesh.vertices[listed[i + 1]] - mesh.vertices[vertex]) / spacing;
        const double x = offset.x();
        const double y = offset.y();
        // The weight falls with the cube of the distance. The added constant bounds it, so that a nearly
        // coincident neighbour cannot dictate the gradient.
        weights[i] = std::pow(offset.squaredNorm() + 0.3, -1.5);
        design.row(i) << x, y, x * x, root2 * x * y, y * y, x * x * x, root3 * x * x * y, root3 * x * y * y,
            y * y * y;
        design.row(i) *= weights[i];
      }
      const double norm = design.leftCols<2>().norm();
      const Eigen::HouseholderQR<LocalDesign> factors(design / norm);
      for (int component = 0; component < values.cols(); ++component) {
        Eigen::VectorXd rises = Eigen::VectorXd::Zero(design.rows());
        for (Index i = 0; i < count; ++i)
          rises[i] = weights[i] / norm * (values(listed[i + 1], component) - values(vertex, component));
        const Eigen::VectorXd turned = factors.householderQ().adjoint() * rises;
        const Eigen::VectorXd fit = dampedFit(factors.matrixQR(), turned, count);
        Derivatives& result = at(vertex, component);
        result.isSmooth =
            turned.tail(turned.size() - 5).norm() <= 0.3 * turned.tail(turned.size() - 2).norm();
        result.gradient = fit.head<2>() / spacing;
        result.hessian << 2 * fit[2], root2 * fit[3], root2 * fit[3], 2 * fit[4];
        result.hessian /= spacing * spacing;
        result.relief = values(listed, component).maxCoeff() - values(listed, component).minCoeff();
      }
    }
  });
}

}  // namespace simplex_splines
