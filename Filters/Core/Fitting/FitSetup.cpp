#include "Fitting/FitSetup.h"

#include "Geometry/PointCloud.h"
#include "Triangulation/AlphaShape.h"
#include "Triangulation/Delaunay.h"
#include "Triangulation/Thinning.h"

namespace simplex_splines {
namespace {

void checkOptions(const FitOptions& options) {
  const auto isPositive = [](double number) { return number > 0 && std::isfinite(number); };
  if (options.degree < 1 || options.degree > highestDegree) {
    refuse("Degree is ", options.degree, "; it must be from 1 to ", highestDegree, ".");
  }
  if (options.tolerance && !isPositive(*options.tolerance))
    refuse("Tolerance is ", *options.tolerance, "; it must be positive.");
  if (options.cellSize && !isPositive(*options.cellSize))
    refuse("CellSize is ", *options.cellSize, "; it must be positive.");
  if (!options.smoothing) return;
  const auto [amount, tension] = *options.smoothing;
  if (!(amount >= 0 && amount <= 1e12)) refuse("Smoothing is ", amount, "; it must be from 0 to 1e12.");
  if (!(tension >= 0 && tension <= 1)) refuse("Tension is ", tension, "; it must be from 0 to 1.");
}

template <int Dim>
Observations<Dim> observationsIn(const Domain<Dim>* domain, FitInput<Dim>& input) {
  Flags isUsed(input.points.size(), 1);
  if (domain != nullptr) {
    parallelEach(countOf(isUsed),
                 [&](Index i) { isUsed[i] = static_cast<char>(domain->contains(input.points[i])); });
  }
  Observations<Dim> data{std::move(input.points), std::move(input.values), std::move(input.weights)};
  data.weights.resize(data.points.size(), 1);
  Index used = 0;
  for (Index i = 0; i < data.count(); ++i) {
    if (!isUsed[i]) continue;
    data.points[used] = data.points[i];
    data.values.row(used) = data.values.row(i);
    data.weights[used++] = data.weights[i];
  }
  if (used <= Dim)
    refuse("Only ", used, " of the ", data.count(),
           " points lie in the Domain input. Is it in the same coordinates?");
  data.points.resize(used);
  data.weights.resize(used);
  data.values.conservativeResize(used, Eigen::NoChange);
  data.normaliseWeights();
  return data;
}

template <int Dim>
void requireSoundCells(const Mesh<Dim>& mesh) {
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    if (smallestHeight<Dim>(mesh.corners(cell)) > 1e-6 * longestEdge(mesh.corners(cell))) continue;
    refuse(
        "A cell of the Domain input is flat, so its cells cannot be the spline's mesh. Give a CellSize, or "
        "set "
        "Refinement to Automatic.");
  }
}

}  // namespace

template <int Dim>
FitSetup<Dim>::FitSetup(FitInput<Dim> input, const FitOptions& options, const Progress& progress) {
  checkOptions(options);
  requireFullDimension(input.points);
  const double largest = input.values.cwiseAbs().maxCoeff();
  if (largest > 1e100)
    refuse("A value is as large as ", largest, "; the limit is 1e100. Is that a no-data marker?");
  if (input.domain) requireFullDimension(input.domain->vertices);

  const Box<Dim> bounds = boundsOf(input.domain ? input.domain->vertices : input.points);
  const bool isFixed = options.refinement == Refinement::Fixed;
  axisScale = chooseAxisScale(bounds, options.axisScale, isFixed && options.cellSize);
  mayStretch = Dim == 3 && !options.axisScale && !isFixed;
  frame = Frame<Dim>::around(bounds, axisScale);
  input.points = frame.toModel(std::move(input.points));

  Mesh<Dim> region;
  if (input.domain) {
    region = {frame.toModel(std::move(input.domain->vertices)), std::move(input.domain->cells)};
    if (isFixed && !options.cellSize && input.domainCells) {
      fixedMesh = {frame.toModel(std::move(input.domainCells->vertices)),
                   std::move(input.domainCells->cells)};
      requireSoundCells(*fixedMesh);
    }
  } else if (options.domainShape == DomainShape::AlphaShape) {
    AlphaShape<Dim> shape = alphaShape(input.points, {}, progress.part(0, 0.8));
    region = std::move(shape.cells.mesh);
    radius = shape.radius / unit();
  } else if (options.domainShape == DomainShape::ConvexHull) {
    const Mesh<Dim> hull = delaunay(input.points, progress.part(0, 0.8));
    region = selectCells(hull, Flags(hull.cells.size(), 1)).mesh;
  } else {
    std::array<int, Dim> oneBrick{};
    oneBrick.fill(1);
    region = boxMesh<Dim>(boundsOf(input.points), oneBrick);
  }
  region = thinInterior(region);
  if (!(region.volume() > 0)) refuse("The domain has no ", Dim == 2 ? "area." : "volume.");
  problem.domain = std::make_shared<Domain<Dim>>(std::move(region), frame.tolerance());
  progress.report(0.9);

  problem.data = observationsIn(input.domain ? problem.domain.get() : nullptr, input);
  if (input.domain) requireFullDimension(problem.data.points);
  problem.folds = makeFolds(problem.data.points, *problem.domain);
  problem.options = options;
  problem.options.hasGivenDomain = input.domain.has_value();
  problem.valueRange =
      (problem.data.values.colwise().maxCoeff() - problem.data.values.colwise().minCoeff()).maxCoeff();
}

template <int Dim>
FitSetup<Dim> FitSetup<Dim>::stretched(int exponent) const {
  const double factor = std::ldexp(1.0, exponent);
  FitSetup other = *this;
  other.frame.scale[Dim - 1] *= factor;
  other.axisScale[Dim - 1] *= factor;
  Mesh<Dim> region = problem.domain->mesh();
  for (Points<Dim>* points : {&region.vertices, &other.problem.data.points}) {
    for (Point<Dim>& p : *points) p[Dim - 1] *= factor;
  }
  other.problem.domain = std::make_shared<Domain<Dim>>(std::move(region), other.frame.tolerance());
  return other;
}

template struct FitSetup<2>;
template struct FitSetup<3>;

}  // namespace simplex_splines
