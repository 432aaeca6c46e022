#pragma once

// Which classes of points are kept: those that the user names, or else the ground if the file has any.

#include "Formats/Las/LasCensus.h"

namespace simplex_splines {

class LasClassChoice {
 public:
  /// Text that cannot be understood is refused only by `explain`, when the file's classes can be listed.
  explicit LasClassChoice(const std::string& text);

  /// The classes to keep of the points counted. Counting more points can only take classes away.
  [[nodiscard]] LasClassSet classesFor(const LasCensus& census) const;

  /// Says what is taken and left of the whole file, and refuses a choice that leaves no point.
  void explain(const LasCensus& census, std::vector<std::string>& notes,
               std::vector<std::string>& warnings) const;

 private:
  std::string text_;
  LasClassSet named_;  ///< none if the text is empty or cannot be understood
};

}  // namespace simplex_splines
