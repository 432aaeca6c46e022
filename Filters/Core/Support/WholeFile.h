#pragma once

// Writes a file so that a failure, such as a full disk, does not destroy an earlier file of that name. The
// content goes into a temporary file beside the target, which is then renamed.

#include <string>

namespace simplex_splines {

/// Refuses with the system's reason if the file cannot be written. A device, or a file in a folder that
/// accepts no new files, is written directly, and so without that protection.
void writeWholeFile(const std::string& name, const std::string& content);

}  // namespace simplex_splines
