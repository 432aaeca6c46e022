#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include "Core/Fitting/Fits.h"
#include "Fitting/Detail/CutWindowFit.h"
#include "Fitting/Detail/LevelFit.h"
#include "Fitting/Detail/WindowFit.h"

namespace simplex_splines {
namespace {

/// One level on the rows of a field in the unit box, over a base of zero.
template <int Dim>
struct OneLevel {
  template <class Field>
  OneLevel(const Field& field, Index count, double spacing, int degree, double noise = 0)
      : input(samplesOf<Dim>(field, Random(4).points<Dim>(count), noise)),
        mesh(boxMesh<Dim>(Box<Dim>(Point<Dim>::Constant(-9), Point<Dim>::Constant(9)))),
        ladder(boundsOf(input.points), spacing, degree),
        rows({input.points, input.values, std::vector<double>(count, 1)}, ladder, Ranks::alone()) {
    problem.domain = std::make_shared<Domain<Dim>>(mesh, 1e-13);
    problem.hasGivenDomain = true;
    space = spaceOn(mesh, problem, {});
    rows.meshCells = locateAll(rows.points, mesh, *problem.domain);
    octave = *std::find_if(ladder.octaves().begin(), ladder.octaves().end(),
                           [&](int one) { return ladder.at(one).spacing <= spacing; });
  }

  [[nodiscard]] Tiling<Dim> tiling() const {
    return {{rows, rows.residuals[0], ladder, octave}, 1, Ranks::alone()};
  }
  [[nodiscard]] LatticeCoefficients<Dim> fit(const LevelPrior& prior) const {
    return LevelFit<Dim>(tiling(), MeshPieces<Dim>(*space, problem)).with(prior, {});
  }

  FitInput<Dim> input;
  Mesh<Dim> mesh;
  Ladder<Dim> ladder;
  SortedRows<Dim> rows;
  FitProblem<Dim> problem;
  SharedSpace<Dim> space;
  int octave = 0;
};

template <int Dim>
double shortWave(const Point<Dim>& p) {
  return std::sin(9 * p[0]) * std::cos(7 * p[Dim - 1]);
}

constexpr LevelPrior exactPrior{/*noiseMultiple=*/0, /*noiseCeiling=*/0, /*unresolvedShare=*/0.01,
                                /*tension=*/0.5, /*leastAmplitude=*/1e-9};

/// The two solvers share no matrix code: one is a vector kernel on a stencil, the other Eigen's sparse
/// products.
template <int Dim>
void expectSolversAgree(int degree) {
  const OneLevel<Dim> level(shortWave<Dim>, 1500, Dim == 2 ? 0.04 : 0.12, degree);
  const Tiling<Dim> tiling = level.tiling();
  const MeshPieces<Dim> pieces(*level.space, level.problem);
  Index fullest = 0;
  for (Index tile = 0; tile < tiling.count(); ++tile)
    fullest = tiling.window(tile).bins.size() > tiling.window(fullest).bins.size() ? tile : fullest;
  const Window<Dim> window = tiling.window(fullest);
  const LocalVariances variances = localVariancesOf(window, tiling.basis(), exactPrior);
  std::vector<Copy<Dim>> copies;
  const Eigen::ArrayXd difference = fitWindow(window, tiling.basis(), variances, 0.5) -
                                    fitCutWindow(window, tiling.basis(), variances, 0.5, pieces, copies);
  EXPECT_TRUE(copies.empty());
  double largest = 0;
  for (const Bin<Dim>& bin : window.bins) {
    const Node<Dim> node = tiling.basis().cellOf(tiling.basis().inCells(bin.position)) + 1;
    if (window.tile.contains(node))
      largest = std::max(largest, std::abs(difference[window.nodes.placeOf(node)]));
  }
  EXPECT_LT(largest, Dim == 2 ? 1e-5 : 1e-3) << Dim << "D, degree " << degree;
}

TEST(LevelFit, ThePlainAndTheCutSolverAgreeWithoutABarrier) {
  for (const int degree : {2, 3, 4}) expectSolversAgree<2>(degree);
  expectSolversAgree<3>(2);
}

TEST(LevelFit, FollowsAFieldAcrossTilesAlikeOnAnyNumberOfThreads) {
  OneLevel<2> level([](const Point<2>& p) { return shortWave<2>(12 * p); }, 12'000, 0.007, 2);
  const LatticeCoefficients<2> coefficients = level.fit(exactPrior);
  ASSERT_GE(level.tiling().count(), 4);
  {
    const tbb::global_control oneThread(tbb::global_control::max_allowed_parallelism, 1);
    EXPECT_EQ(level.fit(exactPrior).ofBlocks, coefficients.ofBlocks);
  }
  level.rows.subtract({level.tiling().basis(), coefficients}, 0);
  EXPECT_LT(Eigen::Map<Eigen::VectorXd>(level.rows.residuals[0].data(), 12'000).norm() / std::sqrt(12'000),
            0.008);
}

TEST(LevelFit, LeavesPureNoiseAlone) {
  const OneLevel<2> level([](const Point<2>&) { return 0; }, 12'000, 0.01, 2, /*noise=*/1);
  const std::vector<double> numbers = level.fit({/*noiseMultiple=*/2, /*noiseCeiling=*/100}).ofBlocks;
  const double squares = std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0);
  EXPECT_LT(std::sqrt(squares / 10'000), 1e-9);
}

}  // namespace
}  // namespace simplex_splines
