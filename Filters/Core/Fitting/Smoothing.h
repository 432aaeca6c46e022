#pragma once

#include <functional>
#include <vector>

namespace simplex_splines {

/// The penalty is amount * ((1 - tension) * bending + tension * stretching), with lengths measured in mean
/// point spacings.
struct Smoothing {
  double amount = 0;
  double tension = 0;

  bool operator==(const Smoothing& other) const { return amount == other.amount && tension == other.tension; }
};

/// Root mean square errors at held-out points.
struct Validation {
  double atSites = 0;
  double inBlocks = 0;

  /// Relative gains of either kind count alike.
  [[nodiscard]] double score() const;
};

struct ValidatedSmoothing {
  Smoothing smoothing;
  Validation validation;
};

/// Validates several candidates at once.
using Validator = std::function<std::vector<Validation>(const std::vector<Smoothing>&)>;

constexpr Smoothing firstGuess{0.1, 0.1};

enum class SearchSteps {
  AmountOnly,  ///< by factors of 10, at the tension of the start
  Coarse,      ///< by factors of 10 in the weights of bending and stretching
  Fine,        ///< by their square root
};

/// Walks downhill from the best of the starts.
ValidatedSmoothing searchSmoothing(const Validator& validate, const std::vector<Smoothing>& starts,
                                   SearchSteps steps);

}  // namespace simplex_splines
