#include "Interrogation/DerivativeBounds.h"

namespace simplex_splines {
namespace {

constexpr double unknownBound = -1;

/// Computes the bound on first use and caches it. No lock is needed, because threads that race compute and
/// store the same number.
template <class Compute>
double remembered(std::atomic<double>& bound, const Compute& compute) {
  if (bound == unknownBound) bound = compute();
  return bound;
}

struct Range {
  double low = infinity;
  double high = -infinity;
};

template <int Dim>
inline Range rangeOver(const Affine<Dim>& form, const Corners<Dim>& offsets) {
  Range range;
  for (const Point<Dim>& x : offsets) range = {std::min(range.low, form(x)), std::max(range.high, form(x))};
  return range;
}

/// Bounds each of the facet's simplex splines over a simplex, by running their recurrence in interval
/// arithmetic. Returns false, without setting `ranges`, if the simplex lies clear of the facet's knots, so
/// that all the splines vanish on it.
template <int Dim>
bool encloseSplines(const FacetCorrections<Dim>& facet, Corners<Dim> simplex, std::vector<Range>& ranges) {
  for (Point<Dim>& p : simplex) p -= facet.origin;
  for (int k = 0; k <= Dim; ++k) {
    if (rangeOver<Dim>(facet.low[k], simplex).high < 0 || rangeOver<Dim>(facet.high[k], simplex).high < 0)
      return false;
  }
  ranges.clear();
  for (const auto& spline : facet.splines) {
    Range sum{spline.height, spline.height};
    for (int k = 0; k <= Dim; ++k) {
      const Range part = spline.parts[k] == noIndex ? Range{0, 0} : ranges[spline.parts[k]];
      if (spline.height > 0 ? sum.high == 0 : part.high == 0) continue;
      const Range weight = rangeOver<Dim>(spline.barycentric[k], simplex);
      if (spline.height > 0) {
        if (weight.low < 0) sum.low = 0;
        if (weight.high <= spline.margins[k]) sum = {0, 0};
      } else {
        sum.low += weight.low * (weight.low < 0 ? part.high : part.low);
        sum.high += weight.high * (weight.high < 0 ? part.low : part.high);
      }
    }
    ranges.push_back({std::clamp(sum.low, 0.0, spline.ceiling), std::clamp(sum.high, 0.0, spline.ceiling)});
  }
  return true;
}

/// An upper bound on the magnitude of every eigenvalue: the lesser of the Frobenius and the row-sum norm.
template <class Matrix>
double normOf(const Matrix& matrix) {
  return std::min(matrix.norm(), matrix.cwiseAbs().rowwise().sum().maxCoeff());
}

}  // namespace

template <int Dim>
DerivativeBounds<Dim>::DerivativeBounds(const FacetForm<Dim>& form, Eigen::VectorXd coefficients)
    : form_(form),
      space_(form.space()),
      first_(indicesBelow<Dim>(space_.degree() - 1)),
      second_(indicesBelow<Dim>(std::max(0, space_.degree() - 2))),
      coefficients_(std::move(coefficients)),
      differences_(space_.mesh().cells.size()),
      curvatures_(differences_.size()),
      gradientDeviations_(differences_.size()) {
  parallelEach(space_.mesh().cellCount(), [&](Index cell) {
    differences_[cell] = differentiate(cell, space_.coefficientsOf(cell).begin());
    curvatures_[cell] = unknownBound;
    gradientDeviations_[cell] = space_.degree() > 1 ? unknownBound : 0;
  });
}

template <int Dim>
double DerivativeBounds<Dim>::curvature(Index cell) const {
  return remembered(curvatures_[cell], [&] { return curvature(cell, space_.mesh().corners(cell)); });
}

template <int Dim>
auto DerivativeBounds<Dim>::differentiate(Index cell, const Index* ids) const -> Differences {
  const auto& next = DeBoorStages<Dim>::get().next;
  const int last = indicesBelow<Dim>(space_.degree());
  const SimplexForms<Dim>* forms = &space_.barycentricOf(cell);
  Differences own{Points<Dim>(last - first_, Point<Dim>::Zero()),
                  std::vector<Hessian>(first_ - second_, Hessian::Zero())};
  for (int stage = last - 1; stage >= second_; --stage) {
    for (int j = 0; j <= Dim; ++j) {
      const Point<Dim>& direction = forms[stage][j].gradient;
      if (stage >= first_) {
        own.slopes[stage - first_] +=
            (coefficients_[ids[next[stage][j] - last]] - coefficients_[ids[0]]) * direction;
      } else {
        own.bends[stage - second_] += own.slopes[next[stage][j] - first_] * direction.transpose();
      }
    }
  }
  return own;
}

template <int Dim>
auto DerivativeBounds<Dim>::seenFrom(Index cell, Index other, std::map<Index, Differences>& spare) const
    -> const Differences& {
  if (const auto known = spare.find(other); known != spare.end()) return known->second;
  if (space_.seesOwnCoefficients(cell, other)) return differences_[other];
  return spare[other] = differentiate(other, space_.coefficientsSeenFrom(cell, other).data());
}

/// Evaluates the blossom of the gradient of the cell's polynomial. At the knots of a multi-index b it equals
/// n c(1)_b.
template <int Dim>
Point<Dim> DerivativeBounds<Dim>::gradientBlossom(Index cell, const Arguments& arguments) const {
  const auto& next = DeBoorStages<Dim>::get().next;
  std::array<Point<Dim>, indicesBelow<Dim>(highestDegree)> stages;
  std::copy(differences_[cell].slopes.begin(), differences_[cell].slopes.end(), stages.begin() + first_);
  for (int sum = space_.degree() - 2, stage = first_ - 1; sum >= 0; --sum) {
    const Point<Dim> x = arguments[sum] - space_.originOf(cell);
    for (const int lowest = indicesBelow<Dim>(sum); stage >= lowest; --stage) {
      stages[stage].setZero();
      for (int j = 0; j <= Dim; ++j)
        stages[stage] += (&space_.barycentricOf(cell))[stage][j](x) * stages[next[stage][j]];
    }
  }
  return space_.degree() * stages[0];
}

/// Bounds the distance between the spline's gradient and the gradient of the cell's polynomial, over the
/// cell. The latter is a spline too, whose coefficients are values of its blossom. So the difference of the
/// two gradients is a convex combination of differences of coefficients, taken over the B-splines that reach
/// into the cell, and the largest of those is a bound.
template <int Dim>
double DerivativeBounds<Dim>::largestKink(Index cell) const {
  thread_local std::vector<Range> ranges;
  thread_local std::vector<Index> sources;
  sources.clear();
  for (const Index number : form_.facetsOver(cell)) {
    const FacetCorrections<Dim>& facet = form_.facet(number);
    if (!encloseSplines<Dim>(facet, space_.mesh().corners(cell), ranges)) continue;
    for (const auto& term : facet.terms) {
      if (term.stages[0] < first_ || ranges[term.spline].high == 0) continue;
      // For a quadratic, each thin simplex stays within the cells around its vertex. So it counts only if
      // that vertex is a corner of this cell.
      if (space_.degree() == 2 &&
          positionOf(space_.mesh().cells[cell],
                     space_.mesh().cells[facet.cells[0]][term.stages[0] - first_]) > Dim)
        continue;
      for (int c = 0; c < 2; ++c)
        sources.push_back(facet.cells[c] * DeBoorStages<Dim>::count + term.stages[c]);
    }
  }
  // Above degree 2, a B-spline that has knots of all the corners of its cell also reaches beyond that cell,
  // although no facet term names it. So all B-splines of the cells found above are included.
  for (size_t i = 0, count = sources.size(); i < count && space_.degree() > 2; ++i) {
    const Index start = sources[i] - sources[i] % DeBoorStages<Dim>::count + first_;
    for (Index k = 0; k < countOf(differences_[cell].slopes); ++k) sources.push_back(start + k);
  }
  std::sort(sources.begin(), sources.end());
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());

