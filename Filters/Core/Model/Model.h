#pragma once

// The interface of a model: a fitted scalar or vector field that can be evaluated and stored. It works in the
// user's coordinates and is the same for every kind of model (simplex splines, ERBS surfaces and hierarchical
// B-splines), so that a filter need not know how its model was made.

#include <array>
#include <memory>

#include "Model/Covariates.h"

namespace simplex_splines {

/// What a model's values mean.
struct Quantity {
  std::string name;
  bool isHeight = false;    ///< the value of a 2D model is z, so its surface is drawn at that height
  double planeHeight = 0;   ///< the z at which a 2D model is drawn if its value does not give one
  bool isPosition = false;  ///< the model is a parametric surface, whose three components are x, y and z
  CovariateTerms covariates = {};  ///< not part of what a model evaluates: the caller must add them
};

/// The dimension of a model and the bounding box of its domain, in the user's coordinates.
struct ModelExtent {
  int dimension = 2;
  std::array<double, 6> bounds{};  ///< least and greatest x, then y, then z; in 2D, z is planeHeight
};

/// What a point outside the domain gets: NaN (Mask), or the results at the nearest point of the boundary.
enum class Outside { Mask, Nearest };
/// Selects the fitted field, a bound of an interval model, or an end of the true field's 95% interval.
enum class Bound { Fit, Lower, Upper, Lower95, Upper95 };

/// The half-width of the 95% interval of a normal distribution, in standard deviations.
constexpr double halfWidthOf95 = 1.959963984540054;

/// The caller's arrays for the results of an evaluation. They are ordered by point, and within a point by
/// component. An optional array is null if it is not wanted.
struct Samples {
  double* values = nullptr;
  double* gradients = nullptr;  ///< optional; 3 numbers a component, also in 2D
  double* hessians = nullptr;   ///< optional; 9 numbers a component
  char* inside = nullptr;       ///< optional; whether the point lies in the domain
  double* lower = nullptr;      ///< optional; needs `upper` too, and a model with bounds
  double* upper = nullptr;
  double* fieldErrors = nullptr;  ///< optional; needs `standardErrors` too, and a model with errors
  double* standardErrors = nullptr;

  /// The same arrays, starting at the results of `point`.
  [[nodiscard]] Samples from(size_t point, size_t components) const;
};

class Model {
 public:
  explicit Model(Quantity quantity) : quantity_(std::move(quantity)) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  [[nodiscard]] const Quantity& quantity() const { return quantity_; }
  [[nodiscard]] virtual int dimension() const = 0;
  [[nodiscard]] virtual int componentCount() const = 0;
  /// Whether this is an interval model, which has a lower and an upper bound besides the fit.
  [[nodiscard]] virtual bool hasBounds() const = 0;
  /// Whether it has an error map.
  [[nodiscard]] virtual bool hasErrors() const { return false; }

  /// These throw an InputError if the model lacks the component, the bound or the errors. `need` names what
  /// needs the errors.
  void requireComponent(int component) const;
  void requireBound(Bound bound) const;
  void requireErrors(const char* need) const;

  /// Evaluates `count` points on the calling thread. `positions` holds x, y and z for each point; a 2D model
  /// ignores z. Points without a value get NaN.
  virtual void evaluateBatch(const double* positions, Index count, Outside outside,
                             const Samples& samples) const = 0;

  /// Writes x, y and z of the points in [begin, end) to `positions`. It is called from several threads.
  using PositionSource = std::function<void(Index begin, Index end, double* positions)>;
  /// Set by judgement: the work on so many points stays in the processor's caches.
  static constexpr Index batchSize = 2048;
  /// Evaluates `count` points in parallel. Positions are fetched batch by batch, so the caller need not hold
  /// them all in one array.
  virtual void evaluate(Index count, const PositionSource& source, Outside outside, const Samples& samples,
                        const Progress& progress) const;

  /// For samples with errors and `inside`, from Outside::Nearest. A point outside has got the value at the
  /// boundary, so what the field may change on the way there is added to its errors.
  virtual void widenErrorsOutside(Index /*count*/, const PositionSource&, const Samples&) const {}

  /// The model in its stored form. The record is not sealed yet, so that the caller can add entries, such as
  /// the checksum of the grid that carries the model.
  [[nodiscard]] ModelRecord record() const;

  /// Finds the extent without building the model. It reads only the frame and the domain, which every kind of
  /// model stores alike.
  static ModelExtent extentOf(const ModelRecord& record);

 private:
  /// Adds the entries that define this kind of model, including its frame and its domain.
  virtual void writeDefinition(ModelRecord& record) const = 0;

  Quantity quantity_;
};

}  // namespace simplex_splines
