#pragma once

#include <bitset>
#include <map>
#include "Splines/Jet.h"
#include "Splines/Probe.h"
#include "Support/Parallel.h"

namespace simplex_splines {

template <int Dim, int Order>
struct SplineValue {
  Jet<Dim, Order> jet;
  bool isActive = false;
};

/// Simplex splines M over subsets of a few knots, which share the steps of their recurrence. Functions take
/// u - origin.
template <int Dim>
struct KnotSplines {
  /// Over Dim + 1 knots, M is `height` inside their simplex; over more it is the sum of the barycentric
  /// coordinates in that simplex times the parts.
  struct Spline {
    SimplexForms<Dim> barycentric;
    std::array<int, Dim + 1> parts{};       ///< earlier splines; noIndex where their knots are flat
    std::array<double, Dim + 1> margins{};  ///< coordinates nearer to 0 than this have no reliable sign
    double height = 0;                      ///< 0 unless of degree 0
    double ceiling = 0;                     ///< no value of the spline exceeds it
  };

  /// All the splines at x, on the pieces that hold the probe.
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

  /// Whether every sign test at x is reliable.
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
  std::vector<Spline> splines;
};

/// Lays out the recurrence for sets of some knots, each set once.
template <int Dim>
class RecurrenceBuilder {
 public:
  using KnotSet = unsigned;

  RecurrenceBuilder(const Points<Dim>& knots, double size, KnotSplines<Dim>& target)
      : knots_(knots), size_(size), target_(target) {}

  int splineOver(KnotSet set) {
    if (const auto known = splines_.find(set); known != splines_.end()) return known->second;
    // In the largest simplex no knot has a barycentric coordinate beyond 1, which keeps the sum stable.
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
