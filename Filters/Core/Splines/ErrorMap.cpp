#include "Splines/ErrorMap.h"

#include <oneapi/tbb/task_arena.h>

#include "Model/RecordGeometry.h"
#include "Splines/SharedError.h"

namespace simplex_splines {
namespace {

/// The three errors of a node share one integer, so that they add little to a model's size. Each is coded by
/// its logarithm, between the least and the largest of its kind. If those are 100 times apart, a step is
/// 0.5%.
constexpr int bitsOfCode = 10;
constexpr Index largestCode = (1 << bitsOfCode) - 1;
constexpr std::array errorKinds{&NodeErrors::field, &NodeErrors::noise, &NodeErrors::range};
constexpr Index extremesPerComponent = 2 * errorKinds.size();
/// Smaller errors than this share of the largest are raised to it, which keeps a step below 2%.
constexpr double leastShareOfLargest = 1e-8;

template <int Dim>
ErrorLattice<Dim> readErrorLattice(const ModelRecord& record, const Mesh<Dim>& mesh) {
  const auto spacing = record.single<double>("ErrorSpacing");
  const Box<Dim> box = boundsOf(mesh.vertices);
  if (!(spacing > box.sizes().maxCoeff() / LatticeBasis<Dim>::lastCell && std::isfinite(spacing)))
    ModelRecord::damaged("ErrorSpacing is out of range");
  return ErrorLattice<Dim>::over(box, spacing);
}

}  // namespace

template <int Dim>
ErrorMap<Dim>::ErrorMap(Space space, std::optional<ErrorLattice<Dim>> lattice, Stored stored)
    : space_(std::move(space)),
      lattice_(std::move(lattice)),
      stored_(std::move(stored)),
      componentCount_(countOf(stored_.extremes) / extremesPerComponent) {}

template <int Dim>
auto ErrorMap<Dim>::of(Space space, std::optional<ErrorLattice<Dim>> lattice, const NodeErrors& errors)
    -> std::shared_ptr<const ErrorMap> {
  const Eigen::Index components = errors.field.cols();
  Stored stored{std::vector<Index>(errors.field.size()), {}};
  for (Eigen::Index c = 0; c < components; ++c) {
    for (Index kind = 0; kind < countOf(errorKinds); ++kind) {
      const Eigen::ArrayXd column = (errors.*errorKinds[kind]).col(c);
      if (!(column.isFinite() && column > 0).all()) return nullptr;
      const double largest = column.maxCoeff();
      const double least = std::max(column.minCoeff(), leastShareOfLargest * largest);
      stored.extremes.insert(stored.extremes.end(), {least, largest});
      const double step = std::log(largest / least) / largestCode;
      for (Eigen::Index node = 0; node < column.size() && step > 0; ++node) {
        const auto code = static_cast<Index>(std::lround(std::log(column[node] / least) / step));
        stored.codes[node * components + c] |= std::clamp(code, 0, largestCode) << (bitsOfCode * kind);
      }
    }
  }
  return std::shared_ptr<const ErrorMap>(
      new ErrorMap(std::move(space), std::move(lattice), std::move(stored)));
}

template <int Dim>
auto ErrorMap<Dim>::read(const ModelRecord& record, Space space, int componentCount)
    -> std::shared_ptr<const ErrorMap> {
  if (record.entries.count("ErrorCodes") == 0) return nullptr;
  Stored stored{record.table<Index>("ErrorCodes", componentCount),
                record.table<double>("ErrorExtremes", extremesPerComponent)};
  std::optional<ErrorLattice<Dim>> lattice;
  if (record.entries.count("ErrorSpacing") != 0) lattice = readErrorLattice(record, space->mesh());
  const double nodeCount = lattice ? lattice->nodes.count() : space->coefficientCount();
  if (countOf(stored.codes) != nodeCount * componentCount ||
      countOf(stored.extremes) != extremesPerComponent * componentCount)
    ModelRecord::damaged("ErrorCodes or ErrorExtremes has the wrong length");
  for (size_t i = 0; i < stored.extremes.size(); i += 2) {
    if (!(stored.extremes[i] > 0 && stored.extremes[i] <= stored.extremes[i + 1] &&
          std::isfinite(stored.extremes[i + 1] / stored.extremes[i])))
      ModelRecord::damaged("ErrorExtremes holds a number out of range");
  }
  return std::shared_ptr<const ErrorMap>(
      new ErrorMap(std::move(space), std::move(lattice), std::move(stored)));
}

template <int Dim>
auto ErrorMap<Dim>::afterChange(const Eigen::MatrixXd& change, double measure) const
    -> std::shared_ptr<const ErrorMap> {
  NodeErrors errors = atNodes();
  errors.field = errors.field.binaryExpr(change, [](double a, double b) { return std::hypot(a, b); });
  correlateOverDomain<Dim>(errors, (change.array() / errors.field.array()).square(), measure);
  return of(space_, std::nullopt, errors);
}

template <int Dim>
void ErrorMap<Dim>::write(ModelRecord& record) const {
  record.entries["ErrorCodes"] = {componentCount_, stored_.codes};
  record.entries["ErrorExtremes"] = {extremesPerComponent, stored_.extremes};
  if (lattice_) record.entries["ErrorSpacing"] = {1, std::vector<double>{lattice_->basis.spacing}};
}

template <int Dim>
NodeErrors ErrorMap<Dim>::atNodes() const {
  NodeErrors errors;
  const Index nodeCount = countOf(stored_.codes) / componentCount_;
  for (Index kind = 0; kind < countOf(errorKinds); ++kind) {
    Eigen::MatrixXd& table = errors.*errorKinds[kind];
    table.resize(nodeCount, componentCount_);
    for (Index c = 0; c < componentCount_; ++c) {
      const double* extremes = &stored_.extremes[c * extremesPerComponent + 2 * kind];
      std::array<double, largestCode + 1> meanings{};
      for (Index code = 0; code <= largestCode; ++code)
        meanings[code] = extremes[0] * std::pow(extremes[1] / extremes[0], 1.0 * code / largestCode);
      for (Index node = 0; node < nodeCount; ++node)
        table(node, c) =
            meanings[stored_.codes[node * componentCount_ + c] >> (bitsOfCode * kind) & largestCode];
    }
  }
  return errors;
}

template <int Dim>
Levels<Dim> ErrorMap<Dim>::levelsOf(const Eigen::VectorXd& atNodes) const {
  const auto& [basis, nodes] = lattice_.value();
  LatticeCoefficients<Dim> coefficients;
  nodes.blocks(blockBits<Dim>).forEach([&, &all = nodes](const Node<Dim>& block) {
    coefficients.blocks.push_back(block);
    NodeRange<Dim>::ofBlock(block, blockBits<Dim>).forEach([&](const Node<Dim>& node) {
      coefficients.ofBlocks.push_back(atNodes[all.placeOf(node.min(all.last))]);
    });
  });
  return {std::make_shared<LatticeSpline<Dim>>(basis, std::move(coefficients))};
}

template <int Dim>
auto ErrorMap<Dim>::samplerOf(const Eigen::MatrixXd& columns) const -> Sampler {
  if (!lattice_) {
    return [spline = std::shared_ptr(space_->spline(columns, {}))](const auto& points, const auto& cells,
                                                                   Jet<Dim, 0>* jets) {
      spline->jetsAt(points.data(), cells.data(), countOf(points), jets);
    };
  }
  Detail<Dim> levels;
  for (const auto& column : columns.colwise()) levels.components.push_back(levelsOf(column));
  return [levels](const auto& points, const auto& cells, Jet<Dim, 0>* jets) {
    levels.addTo(points.data(), cells.data(), countOf(points), jets);
  };
}

template <int Dim>
auto ErrorMap<Dim>::roughSamplerOf(const Eigen::MatrixXd& columns) const -> Sampler {
  if (lattice_) return samplerOf(columns);
  return [columns, space = space_](const auto& points, const auto& cells, Jet<Dim, 0>* jets) {
    std::vector<Jet<Dim, 1>> weights(space->coefficientsOf(0).size());
    for (size_t i = 0; i < points.size(); ++i) {
      if (cells[i] == noIndex) continue;
      const Span<Index> ids = space->coefficientsOf(cells[i]);
      space->polynomialAt(cells[i], points[i], weights.data());
      for (Eigen::Index c = 0; c < columns.cols(); ++c) {
        double value = 0;
        double least = infinity;
        for (Index k = 0; k < ids.size(); ++k) {
          value += weights[k].value() * columns(ids[k], c);
          least = std::min(least, columns(ids[k], c));
        }
        jets[c * points.size() + i].entries[0] = std::max(value, least);
      }
    }
  };
}

template <int Dim>
void ErrorMap<Dim>::sample(const Points<Dim>& points, const std::vector<Index>& cells,
                           const Samples& samples) const {
  std::call_once(isSamplerMade_, [&] {
    const NodeErrors errors = atNodes();
    Eigen::MatrixXd columns(errors.field.rows(), 2 * componentCount_);
    columns << errors.field, errors.noise;
    // While it waits for its own tasks, this thread must not take one that would wait here too.
    tbb::this_task_arena::isolate([&] { fieldAndNoise_ = samplerOf(columns); });
  });
  const size_t components = componentCount_;
  std::vector<Jet<Dim, 0>> jets(2 * components * points.size());
  fieldAndNoise_(points, cells, jets.data());
  for (size_t c = 0; c < components; ++c) {
    // Rounding could take a small error beside large ones below the least.
    const double least = stored_.extremes[c * extremesPerComponent];
    for (size_t i = 0; i < points.size(); ++i) {
      const double field =
          cells[i] == noIndex ? notANumber : std::max(least, jets[c * points.size() + i].value());
      const double ratio = jets[(components + c) * points.size() + i].value() / field;
      samples.fieldErrors[i * components + c] = field;
      samples.standardErrors[i * components + c] = field * std::sqrt(1 + ratio * ratio);
    }
  }
}

template <int Dim>
Eigen::VectorXd ErrorMap<Dim>::baseOfFieldError(int component, double factor) const {
  if (lattice_) return Eigen::VectorXd::Zero(space_->coefficientCount());
  return factor * atNodes().field.col(component);
}

template <int Dim>
Levels<Dim> ErrorMap<Dim>::levelsOfFieldError(int component, double factor) const {
  return lattice_ ? levelsOf(factor * atNodes().field.col(component)) : Levels<Dim>();
}

template class ErrorMap<2>;
template class ErrorMap<3>;

}  // namespace simplex_splines
