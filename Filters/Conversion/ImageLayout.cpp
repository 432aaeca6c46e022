#include "Conversion/ImageLayout.h"

#include <vtkDataObject.h>
#include <vtkExtentTranslator.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Conversion/Consumers.h"

namespace simplex_splines {
namespace {

using Keys = vtkStreamingDemandDrivenPipeline;

ImageLayout announcedIn(vtkInformation& information) {
  ImageLayout layout;
  if (information.Has(Keys::WHOLE_EXTENT())) information.Get(Keys::WHOLE_EXTENT(), layout.extent.data());
  if (information.Has(vtkDataObject::ORIGIN()))
    information.Get(vtkDataObject::ORIGIN(), layout.origin.data());
  if (information.Has(vtkDataObject::SPACING()))
    information.Get(vtkDataObject::SPACING(), layout.spacing.data());
  return layout;
}

/// Replaces what the output has copied of the earlier layout, and follows the filters that copied it further.
void replaceLayout(const ImageLayout& earlier, const ImageLayout& now, vtkInformation& output) {
  ImageLayout own = announcedIn(output);
  if (own.extent != earlier.extent) return;
  own.extent = now.extent;
  if (own.origin == earlier.origin) own.origin = now.origin;
  if (own.spacing == earlier.spacing) own.spacing = now.spacing;
  announce(own, output);
  if (now.extent != earlier.extent) output.Set(Keys::UPDATE_EXTENT(), now.extent.data(), 6);

  for (vtkExecutive* consumer : consumersOf(output)) {
    // A filter takes its layout from its first input, if that has one.
    vtkInformation* first = consumer->GetInputInformation(0, 0);
    if (first != &output && first != nullptr && first->Has(Keys::WHOLE_EXTENT())) continue;
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port) {
      // Those that make images of their own announce them themselves.
      vtkInformation& next = *consumer->GetOutputInformation(port);
      if (!next.Has(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT())) replaceLayout(earlier, now, next);
    }
  }
}

}  // namespace

void announce(const ImageLayout& layout, vtkInformation& output) {
  output.Set(Keys::WHOLE_EXTENT(), layout.extent.data(), 6);
  output.Set(vtkDataObject::ORIGIN(), layout.origin.data(), 3);
  output.Set(vtkDataObject::SPACING(), layout.spacing.data(), 3);
}

std::array<int, 6> reannounce(const ImageLayout& layout, vtkInformation& output) {
  const ImageLayout earlier = announcedIn(output);
  if (std::tie(earlier.extent, earlier.origin, earlier.spacing) !=
      std::tie(layout.extent, layout.origin, layout.spacing))
    replaceLayout(earlier, layout, output);
  std::array<int, 6> own{};
  output.Get(Keys::UPDATE_EXTENT(), own.data());
  const int pieces = output.Get(Keys::UPDATE_NUMBER_OF_PIECES());
  if (layout.extent == earlier.extent || pieces < 2) return own;
  // The pipeline has divided the earlier extent among the ranks.
  output.Set(vtkDataObject::ALL_PIECES_EXTENT(), layout.extent.data(), 6);
  std::array<int, 6> whole = layout.extent;
  vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(
      output.Get(Keys::UPDATE_PIECE_NUMBER()), pieces, output.Get(Keys::UPDATE_NUMBER_OF_GHOST_LEVELS()),
      whole.data(), own.data(), vtkExtentTranslator::BLOCK_MODE, 0);
  return own;
}

}  // namespace simplex_splines
