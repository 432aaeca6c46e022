// Times the programme for one bound by our interior-point method and by GLPK, each on one thread.
//
// GLPK is given the dual programme, which has a row for each coefficient instead of one for each point. Its
// simplex method is the faster one for few coefficients, and its interior-point method for many. Scaling and
// presolving slow it down.

#include <glpk.h>
#include <tbb/global_control.h>

#include <chrono>
#include <cstdio>

#include "Reference/RandomModel.h"

namespace simplex_splines {
namespace {

/// Maximises demands . y subject to rows^T * y <= costs and y >= 0, over the points that have been added.
class DualProgram {
 public:
  explicit DualProgram(const BoundProgram& program) : program_(program) {
    glp_set_obj_dir(problem(), GLP_MAX);
    glp_add_rows(problem(), static_cast<int>(program.costs.size()));
    // GLPK counts from 1.
    for (int i = 0; i < program.costs.size(); ++i) {
      glp_set_row_bnds(problem(), i + 1, GLP_UP, 0, program.costs[i]);
    }
  }

  void addPoint(Index point) {
    std::vector<int> coefficients{0};
    std::vector<double> values{0};
    for (RowMatrix::InnerIterator entry(program_.rows, point); entry; ++entry) {
      coefficients.push_back(entry.index() + 1);
      values.push_back(entry.value());
    }
    const int column = glp_add_cols(problem(), 1);
    glp_set_col_bnds(problem(), column, GLP_LO, 0, 0);
    glp_set_obj_coef(problem(), column, program_.demands[point]);
    glp_set_mat_col(problem(), column, countOf(values) - 1, coefficients.data(), values.data());
  }

  glp_prob* problem() { return problem_.get(); }

 private:
  const BoundProgram& program_;
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> problem_{glp_create_prob(), glp_delete_prob};
};

/// Among the points at which a coefficient has the largest weight, the one that falls shortest, if any does.
std::vector<Index> worstPoints(const RowMatrix& rows, const Eigen::VectorXd& shortfalls) {
  // GLPK's own tolerance. With a smaller one, a point that it deems met would be added again and again.
  constexpr double tolerance = 1e-7;
  std::vector<Index> worst(rows.cols(), -1);
  for (Index point = 0; point < rows.rows(); ++point) {
    if (shortfalls[point] <= 2 * tolerance) continue;
    std::pair<double, Index> heaviest{0, 0};
    for (RowMatrix::InnerIterator entry(rows, point); entry; ++entry) {
      heaviest = std::max(heaviest, {entry.value(), entry.index()});
    }
    Index& known = worst[heaviest.second];
    if (known < 0 || shortfalls[point] > shortfalls[known]) known = point;
  }
  worst.erase(std::remove(worst.begin(), worst.end(), -1), worst.end());
  return worst;
}

/// Adds the violated points in rounds, as solveCovering does. Each round starts from the last one's basis.
double bySimplex(const BoundProgram& program) {
  DualProgram dual(program);
  Eigen::VectorXd x = Eigen::VectorXd::Zero(program.costs.size());
  while (true) {
    const std::vector<Index> violated = worstPoints(program.rows, program.demands - program.rows * x);
    if (violated.empty()) return program.costs.dot(x);
    for (const Index point : violated) dual.addPoint(point);
    if (glp_simplex(dual.problem(), nullptr) != 0) return infinity;
    for (int i = 0; i < x.size(); ++i) x[i] = glp_get_row_dual(dual.problem(), i + 1);
  }
}

/// Takes all points at once, since this method cannot start from an earlier solution.
double byInteriorPoint(const BoundProgram& program) {
  DualProgram dual(program);
  for (Index point = 0; point < program.rows.rows(); ++point) {
    if (program.demands[point] > 0) dual.addPoint(point);
  }
  return glp_interior(dual.problem(), nullptr) == 0 ? glp_ipt_obj_val(dual.problem()) : infinity;
}

double byOurs(const BoundProgram& program) {
  return program.costs.dot(solveCovering(program.rows, program.demands, program.costs));
}

struct Outcome {
  double seconds = infinity;
  double optimum = 0;
};

Outcome bestOfThree(double (*solve)(const BoundProgram&), const BoundProgram& program) {
  Outcome best;
  for (int run = 0; run < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    best.optimum = solve(program);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    best.seconds = std::min(best.seconds, elapsed.count());
  }
  return best;
}

void compareSolvers(int bricks, Index points) {
  const BoundProgram program(unitBox<2>(bricks), points, Random(1));
  const Outcome ours = bestOfThree(byOurs, program);
  const Outcome simplex = bestOfThree(bySimplex, program);
  const Outcome interior = bestOfThree(byInteriorPoint, program);
  const double difference =
      std::max(std::abs(simplex.optimum - ours.optimum), std::abs(interior.optimum - ours.optimum));
  std::printf("| %d | %d | %.3f | %.3f | %.3f | %.2f | %.0e |\n", points,
              static_cast<int>(program.costs.size()), ours.seconds, simplex.seconds, interior.seconds,
              ours.seconds / std::min(simplex.seconds, interior.seconds), difference / ours.optimum);
}

}  // namespace
}  // namespace simplex_splines

int main() {
  const tbb::global_control oneThread(tbb::global_control::max_allowed_parallelism, 1);
  glp_term_out(GLP_OFF);
  std::printf(
      "\n| points | coefficients | our seconds | GLPK's simplex | GLPK's interior point "
      "| our time over GLPK's best | relative difference of the optima |\n|---|---|---|---|---|---|---|\n");
  simplex_splines::compareSolvers(10, 66'000);
  simplex_splines::compareSolvers(70, 66'000);
}
