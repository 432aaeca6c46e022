#include "Tuning/Tuning.h"
#include <map>
#include <memory>
#include <optional>
#include "Tuning/Trials.h"

namespace simplex_splines {
namespace {

/// Powers of two: the noise over the variogram at the spacing; the inner and the outer length over the
/// spacing; and in quarters, the anisotropy along the axes and along the diagonals. Whole steps keep rounding
/// from changing the result.
using Setting = Eigen::Array<int, 5, 1>;

template <int Dim>
class SettingSearch {
 public:
  SettingSearch(Survey<Dim> survey, Index trialCount, double power, const Progress& progress)
      : survey_(std::move(survey)),
        trials_(survey_, trialCount),
        power_(power),
        progress_(progress),
        longest_(std::max(
            2, static_cast<int>(std::log2(boundsOf(survey_.points).sizes().maxCoeff() / trials_.spacing()) +
                                2.01))) {}

  [[nodiscard]] const Setting& best() const { return best_; }
  [[nodiscard]] double score() const { return errors_.score; }

  /// How many times less sure the score is than it would be with Gaussian errors.
  [[nodiscard]] double tailWeight() const {
    // The squares of Gaussian errors have a mean square of three times their squared mean.
    return errors_.doubt * std::sqrt(trials_.count()) / (std::sqrt(3.0) / 2);
  }

  /// From thin plates to membranes, so that a tie goes to the smoother field.
  void scan() {
    for (const int inner : {longest_, 3, 0}) {
      for (const int noise : {-8, -2, 6}) attempt({noise, inner, longest_, 0, 0}, 0.002);
    }
  }

