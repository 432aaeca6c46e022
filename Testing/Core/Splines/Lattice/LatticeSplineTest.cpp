#include <gtest/gtest.h>
#include "Model/ModelRecord.h"
#include "Reference/Samples.h"
#include "Splines/Lattice/Detail.h"

namespace simplex_splines {
namespace {

/// Two blocks a side, which reach from 0 to beyond 1. The coefficients are the field at the B-splines'
/// centres.
template <int Dim, class Field>
LatticeSpline<Dim> latticeSplineOf(int degree, const Field& field) {
  const LatticeBasis<Dim> basis{Point<Dim>::Zero(), 0.1, degree};
  LatticeCoefficients<Dim> coefficients;
  NodeRange<Dim>{Node<Dim>::Zero(), Node<Dim>::Ones()}.forEach([&](const Node<Dim>& block) {
    coefficients.blocks.push_back(block);
    NodeRange<Dim>::ofBlock(block, blockBits<Dim>).forEach([&](const Node<Dim>& node) {
      coefficients.ofBlocks.push_back(
          field(basis.spacing * (node.template cast<double>() - (degree - 1) / 2.0)));
    });
  });
  return {basis, coefficients};
}

template <int Dim>
Jet<Dim, 2> latticeJetAt(const LatticeSpline<Dim>& spline, const Point<Dim>& u, Index meshCell = 0) {
  Jet<Dim, 2> jet;
  spline.addTo(&u, &meshCell, 1, &jet);
  return jet;
}

template <int Dim>
void expectProductOfCoordinatesReproduced() {
  for (int degree = lowestLatticeDegree; degree <= highestLatticeDegree; ++degree) {
    const auto spline =
        latticeSplineOf<Dim>(degree, [](const Point<Dim>& p) { return 1 + p[0] * p[Dim - 1]; });
    for (const Point<Dim>& u : Random(1).points<Dim>(200)) {
      const Jet<Dim, 2> jet = latticeJetAt(spline, u);
      EXPECT_NEAR(jet.value(), 1 + u[0] * u[Dim - 1], 1e-14);
      EXPECT_NEAR(jet.gradient(0), u[Dim - 1], 1e-13);
      EXPECT_NEAR(jet.hessian(0, Dim - 1), 1, 1e-12);
      EXPECT_NEAR(jet.hessian(0, 0), 0, 1e-12);
    }
  }
}

TEST(LatticeSpline, ReproducesAProductOfCoordinates) {
  expectProductOfCoordinatesReproduced<2>();
  expectProductOfCoordinatesReproduced<3>();
}

/// In mesh cell 0 each node has the copy that `copyOf` makes of an empty one.
template <int Dim, class CopyOf>
LatticeSpline<Dim> splineOfCopies(int degree, const CopyOf& copyOf) {
  LatticeCoefficients<Dim> coefficients;
  NodeRange<Dim>{Node<Dim>::Zero(), Node<Dim>::Constant(15)}.forEach([&](const Node<Dim>& node) {
    coefficients.copies.push_back(copyOf(Copy<Dim>{node, 0}));
  });
  return {{Point<Dim>::Zero(), 0.1, degree}, coefficients};
}

TEST(LatticeSpline, SlopedCopiesMultiplyTheSplineByADistance) {
  // The coefficients x, times the distance y - 0.3.
  const auto spline = splineOfCopies<2>(3, [](const Copy<2>& copy) {
    const Point<2> centre = 0.1 * (copy.node.cast<double>() - 1);
    return Copy<2>{copy.node, 0, centre.x() * (centre.y() - 0.3), {0, 0.1 * centre.x()}};
  });
  EXPECT_EQ(spline.totalDegree(), 7);
  for (const Point<2>& u : Random(1).points<2>(200)) {
    const Jet<2, 2> expected{{u.x() * (u.y() - 0.3), u.y() - 0.3, u.x(), 0, 1, 1, 0}};
    for (int i = 0; i < Jet<2, 2>::size; ++i)
      EXPECT_NEAR(latticeJetAt(spline, u).entries[i], expected.entries[i], 1e-12);
  }
}

template <int Dim>
void expectWithinBounds(const LatticeSpline<Dim>& spline, double size) {
  Random random(2);
  for (const Point<Dim>& corner : random.points<Dim>(50)) {
    const LatticeBounds<Dim> bounds = spline.boundsOver({corner, corner + Point<Dim>::Constant(size)}, 0);
    ASSERT_EQ(bounds.curvature < infinity, size < 0.2);
    for (const Point<Dim>& offset : random.points<Dim>(50)) {
      const Jet<Dim, 2> jet = latticeJetAt<Dim>(spline, corner + size * offset);
      EXPECT_TRUE(bounds.values.contains(Point<1>(jet.value())));
      EXPECT_TRUE(bounds.gradients.contains(jet.tangent().gradient));
      const Point<Dim> direction = (offset.array() - 0.5).matrix().normalized();
      const Eigen::Matrix<double, Dim, Dim> hessian(&jet.entries[1 + Dim]);
      EXPECT_LE(std::abs(direction.dot(hessian * direction)), bounds.curvature);
    }
  }
}

TEST(LatticeSpline, StaysWithinItsBounds) {
  Random random(2);
  expectWithinBounds(latticeSplineOf<3>(2, [&](const Point<3>&) { return random.normal(); }), 0.15);
  const auto sloped = splineOfCopies<2>(3, [&](const Copy<2>& copy) {
    return Copy<2>{copy.node, 0, 0, {random.normal(), random.normal()}};
  });
  for (const double size : {0.01, 0.15, 0.8, 3.0}) expectWithinBounds(sloped, size);
}

Detail<2> detailWithOneCopy() {
  const LatticeSpline<2> ones = latticeSplineOf<2>(2, [](const Point<2>&) { return 1; });
  const std::vector<Copy<2>> copies{{{5, 5}, 1, 16, {32, 0}}};
  return {{{std::make_shared<LatticeSpline<2>>(LatticeBasis<2>{Point<2>::Zero(), 0.1, 2}, ones.blocks(),
                                               ones.ofBlocks(), copies)}}};
}

TEST(LatticeSpline, ACopyActsOnlyInItsCellAndSurvivesTheRecord) {
  ModelRecord record;
  detailWithOneCopy().write(record);
  EXPECT_EQ(record.formatVersion, 2);
  const auto level = Detail<2>::read(record, 1, 2).of(0).at(0);
  // A quadratic B-spline is 3/4 at its centre and 1/2 half a cell from it, along each axis.
  EXPECT_NEAR(latticeJetAt<2>(*level, {0.45, 0.45}, 1).value(), 1 + 9, 1e-13);
  EXPECT_NEAR(latticeJetAt<2>(*level, {0.5, 0.45}, 1).value(), 1 + 12, 1e-13);
  EXPECT_NEAR(latticeJetAt<2>(*level, {0.45, 0.45}, 0).value(), 1, 1e-13);
}

TEST(LatticeSpline, ADamagedRecordIsRefused) {
  ModelRecord sound;
  detailWithOneCopy().write(sound);
  for (const auto& [name, entry] : sound.entries) {
    for (const bool isShortened : {false, true}) {
      ModelRecord record = sound;
      auto& content = record.entries[name].content;
      if (std::holds_alternative<ModelRecord::Pieces>(content)) {
        const SharedNumbers numbers = record.reals(name, entry.width);
        content = std::vector<double>(numbers.begin(), numbers.end());
      }
      if (auto* reals = std::get_if<std::vector<double>>(&content)) {
        reals->back() = notANumber;
        if (isShortened) reals->pop_back();
      } else {
        auto& integers = std::get<std::vector<Index>>(content);
        integers.back() = -1;
        if (isShortened) integers.pop_back();
      }
      EXPECT_THROW(Detail<2>::read(record, 1, 2), InputError) << name;
    }
  }
}

}  // namespace
}  // namespace simplex_splines
