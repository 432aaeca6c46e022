#pragma once

#include <array>
#include <memory>

#include "Splines/ModelRecord.h"

namespace simplex_splines {

/// What a model's values mean.
struct Quantity {
  std::string name;
  bool isHeight = false;    ///< a 2D value that is z, so that its surface is lifted
  double planeHeight = 0;   ///< the z of any other 2D surface
  bool isPosition = false;  ///< three components over a 2D parameter domain that are x, y and z
};

struct ModelExtent {
  int dimension = 2;
  std::array<double, 6> bounds{};  ///< of the domain: the least and greatest x, then y, then z
};

enum class Outside { Mask, Nearest };
enum class Bound { Fit, Lower, Upper };

/// Where results go, point after point; within a point, component after component.
struct Samples {
  double* values = nullptr;
  double* gradients = nullptr;  ///< optional; 3 numbers a component, also in 2D
  double* hessians = nullptr;   ///< optional; 9 numbers a component
  char* inside = nullptr;       ///< optional; whether the point lies in the domain
  double* lower = nullptr;      ///< optional, together with upper, for a model with bounds
  double* upper = nullptr;

  [[nodiscard]] Samples from(size_t point, size_t components) const;
};

/// A fitted field in the user's coordinates, whatever its kind.
class Model {
 public:
  explicit Model(Quantity quantity) : quantity_(std::move(quantity)) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  [[nodiscard]] const Quantity& quantity() const { return quantity_; }
  [[nodiscard]] virtual int dimension() const = 0;
  [[nodiscard]] virtual int componentCount() const = 0;
  [[nodiscard]] virtual bool hasBounds() const = 0;

  /// These refuse what the model does not have.
  void requireComponent(int component) const;
  void requireBounds() const;

  /// Positions are x, y, z; a 2D model ignores z. Points without a value get NaN. Runs on the calling thread.
  virtual void evaluateBatch(const double* positions, Index count, Outside outside,
                             const Samples& samples) const = 0;

  /// Writes x, y, z of the points from `begin` to `end`. Called from several threads.
  using PositionSource = std::function<void(Index begin, Index end, double* positions)>;
  void evaluate(Index count, const PositionSource& source, Outside outside, const Samples& samples,
                const Progress& progress = {}) const;

  /// Not yet sealed, so that its carrier can add to it.
  [[nodiscard]] ModelRecord record() const;

  /// Refuses a damaged or newer record.
  static std::unique_ptr<Model> fromRecord(const ModelRecord& record, const Progress& progress = {});

  /// Reads only the frame and the domain, which models of every kind have.
  static ModelExtent extentOf(const ModelRecord& record);

 private:
  virtual void writeDefinition(ModelRecord& record) const = 0;

  Quantity quantity_;
};

}  // namespace simplex_splines
