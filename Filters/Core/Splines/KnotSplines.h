#pragma once

// Evaluates simplex splines M by Micchelli's recurrence, normalised as in Pfeifle and Seidel, "Faster
// Evaluation of Quadratic Bivariate DMS Spline Surfaces", equations (1) and (2). As in their section 3.2, the
// recurrence is fixed in advance, and splines over subsets of the same knots share their partial results.
// Unlike their scheme, this one also handles collinear knots, higher degrees and 3D.

#include <bitset>
#include <map>
#include "Model/Jet.h"
#include "Splines/Probe.h"
#include "Support/Parallel.h"

namespace simplex_splines {

template <int Dim, int Order>
struct SplineValue {
  Jet<Dim, Order> jet;
  bool isActive = false;  ///< whether the probe lies in the spline's support; if not, the jet is 0
};

/// The simplex splines over some subsets of a few knots, with all the splines of lower degree that their
/// recurrence needs. Every position passed to it, or to its affine functions, is relative to `origin`.
template <int Dim>
struct KnotSplines {
  /// One step of the recurrence, based on a simplex of Dim + 1 of the spline's knots. If there are no other
  /// knots, M is `height` inside that simplex and 0 outside. Otherwise M is the sum over k of
  /// `barycentric[k]` times the spline `parts[k]`, which lacks corner k of the simplex.
  struct Spline {
    SimplexForms<Dim> barycentric;
    std::array<int, Dim + 1> parts{};       ///< indices in `splines`; noIndex if the knots span no volume
    std::array<double, Dim + 1> margins{};  ///< coordinates nearer to 0 than this have no reliable sign
    double height = 0;                      ///< 1 / |determinant| for degree 0, and otherwise 0
    double ceiling = 0;                     ///< no value of the spline exceeds it
  };

  /// Evaluates all the splines at x, using the polynomial pieces that hold the probe (see Probe.h).
  template <int Order>
  void evaluate(const Point<Dim>& x, const Point<Dim>& probe,
                std::vector<SplineValue<Dim, Order>>& values) const {
    values.assign(splines.size(), {});
    for (size_t i = 0; i < values.size(); ++i) {
      const Spline& spline = splines[i];
      if (spline.height > 0) {
        if (leastOf<Dim>(spline.barycentric, probe) > 0)
          values[i] = {Jet<Dim, Order>::constant(spline.height), true};
        continue;
      }
      for (int k = 0; k <= Dim; ++k) {
        if (spline.parts[k] == noIndex || !values[spline.parts[k]].isActive) continue;
        values[i].jet.addProduct(values[spline.parts[k]].jet, spline.barycentric[k], x);
        values[i].isActive = true;
      }
    }
  }

  /// Whether x is far enough from the boundary of every spline of degree 0 for the sign tests to be reliable.
  [[nodiscard]] bool isClear(const Point<Dim>& x) const {
    return std::none_of(splines.begin(), splines.end(), [&](const Spline& spline) {
      bool isNear = false;
      bool isOutside = false;
      for (int k = 0; spline.height > 0 && k <= Dim; ++k) {
        const double coordinate = spline.barycentric[k](x);
        isNear |= coordinate <= spline.margins[k];
        isOutside |= coordinate < -spline.margins[k];
      }
      return isNear && !isOutside;
    });
  }

  Point<Dim> origin;
  std::vector<Spline> splines;  ///< each comes after its parts
};

/// Adds simplex splines to a KnotSplines. Each set of knots is added once, however many splines depend on it.
template <int Dim>
class RecurrenceBuilder {
 public:
  using KnotSet = unsigned;  ///< bit i stands for knots[i]

  /// `size` is the size of the cell or facet, to which the tolerances are relative. The origin of `target`
  /// must be set already.
  RecurrenceBuilder(const Points<Dim>& knots, double size, KnotSplines<Dim>& target)
      : knots_(knots), size_(size), target_(target) {}

  /// Adds the spline over these knots and the splines it depends on. Returns its index in the target, or
  /// noIndex if the knots span no volume.
  int splineOver(KnotSet set) {
    if (const auto known = splines_.find(set); known != splines_.end()) return known->second;
    // The recurrence may use any non-degenerate simplex of the knots. In the largest one, no knot has a
    // barycentric coordinate beyond 1 in magnitude, which keeps the sum numerically stable.
    KnotSet pivots = 0;
    double largest = 1e-14 * std::pow(size_, Dim);
    for (KnotSet subset = set; subset != 0; subset = (subset - 1) & set) {
      if (std::bitset<32>(subset).count() != Dim + 1) continue;
      const double volume = std::abs(determinant<Dim>(cornersOf(subset)));
      if (volume > largest) {
        pivots = subset;
        largest = volume;
      }
    }
    if (pivots == 0) return splines_[set] = noIndex;

    typename KnotSplines<Dim>::Spline spline;
    spline.barycentric = barycentricForms<Dim>(cornersOf(pivots), target_.origin);
    spline.ceiling = 1 / largest;
    spline.height = pivots == set ? spline.ceiling : 0;
    for (int k = 0; k <= Dim; ++k) {
      spline.parts[k] = pivots == set ? noIndex : splineOver(set ^ (1U << membersOf(pivots)[k]));
      spline.margins[k] = planeMargin * size_ * spline.barycentric[k].gradient.norm();
    }
    target_.splines.push_back(spline);
    return splines_[set] = countOf(target_.splines) - 1;
  }

 private:
  static std::array<unsigned, Dim + 1> membersOf(KnotSet simplex) {
    std::array<unsigned, Dim + 1> members{};
    for (unsigned knot = 0, k = 0; k <= Dim; ++knot) {
      if ((simplex >> knot & 1U) != 0) members[k++] = knot;
    }
    return members;
  }

  [[nodiscard]] Corners<Dim> cornersOf(KnotSet simplex) const {
    const auto members = membersOf(simplex);
    Corners<Dim> corners;
    for (int k = 0; k <= Dim; ++k) corners[k] = knots_[members[k]];
    return corners;
  }

  const Points<Dim>& knots_;
  double size_;
  KnotSplines<Dim>& target_;
  std::map<KnotSet, int> splines_;
};

}  // namespace simplex_splines
