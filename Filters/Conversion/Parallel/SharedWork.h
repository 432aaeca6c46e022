#pragma once

#include "Support/Ranks.h"

namespace simplex_splines {

int thisRank();
int rankCount();

/// Runs the work on all of ParaView's ranks, which must all call this. If it fails or is aborted on any, none
/// waits for ever: all throw the same InputError, or Aborted.
void shareWork(const std::function<void(Ranks&)>& work);

}  // namespace simplex_splines
