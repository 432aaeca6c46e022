#include "Conversion/Input/ValueConflicts.h"

#include <vtkDataArray.h>
#include <vtkPointData.h>
#include <vtkVariant.h>

#include <iomanip>
#include <map>
#include <set>

#include "Conversion/Arrays.h"
#include "Geometry/PositionSample.h"
#include "Statistics/MixedFields.h"

namespace simplex_splines {
namespace {

/// Set by judgement: the test takes milliseconds, and is sure to a few percent.
constexpr double pointsTestedForConflicts = 2000;
/// More labels than these are measurements or identifiers, and no names of fields. Set by judgement.
constexpr size_t mostFieldLabels = 20;

/// The indices, among the usable points, of this rank's part of a sample.
std::vector<Index> sampleForConflicts(const Measurements& measurements, const Points<3>& positions,
                                      Ranks& ranks) {
  const double share = pointsTestedForConflicts / ranks.sum(countOf(positions));
  std::vector<Index> chosen;
  // The cap is for a position that very many points repeat.
  for (Index i = 0; i < countOf(positions) && countOf(chosen) < 2 * pointsTestedForConflicts; ++i) {
    if (fractionAt<2>(positions[i].head<2>()) < share &&
        std::isfinite(measurements.value(measurements.usable[i], 0)))
      chosen.push_back(i);
  }
  return chosen;
}

/// Of the point arrays of any rank that could name a field.
std::set<std::string> labelArrayNames(const Measurements& measurements, Ranks& ranks) {
  vtkPointData& arrays = *measurements.data->GetPointData();
  Bytes own;
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    vtkAbstractArray& array = *arrays.GetAbstractArray(i);
    if (array.GetName() == nullptr || array.GetNumberOfComponents() != 1 || &array == measurements.values)
      continue;
    // The rows of a lattice are no fields.
    if (array.GetName() == fieldText(*measurements.data, "XColumn") ||
        array.GetName() == fieldText(*measurements.data, "YColumn"))
      continue;
    own.insert(own.end(), array.GetName(), array.GetName() + std::strlen(array.GetName()) + 1);
  }
  const Bytes all = ranks.joined(std::move(own));
  std::set<std::string> names;
  for (size_t start = 0; start < all.size(); start += std::strlen(&all[start]) + 1)
    names.emplace(&all[start]);
  return names;
}

std::uint64_t labelOf(vtkAbstractArray* array, Index point) {
  if (array == nullptr || point >= array->GetNumberOfValues()) return 0;
  return std::hash<std::string>()(array->GetVariantValue(point).ToString());
}

/// Whether each label goes with one value, as in a copy of the value or in the names of its classes.
bool restatesValues(const std::vector<std::uint64_t>& labels, const std::vector<double>& values) {
  std::map<std::uint64_t, double> valueOf;
  for (size_t i = 0; i < labels.size(); ++i) {
    if (valueOf.try_emplace(labels[i], values[i]).first->second != values[i]) return false;
  }
  return true;
}

}  // namespace

void warnOfMixedFields(const Measurements& measurements, int dimension, FilterRun& run, Ranks& ranks) {
  if (measurements.componentCount() != 1) return;
  const std::vector<Index> chosen = sampleForConflicts(measurements, measurements.positions, ranks);
  Points<3> points = ranks.joined(measurements.positions, chosen);
  // The axes may be in different units.
  const Point<3> sizes = boundsOf(points).sizes();
  const double size = sizes.head<2>().maxCoeff();
  for (Point<3>& p : points) p.z() = dimension == 3 && sizes.z() > 0 ? p.z() / sizes.z() * size : 0;
  if (!(size < largestNumber) ||
      !std::all_of(points.begin(), points.end(), [](const Point<3>& p) { return p.allFinite(); }))
    return;
  std::vector<double> values;
  values.reserve(chosen.size());
  for (const Index i : chosen) values.push_back(measurements.value(measurements.usable[i], 0));
  values = ranks.joined(std::move(values));

  const MixedFieldsTest test(std::move(points), values);
  const auto warn = [&](const auto&... advice) {
    run.warn("Values at nearly the same place conflict, by ", std::setprecision(3), test.conflict(),
             " on average, and the fit blends them. ", advice...);
  };
  for (const std::string& name : labelArrayNames(measurements, ranks)) {
    vtkAbstractArray* array = measurements.data->GetPointData()->GetAbstractArray(name.c_str());
    std::vector<std::uint64_t> labels;
    labels.reserve(chosen.size());
    for (const Index i : chosen) labels.push_back(labelOf(array, measurements.usable[i]));
    labels = ranks.joined(std::move(labels));
    const size_t count = std::set(labels.begin(), labels.end()).size();
    if (count > mostFieldLabels || restatesValues(labels, values) || !test.isExplainedBy(labels)) continue;
    return warn("The column '", name, "' tells them apart. Fit the points of each of its ", count,
                " entries on their own.");
  }
  if (test.hasLayers()) warn("They seem to belong to several surfaces or depths. Fit each on its own.");
}

}  // namespace simplex_splines
