#include "Conversion/Input/DipInput.h"

#include <vtkPointData.h>
#include "Conversion/Grids.h"
#include "Conversion/Input/ArrayChoice.h"
#include "Geometry/PositionSample.h"
#include "Statistics/Anisotropy.h"

namespace simplex_splines {
namespace {

/// A steeper height would be a cliff, which one slope cannot describe. Set by judgement, at 89 degrees.
constexpr double steepestSlopeOfHeight = 57;
/// Beyond these, the dips or the values would be lost in the rounding of the sums.
constexpr std::array<double, 2> dipWeightLimits{1e-9, 1e9};

/// The first array whose name is one of these, apart from case, spaces and punctuation.
vtkDataArray* arrayNamedLike(vtkDataSet& data, const std::vector<std::string>& names) {
  for (const std::string& wanted : names) {
    for (int i = 0; i < data.GetPointData()->GetNumberOfArrays(); ++i) {
      vtkDataArray* array = data.GetPointData()->GetArray(i);
      if (array == nullptr || array->GetName() == nullptr) continue;
      std::string plain;
      for (const unsigned char letter : std::string(array->GetName())) {
        if (std::isalnum(letter) != 0) plain += static_cast<char>(std::tolower(letter));
      }
      if (plain == wanted) return &requireArray(data, array->GetName(), "DipArrays");
    }
  }
  return nullptr;
}

/// The arrays whose components together are a normal, or a dip and its direction.
struct DipArrays {
  std::vector<vtkDataArray*> arrays;
  double toDipDirection = 0;  ///< in degrees, from the azimuth that is given

