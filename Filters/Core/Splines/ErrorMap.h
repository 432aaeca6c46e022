#pragma once

// The errors of a model, as functions of position that need no data: the standard deviation of the true field
// about the fit, that of a measurement's noise, and the distance over which the field's errors are
// correlated.
//
// Each is a spline whose coefficients are its values at the nodes. It is then positive, and the ends of a
// confidence interval are splines too. The nodes are those of the model's own space, which follows its faults
// and is fine where the fit is. Where detail does the work of the fit, they are those of a lattice.

#include <mutex>
#include <optional>
#include "Model/Model.h"
#include "Splines/Lattice/Detail.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

template <int Dim>
struct ErrorLattice {
  /// The least that covers the box.
  static ErrorLattice over(const Box<Dim>& box, double spacing) {
    const LatticeBasis<Dim> basis{box.min(), spacing};
    return {basis, basis.nodesOver(basis.cellsOver(box))};
  }

  LatticeBasis<Dim> basis;
  NodeRange<Dim> nodes;  ///< from 0
};

/// A row for each node, and a column for each component. All entries are positive.
struct NodeErrors {
  Eigen::MatrixXd field;
  Eigen::MatrixXd noise;  ///< of a measurement of the mean weight
  Eigen::MatrixXd range;  ///< at this distance, in model coordinates, the correlation is exp(-1/2)
};

template <int Dim>
class ErrorMap {
 public:
  using Space = std::shared_ptr<const SplineSpace<Dim>>;
  /// Writes a jet for each column and point, as JetSource::jetsAt does, into jets that start at zero.
  using Sampler = std::function<void(const Points<Dim>&, const std::vector<Index>& cells, Jet<Dim, 0>*)>;

  /// Rounds the errors as they will be stored, so that a saved model gives the same. Null if one is not
  /// positive and finite.
  static std::shared_ptr<const ErrorMap> of(Space space, std::optional<ErrorLattice<Dim>> lattice,
                                            const NodeErrors& errors);
  /// Null if the record has no errors. Refuses entries that are damaged.
  static std::shared_ptr<const ErrorMap> read(const ModelRecord& record, Space space, int componentCount);
  void write(ModelRecord& record) const;

  /// For a spline whose coefficients were changed by so much, over a domain of this size. The data still
  /// speak for the old spline, so the change adds to the error, and unlike noise it does not average out. The
  /// map must not be on a lattice.
  [[nodiscard]] std::shared_ptr<const ErrorMap> afterChange(const Eigen::MatrixXd& change,
                                                            double measure) const;

  [[nodiscard]] bool isOnLattice() const { return lattice_.has_value(); }
  [[nodiscard]] NodeErrors atNodes() const;

  /// Writes `fieldErrors` and `standardErrors`, with NaN for a point without a cell.
  void sample(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;
  /// For the functions that have these values at the nodes. It takes no time to make, but is a few percent
  /// off along the edges of the model's cells.
  [[nodiscard]] Sampler roughSamplerOf(const Eigen::MatrixXd& columns) const;

  /// A multiple of a component's field error is the sum of these two: a spline of the model's space, and
  /// levels of detail.
  [[nodiscard]] Eigen::VectorXd baseOfFieldError(int component, double factor) const;
  [[nodiscard]] Levels<Dim> levelsOfFieldError(int component, double factor) const;

 private:
  /// docs/reference/model-format.md describes them.
  struct Stored {
    std::vector<Index> codes;
    std::vector<double> extremes;
  };
  ErrorMap(Space space, std::optional<ErrorLattice<Dim>> lattice, Stored stored);
  [[nodiscard]] Sampler samplerOf(const Eigen::MatrixXd& columns) const;
  [[nodiscard]] Levels<Dim> levelsOf(const Eigen::VectorXd& atNodes) const;

  Space space_;
  std::optional<ErrorLattice<Dim>> lattice_;
  Stored stored_;
  Index componentCount_;
  /// It takes as long to make as the model's own spline, and integrals and contours do without it.
  mutable Sampler fieldAndNoise_;
  mutable std::once_flag isSamplerMade_;
};

}  // namespace simplex_splines