  void descend(int step) {
    descendBy({{2, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {1, 1, 0, 0, 0}, {0, 1, -1, 0, 0}}, step,
              0.0005);
  }

  /// The fewer the points, the more of a gain is chance.
  void turn() {
    const Setting round = best_;
    const auto ofRound = errors_;
    descendBy({{0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}}, 2, 0.002);
    if (score() < (1 - 0.6 / std::sqrt(trials_.count())) * ofRound.score) return;
    best_ = round;
    errors_ = ofRound;
  }

  /// A thin plate that overshoots in one gap of a thousand can escape the trials. So of the settings that
  /// they cannot tell from the best, this takes the tautest, and then the smoothest.
  void tighten() {
    const Setting found = best_;
    const double limit = (1 + 0.6 * errors_.doubt) * score();
    const auto isAsGood = [&](const Setting& setting) { return attempt(setting, 1 - limit / score()); };
    for (int inner = 0; inner < std::min(found[1], 5) && best_[1] == found[1]; ++inner) {
      if (!isAsGood({found[0], inner, found[2], found[3], found[4]}))
        isAsGood({found[0] - 2, inner, found[2], found[3], found[4]});
    }
    // Nor does a fit gain by following every point.
    const double stricter = std::min(limit, (1 + 0.2 * errors_.doubt) * score());
    while (best_[0] < 0 && attempt(best_ + Setting(1, 0, 0, 0, 0), 1 - stricter / score())) continue;
  }

  /// Returns whether it became the best.
  bool attempt(Setting setting, double leastGain = 0) {
    // A shorter inner length would show each point as a spike.
    setting[0] = std::clamp(setting[0], -20, 30);
    setting[1] = std::clamp(setting[1], -2, longest_ - 1);
    setting[2] = std::clamp(setting[2], setting[1] + 1, longest_);
    if (setting.tail<2>().square().sum() > 64) return false;
    const auto [place, isNew] =
        tried_.try_emplace({setting[0], setting[1], setting[2], setting[3], setting[4]});
    progress_.report(0);
    if (isNew) place->second = trials_.errorsOf(statisticsOf(setting), power_);
    if (tried_.size() > 1 && !(place->second.score < (1 - leastGain) * score())) return false;
    best_ = setting;
    errors_ = place->second;
    return true;
  }

  [[nodiscard]] Tuning result(int stretch) const {
    const FieldStatistics field = statisticsOf(best_);
    // A length beyond the survey stands for infinity.
    const double fast = best_[1] == longest_ - 1 ? 0 : 1 / (field.inner * field.inner);
    const double slow = best_[2] == longest_ ? 0 : 1 / (field.outer * field.outer);
    return {stretch,
            field,
            {field.noise, field.noise * (fast + slow), field.noise * fast * slow},
            errors_.atSites,
            errors_.atSites <= 0.005 * survey_.values.norm() / std::sqrt(survey_.values.size())};
  }

 private:
  void descendBy(const std::vector<Setting>& moves, int step, double leastGain) {
    for (size_t turn = 0, idle = 0; idle < moves.size(); ++turn) {
      bool hasMoved = false;
      for (const int sign : {1, -1}) {
        if (hasMoved) break;
        while (attempt(best_ + sign * step * moves[turn % moves.size()], leastGain)) hasMoved = true;
      }
      idle = hasMoved ? 1 : idle + 1;
    }
  }

  [[nodiscard]] FieldStatistics statisticsOf(const Setting& setting) const {
    const double spacing = trials_.spacing();
    FieldStatistics field{std::ldexp(spacing, setting[1]),
                          std::ldexp(spacing, setting[2]),
                          0,
                          {std::exp2(std::hypot(setting[3], setting[4]) / 4),
                           std::atan2(setting[4], setting[3]) / 2 * boost::math::double_constants::radian}};
    field.noise = std::ldexp(Variogram(Dim, field.inner, field.outer)(spacing * spacing), setting[0]);
    return field;
  }

  Survey<Dim> survey_;
  Trials<Dim> trials_;
  double power_;
  const Progress& progress_;
  int longest_;
  std::map<std::array<int, 5>, typename Trials<Dim>::Errors> tried_;
  Setting best_ = Setting::Zero();
  typename Trials<Dim>::Errors errors_;
};

struct Draft {
  double score = 0;
  Setting setting;
  Tuning tuning;
};

/// A coarse search with few trials, which also settles the scale of z.
template <int Dim>
Draft draftTuning(const Survey<Dim>& survey, bool mayStretch, double power, const Progress& progress) {
  const auto draftWith = [&](int stretch, const std::optional<Setting>& start) {
    SettingSearch<Dim> search(stretched(survey, stretch), 1000, power, progress);
    if (start)
      search.attempt(*start);
    else
      search.scan();
    search.descend(2);
    return Draft{search.score(), search.best(), search.result(stretch)};
  };
  Draft best = draftWith(0, std::nullopt);
  if (!mayStretch) return best;

  // Casts and boreholes see a field that changes at another rate downwards than sideways.
  const auto gainsByStretching = [&](int step) {
    const int stretch = best.tuning.stretch + step;
    if (std::abs(stretch) > 8) return false;
    const Draft draft = draftWith(stretch, best.setting);
    if (!(draft.score < 0.995 * best.score)) return false;
    best = draft;
    return true;
  };
  while (gainsByStretching(2)) continue;
  while (best.tuning.stretch <= 0 && gainsByStretching(-2)) continue;
  if (!gainsByStretching(1)) gainsByStretching(-1);
  return best;
}

}  // namespace

template <int Dim>
Tuning tune(const Survey<Dim>& survey, const TuningOptions& options, const Progress& progress) {
  constexpr double heavyTails = 5;
  for (double power = options.hasOutliers ? 1 : 2;; power = 1) {
    const Draft draft = draftTuning(survey, options.mayStretch, power, progress);
    if (draft.tuning.isExact) return draft.tuning;
    SettingSearch<Dim> search(stretched(survey, draft.tuning.stretch), 4000, power, progress);
    search.attempt(draft.setting);
    // A handful of nuggets or blunders would decide the squares, and by chance.
    if (power == 2 && search.tailWeight() > heavyTails) continue;
    search.descend(1);
    search.turn();
    search.descend(1);
    // The test for outliers needs the sharpest predictions, not the safest.
    if (!options.hasOutliers) search.tighten();
    return search.result(draft.tuning.stretch);
  }
}

template Tuning tune(const Survey<2>&, const TuningOptions&, const Progress&);
template Tuning tune(const Survey<3>&, const TuningOptions&, const Progress&);

}  // namespace simplex_splines
