#include "Interrogation/IntegralError.h"

#include <boost/math/constants/constants.hpp>
#include "Geometry/RandomPlaces.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// So many places sample the region, and no more are tried where it hardly overlaps the domain.
constexpr double placesInRegion = 20'000;
constexpr double mostPlacesTried = 1e6;
/// So many of them are paired with others, chosen by how much they are likely to add.
constexpr Index pairedPlaces = 2'000;
/// Each gets partners from within its correlation range, which suit a large region, and from all over the
/// region, which suit a small or narrow one.
constexpr Index nearPartners = 32;
constexpr Index partnersAllOver = 16;

template <int Dim>
struct PlaceError {
  Point<Dim> place;
  double error = 0;
  double range = 0;
};

/// The integral of a correlation exp(-d^2 / (2 range^2)) over all space.
template <int Dim>
double correlationVolume(double range) {
  return std::pow(boost::math::double_constants::root_two_pi * range, Dim);
}

/// Paciorek and Schervish's form, which stays positive definite where the range varies.
template <int Dim>
double correlationOf(const PlaceError<Dim>& a, const PlaceError<Dim>& b) {
  const double squares = a.range * a.range + b.range * b.range;
  return std::pow(2 * a.range * b.range / squares, Dim / 2.0) *
         std::exp(-(a.place - b.place).squaredNorm() / squares);
}

/// A standard normal vector, by the method of Box and Muller.
template <int Dim>
Point<Dim> normalOffset(std::uint64_t key) {
  Point<Dim> offset;
  for (int axis = 0; axis < Dim; ++axis) {
    const std::uint64_t own = 2 * (key * Dim + axis);
    offset[axis] = std::sqrt(-2 * std::log1p(-scrambledFraction(own))) *
                   std::cos(boost::math::double_constants::two_pi * scrambledFraction(own + 1));
  }
  return offset;
}

template <int Dim>
FacetSet<Dim> faultsOf(const SplineModel<Dim>& model) {
  if constexpr (Dim == 2) return SegmentSet(model.breakLines().faults);
  return model.cuts() ? model.cuts()->faults->facets() : FacetSet<Dim>();
}

template <int Dim>
class PairSampler {
 public:
  PairSampler(const SplineModel<Dim>& model, const Domain<Dim>* region, double measure,
              const NodeErrors& nodes, int component)
      : model_(model),
        region_(region),
        measure_(measure),
        unit_(nodes.field.col(component).maxCoeff()),
        faults_(faultsOf(model)) {
    Eigen::MatrixXd columns(nodes.field.rows(), 2);
    columns << nodes.field.col(component) / unit_, nodes.range.col(component);
    sampler_ = model.errors()->roughSamplerOf(columns);
  }

  /// The places must be an even sample that includes the region. Gives NaN if none lies in it.
  [[nodiscard]] double errorOfMean(const Points<Dim>& places) const {
    const std::vector<PlaceError<Dim>> all = errorsAt(places, region_);
    if (all.empty()) return notANumber;
    std::vector<double> sums(all.size());
    const auto importanceOf = [&](const PlaceError<Dim>& own) {
      return own.error * own.error * std::min(1.0, correlationVolume<Dim>(own.range) / measure_);
    };
    std::transform(all.begin(), all.end(), sums.begin(), importanceOf);
    std::partial_sum(sums.begin(), sums.end(), sums.begin());
    if (!(sums.back() > 0)) return 0;
    Eigen::ArrayXd ratios(pairedPlaces);
    constexpr Index grainSize = 32;
    const auto pair = [&](Index k) {
      const double wanted = (k + 0.5) / pairedPlaces * sums.back();
      const PlaceError<Dim>& own = all[std::lower_bound(sums.begin(), sums.end(), wanted) - sums.begin()];
      ratios[k] = meanCovarianceWith(own, all, k) / importanceOf(own);
    };
    parallelEach(pairedPlaces, pair, grainSize);
    return unit_ * std::sqrt(ratios.mean() * sums.back() / countOf(all));
  }

