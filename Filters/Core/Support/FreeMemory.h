#pragma once

// Linux grants more memory than it has, and ends a process that then uses it. So a large job compares its
// need with what is really free before it starts.

#include <string>
#include "Support/Ranks.h"

namespace simplex_splines {

/// Refuses the job, with both figures, if this rank needs more bytes than its address space has left, or if
/// the ranks on this machine together need more than the machine or their control group has. `remedy` ends
/// the message.
void requireFreeMemory(double bytes, const std::string& job, const std::string& remedy, Ranks& ranks);

/// The allocator keeps freed memory for later small blocks, where it does not serve large ones. This hands it
/// back to the system.
void returnFreedMemory();

}  // namespace simplex_splines
