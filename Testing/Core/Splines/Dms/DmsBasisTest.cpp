#include <gtest/gtest.h>

#include "Geometry/CellLocator.h"
#include "Geometry/MultiIndex.h"
#include "Reference/PfeifleSeidel.h"
#include "Reference/Recurrence.h"
#include "Reference/Samples.h"
#include "Splines/Dms/BasisRows.h"
#include "Splines/Dms/DmsSpline.h"

namespace simplex_splines {
namespace {

/// A space on a concave mesh with a hole, and the points at which evaluation is hardest.
template <int Dim>
class Bench {
 public:
  struct Site {
    Point<Dim> u;
    Index cell;
  };

  Bench(int degree, std::uint64_t seed) : random(seed) {
    // Seed 0 is a lattice, where many knot planes coincide.
    use(std::make_shared<DmsSpace<Dim>>(seed == 0 ? holedMesh<Dim>() : irregularHoledMesh<Dim>(random),
                                        degree));
  }
  explicit Bench(std::shared_ptr<const DmsSpace<Dim>> given) : random(1) { use(std::move(given)); }

  /// On vertices, edges, facets, the boundary, knots, knot lines and knot planes, and inside cells.
  std::vector<Site> sites(int count) {
    std::vector<Site> found;
    const std::vector<CellSide> boundary = boundarySides(space->adjacency());
    while (countOf(found) < count) {
      const CellSide side = boundary[random.below(countOf(boundary))];
      const Index cell = random.below(space->mesh().cellCount());
      const size_t corners = 1 + random.below(Dim);
      Points<Dim> knots;
      for (size_t k = 0; k < corners; ++k) {
        knots.push_back(
            space->knot(space->mesh().cells[cell][random.below(Dim)], random.below(space->degree())));
      }
      for (const Point<Dim>& u :
           {random.between(space->mesh().corners(cell), 1 + random.below(Dim + 1)),
            random.between(without(space->mesh().corners(side.cell), side.side), corners),
            random.between(knots, corners), random.between(knots, corners)}) {
        if (const Index home = locator->locate(u); home != noIndex) found.push_back({u, home});
      }
    }
    return found;
  }

  [[nodiscard]] Eigen::VectorXd row(const BasisRows<Dim>& basis, const Site& site) const {
    CellRows rows;
    const Index first = 0;
    RowWriter writer(rows);
    basis.addRows(site.cell, {site.u}, {&first, &first + 1}, writer);
    Eigen::VectorXd dense = Eigen::VectorXd::Zero(space->coefficientCount());
    for (const auto [column, value] : rows.row(0)) dense[rows.coefficients[column]] = value;
    return dense;
  }

  /// NaN outside the mesh.
  [[nodiscard]] Jet<Dim, 2> at(const DmsSpline<Dim>& spline, const Point<Dim>& u) const {
    const Index cell = locator->locate(u);
    Jet<Dim, 2> jet = Jet<Dim, 2>::constant(notANumber);
    spline.jetsAt(&u, &cell, 1, &jet);
    return jet;
  }

  void expectAgreementWithOracle(const Recurrence<Dim>& oracle, int count) {
    const BasisRows<Dim> basis(*space);
    const DmsSpline<Dim> spline(space, random.vector(space->coefficientCount()));
    for (const Site& site : sites(count)) {
      const Eigen::VectorXd expected =
          oracle.basis({site.u, random.between(space->mesh().corners(site.cell), Dim + 1)});
      ASSERT_LT((row(basis, site) - expected).cwiseAbs().maxCoeff(), 1e-11) << site.u.transpose();
      ASSERT_NEAR(at(spline, site.u).value(), expected.dot(spline.coefficients().col(0)), 1e-11)
          << site.u.transpose();
    }
  }

  Random random;
  std::shared_ptr<const DmsSpace<Dim>> space;
  std::unique_ptr<CellLocator<Dim>> locator;

