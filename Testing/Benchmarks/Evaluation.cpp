// Times the three ways to evaluate a quadratic DMS spline, on one thread, point location included.

#include <chrono>
#include <cstdio>

#include "Geometry/CellLocator.h"
#include "Reference/PfeifleSeidel.h"
#include "Reference/Recurrence.h"
#include "Reference/Samples.h"
#include "Splines/Dms/DmsSpline.h"

namespace simplex_splines {
namespace {

using Evaluator =
    std::function<void(const Point<2>* points, const Index* cells, Index count, double* values)>;

struct Method {
  Index pointCount;
  Evaluator evaluate;
  double nanoseconds = infinity;
  Eigen::VectorXd values = Eigen::VectorXd::Zero(pointCount);
};

constexpr Index batch = 2048;

void timeOnce(Method& method, const CellLocator<2>& locator, const Points<2>& points) {
  std::vector<Index> cells(batch);
  const auto start = std::chrono::steady_clock::now();
  for (Index first = 0; first < method.pointCount; first += batch) {
    locator.locate(&points[first], batch, cells.data());
    method.evaluate(&points[first], cells.data(), batch, &method.values[first]);
  }
  const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
  method.nanoseconds = std::min(method.nanoseconds, elapsed.count() / method.pointCount);
}

bool compareOn(const Points<2>& points, const char* order) {
  Random random(2);
  const auto space = std::make_shared<DmsSpace<2>>(unitBox<2>(71), 2);
  const Eigen::VectorXd coefficients = random.vector(space->coefficientCount());
  const CellLocator<2> locator(space->mesh(), 1e-13);

  const DmsSpline<2> spline(space, coefficients);
  const auto clouds = knotClouds(*space);
  const Supports supports(*space, clouds);
  const PfeifleSeidel baseline(*space, clouds, coefficients);
  const Recurrence<2, double> recurrence(*space, clouds);

  std::vector<Jet<2, 0>> jets(batch);
  const Evaluator facetForm = [&](const Point<2>* u, const Index* cells, Index count, double* values) {
    spline.jetsAt(u, cells, count, jets.data());
    for (Index i = 0; i < count; ++i) values[i] = jets[i].value();
  };
  const auto summing = [&](auto part) -> Evaluator {
    return [&supports, part](const Point<2>* u, const Index* cells, Index count, double* values) {
      for (Index i = 0; i < count; ++i) {
        values[i] = 0;
        supports.forEachAt(cells[i], u[i], [&](Index triangle) { values[i] += part(triangle, u[i]); });
      }
    };
  };
  std::array<Method, 3> methods{Method{countOf(points), facetForm},
                                Method{countOf(points), summing([&](Index triangle, const Point<2>& u) {
                                         return baseline.sumOver(triangle, u);
                                       })},
                                Method{64 * batch, summing([&](Index triangle, const Point<2>& u) {
                                         return recurrence.sumOver(triangle, coefficients, {u, u});
                                       })}};
  for (int repeat = 0; repeat < 7; ++repeat) {
    for (Method& method : methods) timeOnce(method, locator, points);
  }

  double disagreement = 0;
  std::printf("| %s |", order);
  for (const Method& method : methods) {
    std::printf(" %.0f |", method.nanoseconds);
    disagreement = std::max(
        disagreement, (method.values - methods[0].values.head(method.pointCount)).cwiseAbs().maxCoeff());
  }
  std::printf(" %.1fx | %.1fx | %.0e |\n", methods[1].nanoseconds / methods[0].nanoseconds,
              methods[2].nanoseconds / methods[1].nanoseconds, disagreement);
  return disagreement < 1e-7;
}

int run() {
  std::printf(
      "\n| order of the points | facet form, ns a point | Pfeifle-Seidel | plain recurrence "
      "| facet form over Pfeifle-Seidel, speed | Pfeifle-Seidel over the recurrence, speed | largest "
      "difference |\n|---|---|---|---|---|---|---|\n");
  Points<2> points = Random(1).points<2>(512 * batch);
  const bool agreeAtRandom = compareOn(points, "random");
  // Row by row the baselines' large tables stay in the cache, which is their best case.
  const auto place = [](const Point<2>& p) { return std::floor(1024 * p.y()) + p.x(); };
  std::sort(points.begin(), points.end(),
            [&](const Point<2>& a, const Point<2>& b) { return place(a) < place(b); });
  return compareOn(points, "row by row") && agreeAtRandom ? 0 : 1;
}

}  // namespace
}  // namespace simplex_splines

int main() { return simplex_splines::run(); }
