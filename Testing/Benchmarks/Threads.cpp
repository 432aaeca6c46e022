// Times assembly and evaluation of a quadratic spline at a million random points, on one thread and on two.

#include <tbb/global_control.h>

#include <chrono>
#include <cstdio>

#include "Fitting/System/NormalEquations.h"
#include "Reference/RandomModel.h"
#include "Support/Parallel.h"

namespace simplex_splines {
namespace {

/// The runs alternate, so that a busy spell of the machine falls on both.
void compareThreads(const char* name, const std::function<void()>& work) {
  std::array<double, 2> best{infinity, infinity};
  for (size_t run = 0; run < 14; ++run) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 1 + run % 2);
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
    best[run % 2] = std::min(best[run % 2], elapsed.count());
  }
  std::printf("| %s | %.0f | %.0f | %.2fx |\n", name, best[0], best[1], best[0] / best[1]);
}

template <int Dim>
void compareIn(int side) {
  constexpr Index count = 1'000'000;
  Random random(1);
  const SplineModel<Dim> model = randomModel(unitBox<Dim>(side), 2, random);
  const Observations<Dim> data{random.points<Dim>(count), random.vector(count),
                               std::vector<double>(count, 1)};
  std::vector<Index> cells;
  for (const Point<Dim>& p : data.points) cells.push_back(model.cellAt(p));
  const auto rowsIn = Groups<>::byKey(model.mesh().cellCount(), cells);
  const auto basis = model.space().basis(BasisUse::Values, {});
  const std::vector<double> addedVariances(model.mesh().cells.size());
  compareThreads(Dim == 2 ? "assembly, 2D" : "assembly, 3D", [&] {
    normalEquations(*basis, model.space().coefficientCount(), data, rowsIn, addedVariances, nullptr);
  });

  std::vector<double> values(count);
  const auto positions = [&](Index begin, Index end, double* xyz) {
    for (Index i = begin; i < end; ++i, xyz += 3) std::copy_n(data.points[i].data(), Dim, xyz);
  };
  compareThreads(Dim == 2 ? "evaluation, 2D" : "evaluation, 3D",
                 [&] { model.evaluate(count, positions, Outside::Mask, {values.data()}, {}); });
}

/// What the machine gives to work that shares nothing.
void compareArithmetic() {
  std::vector<double> sums(64);
  compareThreads("independent sums of sines", [&] {
    parallelEach(
        countOf(sums),
        [&](Index i) {
          double sum = 0;
          for (int k = 0; k < 200'000; ++k) sum += std::sin(1e-5 * k + i);
          sums[i] = sum;
        },
        1);
  });
}

}  // namespace
}  // namespace simplex_splines

int main() {
  std::printf("\n| work | ms on one thread | on two | faster by |\n|---|---|---|---|\n");
  simplex_splines::compareIn<2>(71);
  simplex_splines::compareIn<3>(12);
  simplex_splines::compareArithmetic();
}