  std::map<Index, Differences> spare;
  double largest = 0;
  for (const Index key : sources) {
    const Index source = key / DeBoorStages<Dim>::count;
    const int stage = key % DeBoorStages<Dim>::count;
    Arguments knots;
    for (int k = 0; k <= Dim; ++k) {
      for (int level = 0; level < DeBoorStages<Dim>::get().indices[stage][k]; ++level)
        knots.push_back(space_.knot(space_.mesh().cells[source][k], level));
    }
    largest = std::max(largest, (space_.degree() * seenFrom(cell, source, spare).slopes[stage - first_] -
                                 gradientBlossom(cell, knots))
                                    .norm());
  }
  return largest;
}

template <int Dim>
double DerivativeBounds<Dim>::spread(Index cell, const Corners<Dim>& simplex,
                                     const Point<Dim>& gradient) const {
  // Over any simplex, the polynomial's gradient lies in the convex hull of its Bernstein coefficients. Both
  // the given simplex and the cell contain the overlap, so the smaller of the two is used.
  const bool isSmall = longestEdge(simplex) < longestEdge(space_.mesh().corners(cell));
  const Corners<Dim> corners = isSmall ? simplex : space_.mesh().corners(cell);
  const auto& indices = DeBoorStages<Dim>::get().indices;
  double largest = 0;
  for (int stage = first_; stage < first_ + countOf(differences_[cell].slopes); ++stage) {
    Arguments arguments;
    for (int k = 0; k <= Dim; ++k) arguments.insert(arguments.end(), indices[stage][k], corners[k]);
    largest = std::max(largest, (gradientBlossom(cell, arguments) - gradient).squaredNorm());
  }
  return std::sqrt(largest) + remembered(gradientDeviations_[cell], [&] { return largestKink(cell); });
}