  [[nodiscard]] double errorAt(const Point<Dim>& place) const {
    const std::vector<PlaceError<Dim>> found = errorsAt({place}, nullptr);
    return found.empty() ? notANumber : unit_ * found[0].error;
  }

 private:
  /// Leaves out the places outside the domain or the region.
  [[nodiscard]] std::vector<PlaceError<Dim>> errorsAt(const Points<Dim>& places,
                                                      const Domain<Dim>* region) const {
    Points<Dim> inside;
    std::vector<Index> cells;
    for (const Point<Dim>& place : places) {
      const Index cell = model_.cellAt(place);
      if (cell == noIndex || (region != nullptr && !region->contains(place))) continue;
      inside.push_back(place);
      cells.push_back(cell);
    }
    std::vector<Jet<Dim, 0>> jets(2 * inside.size());
    sampler_(inside, cells, jets.data());
    std::vector<PlaceError<Dim>> errors;
    for (size_t i = 0; i < inside.size(); ++i) {
      errors.push_back({inside[i], jets[i].value(), jets[inside.size() + i].value()});
    }
    return errors;
  }

  /// Over the region. Each partner counts by the inverse of the density with which both kinds together are
  /// drawn there (multiple importance sampling).
  [[nodiscard]] double meanCovarianceWith(const PlaceError<Dim>& own, const std::vector<PlaceError<Dim>>& all,
                                          std::uint64_t key) const {
    Points<Dim> near(nearPartners);
    for (Index k = 0; k < nearPartners; ++k)
      near[k] = own.place + own.range * normalOffset<Dim>(key * nearPartners + k);
    std::vector<PlaceError<Dim>> partners = errorsAt(near, region_);
    for (Index k = 0; k < partnersAllOver; ++k) {
      partners.push_back(all[scramble(~(key * partnersAllOver + k)) % all.size()]);
    }
    double sum = 0;
    for (const PlaceError<Dim>& other : partners) {
      if (faults_.firstCrossing({own.place, other.place}) < 1) continue;
      const double density =
          std::exp(-(other.place - own.place).squaredNorm() / (2 * own.range * own.range)) /
          correlationVolume<Dim>(own.range);
      sum += other.error * correlationOf(own, other) / (nearPartners * density * measure_ + partnersAllOver);
    }
    return own.error * sum;
  }

  const SplineModel<Dim>& model_;
  const Domain<Dim>* region_;
  double measure_;
  double unit_;  ///< errors are taken in units of the largest, so that their squares stay in range
  FacetSet<Dim> faults_;
  typename ErrorMap<Dim>::Sampler sampler_;
};

}  // namespace

template <int Dim>
std::vector<double> errorsOfMean(const SplineModel<Dim>& model, const Domain<Dim>* region, double measure,
                                 const Point<Dim>& inside, const Progress& progress) {
  const Domain<Dim>& smaller = region != nullptr && region->mesh().volume() < model.domain().mesh().volume()
                                   ? *region
                                   : model.domain();
  const Points<Dim> places = randomPlacesIn(
      smaller,
      static_cast<size_t>(std::min(mostPlacesTried, placesInRegion * smaller.mesh().volume() / measure)));
  const NodeErrors nodes = model.errors()->atNodes();
  std::vector<double> errors;
  for (int c = 0; c < model.componentCount(); ++c) {
    progress.report(1.0 * c / model.componentCount());
    const PairSampler<Dim> sampler(model, region, measure, nodes, c);
    const double error = sampler.errorOfMean(places);
    // An overlap that no place has hit is so small that it counts as one place.
    errors.push_back(std::isnan(error) ? sampler.errorAt(inside) : error);
  }
  return errors;
}

template std::vector<double> errorsOfMean(const SplineModel<2>&, const Domain<2>*, double, const Point<2>&,
                                          const Progress&);
template std::vector<double> errorsOfMean(const SplineModel<3>&, const Domain<3>*, double, const Point<3>&,
                                          const Progress&);

}  // namespace simplex_splines
