#pragma once

// The extent, origin and spacing of an image, which VTK's pipeline wants to know before any data flow.

#include <vtkInformation.h>

#include <array>

namespace simplex_splines {

struct ImageLayout {
  std::array<int, 6> extent{0, -1, 0, -1, 0, -1};
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{1, 1, 1};
};

void announce(const ImageLayout& layout, vtkInformation& output);

/// For a filter that is running, and finds that this time step has another layout than it announced. The
/// pipeline does not ask again when only the time changes, so this corrects the filters downstream as well,
/// and has them take the whole image. They must be under a ConsumerWatch. Returns the extent that this rank
/// is to make.
std::array<int, 6> reannounce(const ImageLayout& layout, vtkInformation& output);

}  // namespace simplex_splines