template <int Dim>
double DerivativeBounds<Dim>::curvature(Index cell, const Corners<Dim>& simplex) const {
  // The sum over facets in the formula for the Hessian is enclosed as `middle` plus or minus `radius`.
  // `sources` collects the cells whose c(2)_b can take part in the convex combination.
  Hessian middle = Hessian::Zero();
  Hessian radius = Hessian::Zero();
  thread_local std::vector<Index> sources;
  thread_local std::vector<Range> ranges;
  sources.assign(1, cell);
  std::map<Index, Differences> spare;
  for (const Index number : form_.facetsOver(cell)) {
    const FacetCorrections<Dim>& facet = form_.facet(number);
    if (!encloseSplines<Dim>(facet, simplex, ranges)) continue;
    for (const auto& term : facet.terms) {
      const Range range = ranges[term.spline];
      if (range.high == 0) continue;
      if (term.stages[0] < first_) {
        for (const Index source : facet.cells) {
          if (positionOf(sources, source) == countOf(sources)) sources.push_back(source);
        }
        continue;
      }
      const Point<Dim>& g = term.determinant.gradient;
      const Point<Dim> step = seenFrom(cell, facet.cells[0], spare).slopes[term.stages[0] - first_] -
                              seenFrom(cell, facet.cells[1], spare).slopes[term.stages[1] - first_];
      const double q = step.dot(g) / g.squaredNorm();
      middle += q * (range.high + range.low) / 2 * g * g.transpose();
      radius += std::abs(q) * (range.high - range.low) / 2 * g * g.transpose();
    }
  }
  double largest = 0;
  for (const Index source : sources) {
    for (const Hessian& bend : seenFrom(cell, source, spare).bends)
      largest = std::max(largest, normOf<Hessian>(bend + middle));
  }
  return space_.degree() * (space_.degree() - 1) * (largest + normOf(radius));
}

template class DerivativeBounds<2>;
template class DerivativeBounds<3>;

}  // namespace simplex_splines
