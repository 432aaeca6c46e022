#pragma once

// Soundings in degrees and metres are a thousand times taller than wide, and ParaView would draw them as a
// needle. So the window draws their z smaller. Only the Scale of the representation changes, never the data.

class vtkSMProxy;

namespace simplex_splines {

/// Whether this is one of the plugin's readers, filters or writers.
bool isOfPlugin(vtkSMProxy& proxy);

/// Gives a new representation the z scale of what is already drawn smaller at the same place, so that a
/// survey, its fit and its contours stay together. Without such a one, it scales a result of the plugin that
/// is too tall.
void chooseVerticalScale(vtkSMProxy& representation);

/// Restores the true shape once the data are no longer tall, as when a reader has been given a TargetCRS in
/// metres.
void dropNeedlessScale(vtkSMProxy& representation);

}  // namespace simplex_splines
