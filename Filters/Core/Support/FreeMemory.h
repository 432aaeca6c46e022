#pragma once

// Linux grants more memory than it has, and ends a process that then uses it. So a large job compares its
// need with what is really free before it starts.

#include <string>

namespace simplex_splines {

/// The bytes that this process can still use: the least of what the machine, its control group and its
/// address space have left. Infinite if the system does not tell.
double freeMemory();

/// Refuses the job, with both figures, if it needs more than that. `remedy` ends the message.
void requireFreeMemory(double bytes, const std::string& job, const std::string& remedy);

}  // namespace simplex_splines
