#pragma once

// Small inputs and problems for the tests of the fitter.

#include "Fitting/Preparation.h"
#include "Fitting/SplineFit.h"
#include "Fitting/System/MeshFit.h"
#include "Reference/Samples.h"

namespace simplex_splines {

template <int Dim, class Field>
FitInput<Dim> samplesOf(const Field& field, Points<Dim> points, double noise = 0) {
  Random random(11);
  FitInput<Dim> input;
  input.points = std::move(points);
  input.values.resize(countOf(input.points), 1);
  for (Index i = 0; i < countOf(input.points); ++i)
    input.values(i, 0) = field(input.points[i]) + noise * random.normal();
  input.quantity.name = "value";
  return input;
}

inline FitOptions inBoundingBox() {
  FitOptions options;
  options.domainShape = DomainShape::BoundingBox;
  return options;
}

/// The problem as it stands before a mesh is chosen.
template <int Dim>
FitSetup<Dim> preparedWith(const Smoothing& smoothing, FitInput<Dim> input) {
  FitOptions options = inBoundingBox();
  options.smoothing = smoothing;
  FitSetup<Dim> setup(std::move(input), options, Ranks::alone(), {});
  RowSample<Dim> sample = removeTrend(setup.problem);
  choosePenalty(setup, sample, {});
  prepareFolds(setup.problem, std::move(sample));
  return setup;
}

/// The problem's splines on so many bricks along each side of its points' box.
inline SharedSpace<2> evenSpaceOf(const FitProblem<2>& problem, int bricks) {
  return spaceOn(boxMesh<2>(boundsOf(problem.data.points), {bricks, bricks}), problem, {});
}

template <int Dim>
double valueAt(const Model& model, const Point<Dim>& p) {
  double value = 0;
  const std::array<double, 3> position{p[0], p[1], p[Dim - 1]};
  model.evaluateBatch(position.data(), 1, Outside::Nearest, {&value});
  return value;
}

/// The RMS error at places in the unit box, off its edge.
template <int Dim, class Field>
double innerErrorOf(const Model& model, const Field& field) {
  const Points<Dim> places = Random(12).points<Dim>(3000);
  double squares = 0;
  for (const Point<Dim>& p : places) {
    const Point<Dim> inner = 0.05 + 0.9 * p.array();
    squares += std::pow(valueAt(model, inner) - field(inner), 2);
  }
  return std::sqrt(squares / countOf(places));
}

}  // namespace simplex_splines
