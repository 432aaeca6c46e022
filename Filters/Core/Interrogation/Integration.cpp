#include "Interrogation/Integration.h"

#include "Interrogation/TrimmedCell.h"

namespace simplex_splines {
namespace {

/// Splits the integral of F - datum over a cell into the contributions from above and from below the datum.
/// Parts that the level set may cross are halved, and in the smallest it is taken as flat. The integrand
/// vanishes on the level set, so the error falls as the fourth power of the size of those parts.
template <int Dim>
class LevelSplitter {
 public:
  LevelSplitter(const BasisIntegrals<Dim>& basis, const BoundedSpline<Dim>& spline, double datum, Index cell)
      : basis_(basis), spline_(spline), datum_(datum), cell_(cell) {}

  /// Adds a part to `sums`. It counts as halved `depth` times already, and halving stops at `deepest`.
  void add(const Polytope<Dim>& part, int depth, int deepest) {
    if (part.empty()) return;
    const auto enclosure = spline_.enclose(cell_, part);
    const bool isAbove = enclosure.low >= datum_;
    if (isAbove || enclosure.high <= datum_) {
      // Quadrature is exact only for one polynomial. A large part is likely to hold several polynomial
      // pieces, so it is integrated by the slower, exact method.
      sums[isAbove ? 0 : 1] += depth <= Dim ? exactly(part) : byQuadrature(part);
    } else if (depth < deepest && spline_.derivatives().curvature(cell_) > 0) {
      for (const Polytope<Dim>& half : part.halves()) add(half, depth + 1, deepest);
    } else {
      const Affine<Dim> excess{enclosure.tangent.gradient, enclosure.tangent.offset - datum_};
      sums[0] += byQuadrature(part.clipped(excess, enclosure.centre));
      sums[1] += byQuadrature(part.clipped(excess.times(-1), enclosure.centre));
    }
  }

  /// The integral of F - datum, given the integrals of the basis functions.
  [[nodiscard]] double excessOf(const typename BasisIntegrals<Dim>::Weights& weights) const {
    double sum = 0;
    for (const auto& [id, weight] : weights)
      sum += weight * (spline_.spline().coefficients()(id, 0) - datum_);
    return sum;
  }

  std::array<double, 2> sums{};  ///< the integrals of F - datum above and below the datum

 private:
  [[nodiscard]] double exactly(const Polytope<Dim>& part) const {
    return excessOf(basis_.over(cell_, {&part, &part + 1}));
  }

  [[nodiscard]] double byQuadrature(const Polytope<Dim>& part) const {
    double sum = 0;
    basis_.forEachPoint(part, [&](const Point<Dim>& u, double weight) {
      sum += weight * (spline_.template at<0>(cell_, u).value() - datum_);
    });
    return sum;
  }

  const BasisIntegrals<Dim>& basis_;
  const BoundedSpline<Dim>& spline_;
  double datum_;
  Index cell_;
};

}  // namespace

template <int Dim>
TrimmedSpace<Dim>::TrimmedSpace(const DmsSpace<Dim>& space, const Domain<Dim>& domain,
                                const Domain<Dim>* region, const Progress& progress)
    : form_(space, progress.part(0, 0.2)),
      parts_(space.mesh().cells.size()),
      weights_(parts_.size()),
      integrals_(Eigen::VectorXd::Zero(space.coefficientCount())) {
  const Trimmer<Dim> trimmer(domain, region);
  const BasisIntegrals<Dim> basis(form_);
  parallelRanges(space.mesh().cellCount(), Dim == 2 ? 64 : 1, progress.part(0.2, 1),
                 [&](Index begin, Index end) {
                   for (Index cell = begin; cell < end; ++cell) {
                     std::vector<Polytope<Dim>>& parts = parts_[cell];
                     parts = trimmedCell(space, cell, trimmer);
                     weights_[cell] = basis.over(cell, {parts.data(), parts.data() + parts.size()});
                   }
                 });
  for (const auto& weights : weights_) {
    for (const auto& [id, weight] : weights) integrals_[id] += weight;
  }
  measure_ = integrals_.sum();
}

template <int Dim>
std::vector<Patch<Dim>> TrimmedSpace<Dim>::patches() const {
  std::vector<Patch<Dim>> all;
  for (Index cell = 0; cell < countOf(parts_); ++cell) {
    for (const Polytope<Dim>& part : parts_[cell]) all.push_back({cell, part});
  }
  return all;
}

template <int Dim>
std::array<double, 2> TrimmedSpace<Dim>::aboveAndBelow(const BoundedSpline<Dim>& spline, double datum,
                                                       const Progress& progress) const {
  // The spline is a convex combination of its coefficients, so it can cross the datum only in a cell where
  // they lie on both sides of it.
  const auto straddles = [&](Index cell) {
    const auto& weights = weights_[cell];
    const auto isAbove = [&](const auto& weight) {
      return spline.spline().coefficients()(weight.first, 0) > datum;
    };
    return std::any_of(weights.begin(), weights.end(), isAbove) &&
           !std::all_of(weights.begin(), weights.end(), isAbove);
  };
  double straddling = 1;
  for (Index cell = 0; cell < countOf(parts_); ++cell) straddling += straddles(cell) ? 1 : 0;
  // The depth is chosen so that about `budget` parts lie along the level set in all: every Dim halvings
  // multiply their number by 2^(Dim - 1). The budget is lower where evaluation is slowest.
  const double budget = Dim == 3 && form_.space().degree() > 2 ? 5e3 : 5e4;
  const int deepest =
      static_cast<int>(std::clamp(std::log2(budget / straddling) * Dim / (Dim - 1), Dim + 0.0, 20.0));

  const BasisIntegrals<Dim> basis(form_);
  std::vector<std::array<double, 2>> amounts(parts_.size());
  parallelRanges(countOf(parts_), Dim == 2 ? 8 : 1, progress, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      LevelSplitter<Dim> splitter(basis, spline, datum, cell);
      const double total = splitter.excessOf(weights_[cell]);
      for (size_t i = 0; i < parts_[cell].size() && straddles(cell); ++i) {
        // A cell that trimming has cut into many parts counts as halved already, since those parts are small.
        splitter.add(parts_[cell][i], std::ilogb(static_cast<double>(parts_[cell].size())), deepest);
      }
      // The smaller of the two integrals has the smaller error. The other follows from it and the exact
      // total.
      const double smaller = std::max(0.0, total > 0 ? -splitter.sums[1] : splitter.sums[0]);
      amounts[cell] = {smaller + std::max(total, 0.0), smaller + std::max(-total, 0.0)};
    }
  });
  std::array<double, 2> sums{};
  for (const auto& [above, below] : amounts) sums = {sums[0] + above, sums[1] + below};
  return sums;
}

template class TrimmedSpace<2>;
template class TrimmedSpace<3>;

}  // namespace simplex_splines