  [[nodiscard]] std::vector<double> at(Index point) const {
    std::vector<double> numbers;
    for (vtkDataArray* array : arrays) {
      for (int c = 0; c < array->GetNumberOfComponents(); ++c)
        numbers.push_back(array->GetComponent(point, c));
    }
    return numbers;
  }
};

DipArrays guessDipArrays(vtkDataSet& data, FilterRun& run) {
  const auto named = [&](const std::vector<std::string>& names) { return arrayNamedLike(data, names); };
  const auto areFound = [](const DipArrays& guess) {
    return positionOf(guess.arrays, nullptr) == countOf(guess.arrays);
  };
  vtkDataArray* dip = named({"dip", "dipangle", "dipdeg"});
  for (const DipArrays& guess : std::vector<DipArrays>{
           {{named({"normals", "normal"})}},
           {{named({"nx", "normalx", "normalsx", "normals0", "gx"}),
             named({"ny", "normaly", "normalsy", "normals1", "gy"}),
             named({"nz", "normalz", "normalsz", "normals2", "gz"})}},
           {{dip, named({"dipdirection", "dipdir", "dipdirectiondeg", "dipazimuth", "azimuth"})}},
           {{data.GetPointData()->GetNormals()}}}) {
    if (areFound(guess)) return guess;
  }
  DipArrays byStrike{{dip, named({"strike", "strikedeg"})}, 90};
  if (!areFound(byStrike)) {
    refuse(
        "The Dips input has no arrays named Normals, or nx, ny and nz, or dip and dip direction. Name its "
        "arrays in DipArrays.");
  }
  run.warn(
      "The Dips input gives strikes. The beds are taken to dip to the right of them (the right-hand rule). "
      "If your strikes follow another rule, give dip directions instead.");
  return byStrike;
}

/// A unit vector, or NaN for a dip that was not measured.
Point<3> normalAt(Index point, const DipArrays& arrays) {
  const std::vector<double> numbers = arrays.at(point);
  if (numbers.size() == 3) {
    const Point<3> normal(numbers.data());
    return normal.isZero(0) ? Point<3>::Constant(notANumber) : normal.stableNormalized();
  }
  if (numbers.size() != 2) {
    refuse("The arrays of the Dips input have ", numbers.size(),
           " components in all. DipArrays must name a normal, or a dip and a dip direction.");
  }
  if (numbers[0] < 0 || numbers[0] > 180 || std::abs(numbers[1]) > 360) {
    refuse("Point ", point, " of the Dips input has the dip ", numbers[0], " towards ", numbers[1],
           ". A dip is 0 to 90 degrees, or up to 180 if overturned, and its direction 0 to 360.");
  }
  // A level bed has no direction.
  return normalOfPlane(numbers[0], numbers[0] == 0 ? 0 : numbers[1] + arrays.toDipDirection);
}

/// From east, north and up in metres to the axes of the plane in which degrees are fitted.
Point<3> normalInPlane(Point<3> normal, const Point<3>& position, const EqualAreaPlane& plane) {
  const Eigen::Matrix2d compass =
      plane.derivativesAt(plane.toDegrees(position.head<2>())).jacobian.colwise().normalized();
  normal.head<2>() = plane.metresPerUnit() * compass * normal.head<2>();
  return normal.stableNormalized();
}

/// `way` is 1 or -1 as the value rises along the normal or against it, and 0 if that is unknown.
template <int Dim>
std::optional<Dip<Dim>> dipOf(const Point<3>& position, const Point<3>& normal, double way, double steepest) {
  if (!position.head<Dim>().allFinite() || !normal.allFinite()) return std::nullopt;
  if constexpr (Dim == 3) {
    return Dip<3>{position, way < 0 ? Point<3>(-normal) : normal, way != 0};
  } else {
    const Point<2> gradient = -normal.head<2>() / normal.z();
    if (!(gradient.norm() <= steepest)) return std::nullopt;
    return Dip<2>{position.head<2>(), gradient.isZero(0) ? Point<2>::UnitX() : gradient.normalized(), true,
                  gradient.norm()};
  }
}

}  // namespace

template <int Dim>
void takeDips(vtkDataSet& data, const DipChoices& choices, FitInput<Dim>& input, Ranks& ranks,
              FilterRun& run) {
  if (data.GetNumberOfPoints() == 0) return;
  if (input.values.cols() != 1)
    refuse("Dips need a value of one component, not of ", input.values.cols(), ".");
  if (!(choices.weight >= dipWeightLimits[0] && choices.weight <= dipWeightLimits[1]))
    refuse("DipWeight is ", choices.weight, "; it must be from ", dipWeightLimits[0], " to ",
           dipWeightLimits[1], ".");
  input.dipWeight = choices.weight;
  DipArrays arrays;
  for (const std::string& name : choices.arrays)
    arrays.arrays.push_back(&requireArray(data, name, "DipArrays"));
  if (choices.arrays.empty()) arrays = guessDipArrays(data, run);
  if (Dim == 2 && !input.quantity.isHeight)
    run.warn("With dips, the value '", input.quantity.name,
             "' is taken to be a height: positive upwards, and in the units of x and y. If it is a depth, or "
             "has another unit, convert it first.");

  vtkDataArray* polarities =
      choices.polarity == PolarityChoice::Unknown ? nullptr : arrayNamedLike(data, {"polarity"});
  const double usualWay = choices.polarity == PolarityChoice::AgainstNormal ? -1 : 1;
  const bool allHavePolarity = choices.polarity == PolarityChoice::AlongNormal || usualWay < 0;
  const std::optional<EqualAreaPlane>& plane = run.georeference().plane;
  // A far dip would stretch an automatic domain, and is more likely in other coordinates than meant.
  Box<Dim> near = boundsOverRanks(input.points, ranks);
  const Point<Dim> margin = near.sizes().cwiseMax(near.sizes().template head<2>().maxCoeff());
  near = {near.min() - margin, near.max() + margin};

  const Points<3> positions = positionsOf(data);
  Index unusable = 0;
  Index distant = 0;
  for (Index point = 0; point < countOf(positions); ++point) {
    Point<3> normal = normalAt(point, arrays);
    if (plane) normal = normalInPlane(normal, positions[point], *plane);
    const double own = polarities != nullptr ? polarities->GetComponent(point, 0) : allHavePolarity ? 1 : 0;
    const auto dip = dipOf<Dim>(positions[point], normal, std::isfinite(own) ? usualWay * own : 0,
                                steepestSlopeOfHeight * (plane ? plane->metresPerUnit() : 1));
    if (!dip) {
      ++unusable;
    } else if (!input.domain && !near.contains(dip->position)) {
      ++distant;
    } else {
      input.dips.push_back(*dip);
    }
  }
  if (unusable > 0)
    run.warn(unusable, " dips were left out: a number is NaN or infinite",
             Dim == 2 ? ", or the bed is too steep for a height." : ", or the normal is 0.");
  if (distant > 0)
    run.warn(distant, " dips were left out: they lie far from all values. Are they in the same coordinates?");
  // The result must not depend on the order of the rows.
  std::sort(input.dips.begin(), input.dips.end(), [](const Dip<Dim>& a, const Dip<Dim>& b) {
    return std::lexicographical_compare(a.position.begin(), a.position.end(), b.position.begin(),
                                        b.position.end());
  });
}

template void takeDips(vtkDataSet&, const DipChoices&, FitInput<2>&, Ranks&, FilterRun&);
template void takeDips(vtkDataSet&, const DipChoices&, FitInput<3>&, Ranks&, FilterRun&);

}  // namespace simplex_splines
