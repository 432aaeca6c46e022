#pragma once

// The parsers see only bytes, so their refusals speak of "it". This gives such a refusal the file's name.

#include "Support/Error.h"

namespace simplex_splines {

/// Runs a step on one file, and names the file if it fails.
template <class Step>
void forFile(const std::string& name, const Step& step) {
  try {
    step();
  } catch (const InputError& error) {
    refuse("Cannot read ", name, ". ", error.what());
  }
}

}  // namespace simplex_splines
