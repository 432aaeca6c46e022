#pragma once

// Chooses among the layers, sheets, variables, bands, surfaces or columns of a file.

#include <string>
#include <vector>

namespace simplex_splines {

/// The names in quotes, for a message.
std::string listOfNames(const std::vector<std::string>& names);

/// The place of a name, in any letter case, or of a number from 1. Refuses anything else. `plural` says what
/// the names are, such as "layers".
size_t placeOfName(const std::string& wanted, const std::vector<std::string>& names, const char* property,
                   const char* plural);

/// Tells which of several was chosen, and names the others.
void warnOfOtherNames(size_t chosen, std::vector<std::string> names, const char* property, const char* plural,
                      std::vector<std::string>& warnings);

}  // namespace simplex_splines
