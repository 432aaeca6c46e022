#pragma once

// A table that was pasted together may have decimal points in some columns and decimal commas in others, and
// a column may group thousands in a way that single fields leave in doubt. This file judges the marks of one
// column by all its fields.

#include <string>
#include <vector>

#include "Formats/Tables/Numbers.h"

namespace simplex_splines {

/// The style that a column's fields show, if they show one and none shows the other. It is certain if they
/// also settle that the other mark groups thousands. Fields that are not numbers are ignored.
std::optional<NumberStyle> styleShownBy(const std::vector<std::string>& fields, std::string_view columnName);

}  // namespace simplex_splines
