#pragma once

#include "Support/Ranks.h"

namespace simplex_splines {

/// Runs the work on all of ParaView's ranks, which must all call this. If it fails on any, none waits for
/// ever: the first rank throws the error, and the others throw Aborted.
void shareWork(const std::function<void(Ranks&)>& work);

}  // namespace simplex_splines
