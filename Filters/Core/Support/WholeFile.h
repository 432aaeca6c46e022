#pragma once

#include <string>

namespace simplex_splines {

/// Refuses with the system's reason if it cannot. An earlier file stays as it was then, even on a full disk.
void writeWholeFile(const std::string& name, const std::string& content);

}  // namespace simplex_splines