 private:
  void use(std::shared_ptr<const DmsSpace<Dim>> given) {
    space = std::move(given);
    locator = std::make_unique<CellLocator<Dim>>(space->mesh(), 1e-15);
  }
};

template <int Dim>
void checkPartitionOfUnity(Bench<Dim> bench) {
  ASSERT_EQ(bench.space->repeatedKnotCount(), 0);
  const BasisRows<Dim> basis(*bench.space);
  for (const auto& site : bench.sites(4000)) {
    const Eigen::VectorXd row = bench.row(basis, site);
    ASSERT_NEAR(row.sum(), 1, 1e-12) << site.u.transpose();
    ASSERT_GE(row.minCoeff(), -1e-12) << site.u.transpose();
  }
}

template <int Dim>
void checkOracle(Bench<Dim> bench) {
  bench.expectAgreementWithOracle(Recurrence<Dim>(*bench.space, knotClouds(*bench.space)),
                                  Dim == 2 ? 600 : 160 / bench.space->degree());
}

/// Powers of affine functions span the polynomials. Their coefficients are products of values at the knots.
template <int Dim>
void checkPolynomials(Bench<Dim> bench) {
  const DmsSpace<Dim>& space = *bench.space;
  const int degree = space.degree();
  std::vector<Affine<Dim>> forms;
  for (const auto& index : multiIndices<Dim + 1>(degree)) {
    Affine<Dim>& form = forms.emplace_back(Affine<Dim>{Point<Dim>::Zero(), 0.5});
    for (int axis = 0; axis < Dim; ++axis) form.gradient[axis] = static_cast<double>(index[axis]) / degree;
  }
  Eigen::MatrixXd coefficients(space.coefficientCount(), countOf(forms));
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    for (int i = 0; i < space.lattice().nodesPerCell(); ++i) {
      auto row = coefficients.row(space.coefficientsOf(cell)[i]);
      row.setOnes();
      for (int k = 0; k <= Dim; ++k) {
        for (int level = 0; level < space.lattice().indices()[i][k]; ++level) {
          for (int f = 0; f < countOf(forms); ++f)
            row[f] *= forms[f](space.knot(space.mesh().cells[cell][k], level));
        }
      }
    }
  }
  const DmsSpline<Dim> spline(bench.space, coefficients);
  std::vector<Jet<Dim, 0>> values(forms.size());
  for (const auto& site : bench.sites(600)) {
    spline.jetsAt(&site.u, &site.cell, 1, values.data());
    for (size_t f = 0; f < forms.size(); ++f)
      ASSERT_NEAR(values[f].value(), std::pow(forms[f](site.u), degree), 1e-12);
  }
}

/// Across a knot plane, a derivative that is continuous changes in proportion to the step.
template <int Dim>
void checkContinuity(Bench<Dim> bench) {
  const int degree = bench.space->degree();
  const DmsSpline<Dim> spline(bench.space, bench.random.vector(bench.space->coefficientCount()));
  int checked = 0;
  for (const auto& site : bench.sites(600)) {
    const Point<Dim> direction =
        (bench.random.template point<Dim>() - Point<Dim>::Constant(0.5)).normalized();
    const auto derivatives = [&](double t) {
      const Jet<Dim, 2> jet = bench.at(spline, site.u + t * direction);
      const int count = degree == 1 ? 1 : (degree == 2 ? 1 + Dim : Jet<Dim, 2>::size);
      return Eigen::VectorXd(Eigen::Map<const Eigen::VectorXd>(jet.entries.data(), count));
    };
    // A quartic's third derivative is a difference of Hessians.
    const auto change = [&](double step) -> double {
      if (degree < 4) return (derivatives(step) - derivatives(-step)).norm();
      return (derivatives(2 * step) - derivatives(step) - derivatives(-step) + derivatives(-2 * step))
                 .norm() /
             step;
    };
    const double wide = degree < 4 ? 1e-7 : 1e-6;
    if (std::isnan(change(wide) + change(wide / 30))) continue;
    ++checked;
    const double rounding = 1e-12 * (1 + derivatives(0).norm()) / (degree < 4 ? 1 : wide / 30);
    ASSERT_LE(change(wide / 30), 0.2 * change(wide) + rounding) << site.u.transpose();
    ASSERT_LE((derivatives(0) - derivatives(wide / 30)).norm(),
              0.2 * (derivatives(0) - derivatives(wide)).norm() + rounding);
  }
  EXPECT_GT(checked, 200);
}

template <int Dim>
void checkDerivatives(Bench<Dim> bench) {
  constexpr double step = 1e-8;
  const DmsSpline<Dim> spline(bench.space, bench.random.vector(bench.space->coefficientCount()));
  const int degree = bench.space->degree();
  auto sites = bench.sites(300);
  const size_t onPlanes = sites.size();
  for (int i = 0; i < 300; ++i) {
    const Index cell = bench.random.below(bench.space->mesh().cellCount());
    sites.push_back({bench.random.between(bench.space->mesh().corners(cell), Dim + 1), cell});
  }
  for (size_t s = 0; s < sites.size(); ++s) {
    const Jet<Dim, 2> jet = bench.at(spline, sites[s].u);
    const double size = 1 + Eigen::Map<const Eigen::VectorXd>(jet.entries.data(), Jet<Dim, 2>::size).norm();
    // On knot planes only the derivatives below the degree exist.
    const int orders = s < onPlanes ? degree - 1 : 2;
    for (int i = 0; i < Dim && orders >= 1; ++i) {
      const Jet<Dim, 2> ahead = bench.at(spline, sites[s].u + step * Point<Dim>::Unit(i));
      const Jet<Dim, 2> behind = bench.at(spline, sites[s].u - step * Point<Dim>::Unit(i));
      if (std::isnan(ahead.value() + behind.value())) continue;
      ASSERT_NEAR(jet.gradient(i), (ahead.value() - behind.value()) / (2 * step), 1e-5 + 1e-6 * size);
      for (int j = 0; j < Dim && orders >= 2; ++j) {
        ASSERT_NEAR(jet.hessian(i, j), (ahead.gradient(j) - behind.gradient(j)) / (2 * step), 1e-4 * size);
      }
    }
  }
}

class DmsBasis : public testing::TestWithParam<std::tuple<int, int, int>> {
 protected:
  static void run(void (*in2D)(Bench<2>), void (*in3D)(Bench<3>)) {
    const auto [dimension, degree, seed] = GetParam();
    dimension == 2 ? in2D(Bench<2>(degree, seed)) : in3D(Bench<3>(degree, seed));
  }
};

TEST_P(DmsBasis, IsANonNegativePartitionOfUnity) { run(checkPartitionOfUnity<2>, checkPartitionOfUnity<3>); }
TEST_P(DmsBasis, AgreesWithTheRecurrence) { run(checkOracle<2>, checkOracle<3>); }
TEST_P(DmsBasis, ReproducesEveryPolynomial) { run(checkPolynomials<2>, checkPolynomials<3>); }
TEST_P(DmsBasis, IsSmoothToOneBelowItsDegree) { run(checkContinuity<2>, checkContinuity<3>); }
TEST_P(DmsBasis, HasDerivativesThatMatchDifferences) { run(checkDerivatives<2>, checkDerivatives<3>); }

INSTANTIATE_TEST_SUITE_P(DimensionDegreeSeed, DmsBasis,
                         testing::Combine(testing::Values(2, 3), testing::Range(1, 5), testing::Range(0, 3)));

/// On the lattice of eighths these knots are exactly collinear with each other and with edges.
Bench<2> benchWithKnotsAlongX(int degree, double step, std::vector<Points<2>>& clouds) {
  const Mesh<2> mesh = unitBox<2>(8);
  Points<2> knots;
  for (const Point<2>& p : mesh.vertices) {
    const bool onBoundary = p.minCoeff() == 0 || p.maxCoeff() == 1;
    Points<2>& cloud = clouds.emplace_back();
    for (int level = 0; level <= degree; ++level)
      cloud.emplace_back(p + Point<2>(onBoundary ? 0 : level * step, 0));
    knots.insert(knots.end(), cloud.begin() + 1, cloud.end() - 1);
  }
  return Bench<2>(std::make_shared<DmsSpace<2>>(mesh, degree, knots));
}

TEST(DegenerateKnots, AgreeWithTheRecurrenceWhenCollinearOrRepeated) {
  for (int degree = 2; degree <= highestDegree; ++degree) {
    std::vector<Points<2>> clouds;
    Bench<2> bench = benchWithKnotsAlongX(degree, 1.0 / 128, clouds);
    bench.expectAgreementWithOracle(Recurrence<2>(*bench.space, clouds), 300);
  }
}

TEST(DegenerateKnots, GiveBernsteinPolynomialsWhenAllCoincide) {
  std::vector<Points<2>> clouds;
  Bench<2> bench = benchWithKnotsAlongX(3, 0, clouds);
  const Recurrence<2> oracle(*bench.space, clouds);
  const Corners<2> corners = bench.space->mesh().corners(40);
  const Point<2> u = 0.2 * corners[0] + 0.3 * corners[1] + 0.5 * corners[2];
  for (int i = 0; i < 10; ++i) {
    const auto [a, b, c] = bench.space->lattice().indices()[i];
    const double bernstein = 6 / (factorial(a) * factorial(b) * factorial(c)) * std::pow(0.2, a) *
                             std::pow(0.3, b) * std::pow(0.5, c);
    EXPECT_NEAR(oracle.basisFunction(40, i, {u, u}), bernstein, 1e-14);
  }
  bench.expectAgreementWithOracle(oracle, 100);
}

TEST(PfeifleSeidel, AgreesWithTheRecurrence) {
  Bench<2> bench(2, 1);
  const auto clouds = knotClouds(*bench.space);
  const Eigen::VectorXd coefficients = bench.random.vector(bench.space->coefficientCount());
  const PfeifleSeidel scheme(*bench.space, clouds, coefficients);
  const Supports supports(*bench.space, clouds);
  const Recurrence<2> oracle(*bench.space, clouds);
  for (Index cell = 0; cell < bench.space->mesh().cellCount(); ++cell) {
    const Point<2> u = bench.random.between(bench.space->mesh().corners(cell), 3);
    double sum = 0;
    supports.forEachAt(cell, u, [&](Index triangle) { sum += scheme.sumOver(triangle, u); });
    EXPECT_NEAR(sum, oracle.basis({u, u}).dot(coefficients), 1e-10);
  }
}

}  // namespace
}  // namespace simplex_splines
