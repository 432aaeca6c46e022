#include "Conversion/Input/Groups.h"

#include <vtkPointData.h>
#include <vtkStringArray.h>

#include "Geometry/PositionSample.h"

namespace simplex_splines {
namespace {

/// A pseudo-random number in [0, 1) for each group, and NaN for none.
std::vector<double> groupKeysOf(const Measurements& measurements, const std::string& name) {
  vtkDataSet& data = *measurements.data;
  if (data.GetNumberOfPoints() == 0) return {};
  auto* texts = vtkStringArray::SafeDownCast(data.GetPointData()->GetAbstractArray(name.c_str()));
  if (texts != nullptr && texts->GetNumberOfValues() != data.GetNumberOfPoints()) texts = nullptr;
  vtkDataArray* numbers = texts == nullptr ? &requireArray(data, name, "Groups") : nullptr;
  if (numbers != nullptr && numbers->GetNumberOfComponents() != 1)
    refuse("The groups '", name, "' must have one component.");
  std::vector<double> keys;
  keys.reserve(measurements.usable.size());
  for (const Index point : measurements.usable) {
    if (numbers != nullptr) {
      // Adding 0 turns -0 into 0.
      const double number = numbers->GetComponent(point, 0) + 0.0;
      keys.push_back(std::isnan(number) ? number : fractionAt(Point<1>(number)));
      continue;
    }
    std::uint64_t key = 0;
    for (const char letter : texts->GetValue(point)) key = scramble(key ^ static_cast<unsigned char>(letter));
    keys.push_back(texts->GetValue(point).empty() ? notANumber : scrambledFraction(key));
  }
  return keys;
}

std::vector<double> distinctKeysOf(std::vector<double> keys) {
  // The points of a group mostly follow each other, so this leaves little to sort.
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  keys.erase(std::remove_if(keys.begin(), keys.end(), [](double key) { return std::isnan(key); }),
             keys.end());
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

}  // namespace

std::vector<GroupFold> groupFoldsOf(const Measurements& measurements, const std::string& arrayName,
                                    Ranks& ranks) {
  if (arrayName.empty()) return {};
  const std::vector<double> keys = groupKeysOf(measurements, arrayName);
  const std::vector<double> groups = distinctKeysOf(ranks.joined(distinctKeysOf(keys)));
  if (groups.size() < 2) {
    refuse("The array '", arrayName, "', chosen as Groups, names ",
           groups.empty() ? "no group" : "only one group",
           ", so none can be held out. Set Groups to None, or to an array that tells tracks, casts or holes "
           "apart.");
  }
  // The groups take the folds in turn, so that each of a few has a fold to itself.
  std::vector<GroupFold> folds(keys.size());
  parallelEach(countOf(keys), [&](Index i) {
    folds[i] =
        std::isnan(keys[i])
            ? inNoGroup
            : (std::lower_bound(groups.begin(), groups.end(), keys[i]) - groups.begin()) % groupFoldCount;
  });
  return folds;
}

}  // namespace simplex_splines
