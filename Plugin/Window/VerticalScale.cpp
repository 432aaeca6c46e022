#include "VerticalScale.h"

#include <vtkBoundingBox.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMSourceProxy.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <sstream>
#include <string_view>

namespace simplex_splines {
namespace {

/// Data more than this many times taller than wide are taken to have z in other units. The fit's automatic
/// axis scaling draws the line at the same ratio.
constexpr double tallestTrueShape = 3;
/// The height over the width at which they are drawn. Set by eye: relief shows, and a map seen from above is
/// hardly distorted by the perspective.
constexpr double drawnShape = 0.1;
/// Marks a representation whose scale was chosen here. State files keep it.
constexpr const char* scaledMark = "SimplexSplines.VerticalScale";

vtkSMSourceProxy* inputOf(vtkSMProxy& proxy) {
  return vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(&proxy, "Input", /*quiet=*/true).GetAsProxy());
}

/// Whether the source, or one from which it takes its Input, is of this type.
bool comesFrom(vtkSMProxy* source, std::string_view type) {
  for (; source != nullptr; source = inputOf(*source)) {
    if (source->GetXMLName() != nullptr && source->GetXMLName() == type) return true;
  }
  return false;
}

vtkBoundingBox dataBounds(vtkSMProxy& representation) {
  vtkSMSourceProxy* source = inputOf(representation);
  if (source == nullptr) return {};
  return {
      source->GetDataInformation(vtkSMPropertyHelper(&representation, "Input").GetOutputPort())->GetBounds()};
}

bool overlapInPlan(const vtkBoundingBox& a, const vtkBoundingBox& b) {
  const auto overlap = [&](int axis) {
    return a.GetMinPoint()[axis] <= b.GetMaxPoint()[axis] && b.GetMinPoint()[axis] <= a.GetMaxPoint()[axis];
  };
  return overlap(0) && overlap(1);
}

/// A number of one digit, which is easy to read in the panel; none if the true shape can be seen.
std::optional<double> scaleOfTallData(const vtkBoundingBox& bounds) {
  const double width = std::max(bounds.GetLength(0), bounds.GetLength(1));
  const double height = bounds.GetLength(2);
  if (!(height > tallestTrueShape * width)) return std::nullopt;
  const double scale = drawnShape * width / height;
  // A single cast has no width.
  if (!std::isnormal(scale)) return std::nullopt;
  const double unit = std::pow(10, std::floor(std::log10(scale)));
  return std::round(scale / unit) * unit;
}

/// The scale of the newest marked representation at this place, as its user may have changed it since. There
/// is none once no marked data there are tall any more.
std::optional<double> scaleInUse(vtkSMProxy& representation, const vtkBoundingBox& bounds) {
  vtkSMProxy* newest = nullptr;
  bool isNeeded = false;
  vtkNew<vtkSMProxyIterator> others;
  others->SetSessionProxyManager(representation.GetSessionProxyManager());
  others->SetModeToOneGroup();
  for (others->Begin("representations"); !others->IsAtEnd(); others->Next()) {
    vtkSMProxy* other = others->GetProxy();
    if (!other->HasAnnotation(scaledMark)) continue;
    const vtkBoundingBox place = dataBounds(*other);
    if (!overlapInPlan(bounds, place)) continue;
    isNeeded = isNeeded || scaleOfTallData(place);
    if (newest == nullptr || other->GetGlobalID() > newest->GetGlobalID()) newest = other;
  }
  if (!isNeeded) return std::nullopt;
  return vtkSMPropertyHelper(newest, "Scale").GetAsDouble(2);
}

void announce(double scale) {
  std::ostringstream text;
  text << "The data are far taller than wide, so z is drawn at " << scale
       << " times its size. The data are unchanged. To change the picture, search the Properties panel for "
          "Scale.\n";
  vtkOutputWindowDisplayText(text.str().c_str());
}

}  // namespace

bool isOfPlugin(vtkSMProxy& proxy) {
  vtkSMProperty* error = proxy.GetProperty("ErrorMessage");
  return error != nullptr && error->GetHints() != nullptr &&
         error->GetHints()->FindNestedElementByName("SimplexSplines") != nullptr;
}

void chooseVerticalScale(vtkSMProxy& representation) {
  vtkSMSourceProxy* source = inputOf(representation);
  vtkSMPropertyHelper scales(&representation, "Scale", /*quiet=*/true);
  if (source == nullptr || representation.GetProperty("Scale") == nullptr) return;
  // A scale may have come from the user's settings, or from an undone step.
  if (scales.GetNumberOfElements() != 3 || scales.GetAsDouble(2) != 1 ||
      representation.HasAnnotation(scaledMark))
    return;
  // Whoever adds a Transform sets the proportions, and drill holes are in one unit along all axes.
  if (comesFrom(source, "TransformFilter") || comesFrom(source, "DrillholeReader")) return;
  const vtkBoundingBox bounds = dataBounds(representation);
  if (!bounds.IsValid()) return;

  std::optional<double> scale = scaleInUse(representation, bounds);
  if (!scale && isOfPlugin(*source)) {
    scale = scaleOfTallData(bounds);
    if (scale) announce(*scale);
  }
  if (!scale) return;
  scales.Set(2, *scale);
  representation.SetAnnotation(scaledMark, "1");
  representation.UpdateVTKObjects();
}

void dropNeedlessScale(vtkSMProxy& representation) {
  if (!representation.HasAnnotation(scaledMark)) return;
  // An empty result, as after an error, says nothing about the next one.
  const vtkBoundingBox bounds = dataBounds(representation);
  if (!bounds.IsValid() || scaleInUse(representation, bounds)) return;
  representation.RemoveAnnotation(scaledMark);
  vtkSMPropertyHelper(&representation, "Scale").Set(2, 1.0);
  representation.UpdateVTKObjects();
}

}  // namespace simplex_splines
