#include "Fitting/Smoothing.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace simplex_splines {
namespace {

constexpr double leastBending = 1e-8;
constexpr double mostBending = 1e6;
/// Stretching over bending. Below the least there is no tension; beyond the most, points would show as
/// spikes.
constexpr double leastRatio = 1e-3;
constexpr double mostRatio = 100;
constexpr double worthwhileGain = 0.002;

struct Move {
  int bending;
  int ratio;
};

Smoothing moved(Smoothing from, Move move, double factor) {
  const double bending = std::clamp(from.amount * (1 - from.tension) * std::pow(factor, move.bending),
                                    leastBending, mostBending);
  double ratio = from.tension / (1 - from.tension);
  ratio = ratio == 0 && move.ratio > 0 ? leastRatio * factor : ratio * std::pow(factor, move.ratio);
  ratio = ratio < 0.99 * leastRatio ? 0 : std::min(ratio, mostRatio);
  return {bending * (1 + ratio), ratio / (1 + ratio)};
}

class Search {
 public:
  explicit Search(const Validator& validate) : validate_(validate) {}

  /// Returns whether a candidate became the best.
  bool attempt(const std::vector<Smoothing>& candidates) {
    std::vector<Smoothing> fresh;
    for (const Smoothing candidate : candidates) {
      const auto isSame = [&](Smoothing other) {
        return std::abs(other.amount - candidate.amount) <= 1e-6 * candidate.amount &&
               std::abs(other.tension - candidate.tension) <= 1e-9;
      };
      if (std::any_of(tried_.begin(), tried_.end(), isSame)) continue;
      fresh.push_back(candidate);
      tried_.push_back(candidate);
    }
    const std::vector<Validation> results = validate_(fresh);
    bool improved = false;
    for (size_t i = 0; i < fresh.size(); ++i) {
      if (hasBest_ && !(results[i].score() < (1 - worthwhileGain) * best_.validation.score())) continue;
      best_ = {fresh[i], results[i]};
      hasBest_ = improved = true;
    }
    return improved;
  }

  [[nodiscard]] const ValidatedSmoothing& best() const { return best_; }

 private:
  const Validator& validate_;
  std::vector<Smoothing> tried_;
  ValidatedSmoothing best_;
  bool hasBest_ = false;
};

}  // namespace

double Validation::score() const { return std::sqrt(atSites) * std::sqrt(inBlocks); }

ValidatedSmoothing searchSmoothing(const Validator& validate, const std::vector<Smoothing>& starts,
                                   SearchSteps steps) {
  const double factor = steps == SearchSteps::Fine ? std::sqrt(10) : 10;
  Search search(validate);
  search.attempt(starts);
  // Both weights together, then stretching alone, then bending alone.
  constexpr std::array<Move, 3> moves{{{1, 0}, {0, 1}, {1, -1}}};
  const size_t moveCount = steps == SearchSteps::AmountOnly ? 1 : moves.size();
  for (size_t turn = 0, idle = 0; idle < moveCount; ++turn) {
    const Move move = moves[turn % moveCount];
    const Smoothing from = search.best().smoothing;
    const bool improved =
        search.attempt({moved(from, move, factor), moved(from, {-move.bending, -move.ratio}, factor)});
    idle = improved ? 0 : idle + 1;
  }
  return search.best();
}

}  // namespace simplex_splines
