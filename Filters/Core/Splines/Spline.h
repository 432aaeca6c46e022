#pragma once

#include "Splines/Jet.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// Values and derivatives at points whose cells are known. Component c at point i goes to jets[c * count +
/// i]. A point whose cell is noIndex is skipped.
template <int Dim>
class Spline {
 public:
  /// One column of coefficients for each component of the value.
  explicit Spline(Eigen::MatrixXd coefficients) : coefficients_(std::move(coefficients)) {}
  Spline(const Spline&) = delete;
  Spline& operator=(const Spline&) = delete;
  virtual ~Spline() = default;

  [[nodiscard]] const Eigen::MatrixXd& coefficients() const { return coefficients_; }
  [[nodiscard]] int componentCount() const { return static_cast<int>(coefficients_.cols()); }

  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 0>* jets) const = 0;
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 1>* jets) const = 0;
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 2>* jets) const = 0;

 private:
  Eigen::MatrixXd coefficients_;
};

/// A spline whose `Kind::evaluate` serves every order.
template <int Dim, class Kind>
class SplineOfKind : public Spline<Dim> {
 public:
  using Spline<Dim>::Spline;

  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 0>* jets) const final {
    static_cast<const Kind&>(*this).evaluate(points, cells, count, jets);
  }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 1>* jets) const final {
    static_cast<const Kind&>(*this).evaluate(points, cells, count, jets);
  }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 2>* jets) const final {
    static_cast<const Kind&>(*this).evaluate(points, cells, count, jets);
  }
};

}  // namespace simplex_splines
