#include "Conversion/Output/Sampling.h"

#include <vtkCharArray.h>
#include <vtkPointData.h>

#include <atomic>

#include "Conversion/Arrays.h"
#include "Conversion/Georeference/UserOutputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Output/Residuals.h"

namespace simplex_splines {
namespace {

/// The points of the data in the system of the model, if that is another one.
std::optional<Points<3>> inSystemOfModel(vtkDataSet& data, const CoordinateSystem& system, FilterRun& run) {
  const CoordinateSystem& ofModel = run.georeference().system;
  if (!system.isKnown() || !ofModel.isKnown()) return std::nullopt;
  const Transformation transformation(system, ofModel);
  if (!transformation.doubt().empty()) run.warn(transformation.doubt());
  if (system.hasSamePlanAs(ofModel) || data.GetNumberOfPoints() == 0) return std::nullopt;
  Points<3> positions = positionsOf(data);
  // A point that has no place in the model's system lies outside its domain.
  transformation.apply(positions[0].data(), positions.size());
  return positions;
}

/// As addValues, for a model in a plane and positions in degrees.
Samples addValuesInDegrees(const Model& model, const EqualAreaPlane& plane, const SamplingOptions& options,
                           Index count, const Model::PositionSource& degrees, vtkPointData& arrays,
                           char* inside, const Progress& progress) {
  const auto inPlane = [&](Index begin, Index end, double* xyz) {
    degrees(begin, end, xyz);
    for (Index i = begin; i < end; ++i, xyz += 3) Eigen::Map<Point<2>>{xyz} = plane.toPlane(Point<2>(xyz));
  };
  // The projection bends the axes, so that a Hessian in degrees depends on the gradient.
  const bool borrowsGradient = options.hessian && !options.gradient;
  vtkNew<vtkPointData> results;
  Samples samples = addValues(model, {options.outside, options.gradient || options.hessian, options.hessian},
                              count, inPlane, borrowsGradient ? *results : arrays, inside, progress);
  parallelEach(samples.gradients == nullptr ? 0 : count, [&](Index i) {
    Point<3> position;
    degrees(i, i + 1, position.data());
    const Samples own = samples.from(i, model.componentCount());
    turnDerivativesToDegrees(plane.derivativesAt(position.head<2>()), model.componentCount(), own.gradients,
                             own.hessians);
  });
  if (!borrowsGradient) return samples;
  results->RemoveArray(derivedName(model, "Gradient").c_str());
  for (int i = 0; i < results->GetNumberOfArrays(); ++i) arrays.AddArray(results->GetArray(i));
  if (results->GetScalars() != nullptr) arrays.SetActiveScalars(results->GetScalars()->GetName());
  samples.gradients = nullptr;
  return samples;
}

/// Of the true field, whose error is taken to be normal.
void addExceedance(const Model& model, double threshold, Index count, const Samples& samples,
                   vtkPointData& arrays) {
  const std::string name = derivedName(model, "ExceedanceProbability");
  arrays.RemoveArray(name.c_str());
  double* probabilities = addArray<vtkDoubleArray>(arrays, name, model.componentCount(), count).GetPointer(0);
  parallelEach(count, [&](Index point) {
    for (size_t c = 0; c < static_cast<size_t>(model.componentCount()); ++c) {
      const size_t i = size_t{1} * point * model.componentCount() + c;
      probabilities[i] = std::erfc((threshold - samples.values[i]) / (M_SQRT2 * samples.fieldErrors[i])) / 2;
    }
  });
}

}  // namespace

std::string derivedName(const std::string& valueName, const std::string& name) {
  return name == valueName ? name + "_1" : name;
}

std::string derivedName(const Model& model, const std::string& name) {
  return derivedName(model.quantity().name, name);
}

Model::PositionSource sourceOf(const Points<3>& positions) {
  return [&positions](Index begin, Index end, double* xyz) {
    for (Index i = begin; i < end; ++i) xyz = std::copy_n(positions[i].data(), 3, xyz);
  };
}

void addCoefficients(const Model& model, const std::function<Eigen::MatrixXd(Bound)>& coefficientsOf,
                     vtkDataSetAttributes& arrays) {
  const auto add = [&](const std::string& name, const Eigen::MatrixXd& columns) {
    auto& array = addArray<vtkDoubleArray>(arrays, name, model.componentCount(), columns.rows());
    Eigen::Map<Eigen::MatrixXd>(array.GetPointer(0), columns.cols(), columns.rows()) = columns.transpose();
  };
  add(model.quantity().name, coefficientsOf(Bound::Fit));
  if (model.componentCount() <= 4) arrays.SetActiveScalars(model.quantity().name.c_str());
  if (!model.hasBounds()) return;
  const Eigen::MatrixXd lower = coefficientsOf(Bound::Lower);
  const Eigen::MatrixXd upper = coefficientsOf(Bound::Upper);
  add(derivedName(model, "Lower"), lower);
  add(derivedName(model, "Upper"), upper);
  add(derivedName(model, "Width"), upper - lower);
}

void placeByValue(const Model& model, vtkDataSetAttributes& arrays, Points<3>& positions) {
  if (!model.quantity().isHeight && !model.quantity().isPosition) return;
  vtkDataArray& values = *arrays.GetArray(model.quantity().name.c_str());
  for (Index i = 0; i < countOf(positions); ++i)
    values.GetTuple(i, positions[i].data() + 3 - model.componentCount());
}

Samples addValues(const Model& model, const SamplingOptions& options, Index count,
                  const Model::PositionSource& positions, vtkDataSetAttributes& arrays, char* inside,
                  const Progress& progress) {
  const auto add = [&](const std::string& name, int perComponent) {
    // Removing first also frees the name from any role, such as the active vectors, that the new array cannot
    // fill.
    arrays.RemoveArray(name.c_str());
    return addArray<vtkDoubleArray>(arrays, name, perComponent * model.componentCount(), count).GetPointer(0);
  };
  Samples samples;
  samples.values = add(model.quantity().name, 1);
  if (options.gradient) samples.gradients = add(derivedName(model, "Gradient"), 3);
  if (options.hessian) samples.hessians = add(derivedName(model, "Hessian"), 9);
  samples.inside = inside;
  if (model.hasBounds()) {
    samples.lower = add(derivedName(model, "Lower"), 1);
    samples.upper = add(derivedName(model, "Upper"), 1);
  }
  if (model.hasErrors()) {
    samples.standardErrors = add(derivedName(model, "StandardError"), 1);
    samples.fieldErrors = add(derivedName(model, "FieldError"), 1);
  }
  model.evaluate(count, positions, options.outside, samples, progress);
  if (model.hasErrors() && options.outside == Outside::Nearest && inside != nullptr)
    model.widenErrorsOutside(count, positions, samples);
  if (model.hasBounds()) {
    std::transform(samples.upper, samples.upper + size_t{1} * count * model.componentCount(), samples.lower,
                   add(derivedName(model, "Width"), 1), std::minus<>());
  }
  if (model.componentCount() <= 4) arrays.SetActiveScalars(model.quantity().name.c_str());
  return samples;
}

Index addCovariateTerms(const Model& model, const CovariateSource& covariatesAt, Index count,
                        const Samples& samples) {
  const CovariateTerms& terms = model.quantity().covariates;
  const int components = model.componentCount();
  std::atomic<Index> lost = 0;
  parallelRanges(terms.count() == 0 ? 0 : count, Model::batchSize, [&](Index begin, Index end) {
    Eigen::VectorXd numbers;
    for (Index point = begin; point < end; ++point) {
      const Samples own = samples.from(point, components);
      if (std::isnan(*own.values)) continue;
      covariatesAt(point, numbers);
      const bool isKnown = numbers.allFinite();
      if (!isKnown) ++lost;
      if (!isKnown && own.inside != nullptr) *own.inside = 0;
      for (int c = 0; c < components; ++c) {
        own.values[c] += isKnown ? terms.at(numbers, c) : notANumber;
        if (own.fieldErrors == nullptr) continue;
        const double added = isKnown ? std::sqrt(terms.varianceOfExtrapolation(numbers, c)) : notANumber;
        for (double* error : {own.fieldErrors + c, own.standardErrors + c})
          *error = added == 0 ? *error : std::hypot(*error, added);
      }
    }
  });
  return lost;
}

void addSamples(const Model& model, const SamplingOptions& options, vtkDataSet& data,
                const CoordinateSystem& system, FilterRun& run, const Progress& progress) {
  const CovariateTerms& terms = model.quantity().covariates;
  const CovariateArrays covariates(data, terms.names, options.ownerOfCovariates, options.remedyForCovariates);
  if (options.threshold) {
    model.requireErrors("ComputeExceedance");
    if (!std::isfinite(*options.threshold))
      refuse("Threshold is ", *options.threshold, "; it must be a finite number.");
  }
  const Index count = pointCountOf(data);
  // GetPoint is thread safe once it has been called.
  if (count > 0) data.GetPoint(0);
  Model::PositionSource positions = [&data](Index begin, Index end, double* xyz) {
    for (Index i = begin; i < end; ++i, xyz += 3) data.GetPoint(i, xyz);
  };
  const std::optional<Points<3>> moved = inSystemOfModel(data, system, run);
  if (moved) positions = sourceOf(*moved);
  vtkPointData& arrays = *data.GetPointData();
  // The errors of an earlier model must not pass for this one's.
  if (model.hasErrors() || arrays.HasArray(derivedName(model, "FieldError").c_str())) {
    for (const char* name : {"StandardError", "FieldError", "ExceedanceProbability"})
      freed(derivedName(model, name).c_str(), arrays);
  }
  char* valid =
      addArray<vtkCharArray>(arrays, derivedName(model, "vtkValidPointMask"), 1, count).GetPointer(0);
  const std::optional<EqualAreaPlane>& plane = run.georeference().plane;
  const Samples samples =
      plane ? addValuesInDegrees(model, *plane, options, count, positions, arrays, valid, progress)
            : addValues(model, options, count, positions, arrays, valid, progress);
  if (terms.count() > 0) {
    const auto covariatesAt = [&](Index point, Eigen::VectorXd& numbers) { covariates.read(point, numbers); };
    if (const Index lost = run.ranks().sum(addCovariateTerms(model, covariatesAt, count, samples)); lost > 0)
      run.warn(lost, " points get no value, because a covariate (", terms.listed(),
               ") has none there. Fill the gaps in the covariate if you need values there.");
    if (options.gradient || options.hessian)
      run.warn("The derivatives are those of the spline alone, as if the covariates (", terms.listed(),
               ") did not vary.");
  }
  if (options.threshold) addExceedance(model, *options.threshold, count, samples, arrays);
  if (options.outside == Outside::Mask) return;

  char* extrapolated =
      addArray<vtkCharArray>(arrays, derivedName(model, "Extrapolated"), 1, count).GetPointer(0);
  for (size_t i = 0; i < static_cast<size_t>(count); ++i) {
    const bool hasValue = !std::isnan(samples.values[i * model.componentCount()]);
    extrapolated[i] = static_cast<char>(hasValue && valid[i] == 0);
    valid[i] = static_cast<char>(hasValue);
  }
}

}  // namespace simplex_splines
