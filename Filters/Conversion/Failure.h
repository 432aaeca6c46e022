#pragma once

#include "Support/Error.h"
#include "Support/Progress.h"

namespace simplex_splines {

/// The message for the user, within a catch block. Empty for an abort, which the user knows of.
inline std::string describeCurrentException() {
  try {
    throw;
  } catch (const Aborted&) {
    return "";
  } catch (const InputError& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return "Out of memory. Use fewer points, coefficients or samples.";
  } catch (const std::exception& error) {
    return joinText("Internal error; please report it with the input. ", error.what());
  } catch (...) {
    return "Internal error of unknown kind; please report it with the input.";
  }
}

}  // namespace simplex_splines
