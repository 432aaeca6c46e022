#include "Statistics/Kriging.h"

namespace simplex_splines {

template <int Dim>
KrigingError Kriging<Dim>::errorAt(const Point<Dim>& place, const Neighbours& neighbours,
                                   const ValueRow& measured) const {
  const KrigingSystem<Dim> system(tree_, field_, place, neighbours);
  KrigingError result{0, system.variance()};
  for (Eigen::Index c = 0; c < measured.size(); ++c) {
    double error = measured[c];
    for (Index i = 0; i < countOf(neighbours); ++i)
      error -= system.weights()[i] * tree_.meanOf(neighbours[i], c);
    result.square += error * error / static_cast<double>(measured.size());
  }
  return result;
}

template class Kriging<2>;
template class Kriging<3>;

}  // namespace simplex_splines
