#include "Conversion/Input/ControlPointDrag.h"

#include "Conversion/Output/Sampling.h"
#include "Support/Checks.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// A drag may start outside the bounding box of the control points by this share of its diagonal.
constexpr double pickingMargin = 0.1;
/// A height field's control point is picked in plan. The height only decides between two that lie above each
/// other, as at a fault: its whole range counts as much as this share of the model's width.
constexpr double weightOfHeightInPicking = 1e-3;
/// Values whose range is below this share of their size differ only by rounding.
constexpr double leastRelativeRange = 1e-9;
/// A drag with less than this share of its length along the axis that counts was meant for another axis.
/// It is tiny, because a terrain can be a thousand times wider than it is high.
constexpr double leastUsefulShare = 1e-6;

void checkDrag(const ControlPointDrag& drag) {
  for (const auto& [name, end] : {std::pair{"DragFrom", drag.from}, {"DragTo", drag.to}}) {
    if (!(end.array().abs() <= largestNumber).all()) refuse(name, " must be three finite numbers.");
  }
  if (!(drag.radius >= 0 && std::isfinite(drag.radius)))
    refuse("DragRadius is ", drag.radius, "; it must be a distance, or 0 for one control point.");
  if (!std::isfinite(drag.scale))
    refuse("DragScale is ", drag.scale, "; it must be a finite number, or 0 for automatic.");
}

Point<3> workingEndOfDrag(Point<3> end, const Georeference& georeference) {
  if (georeference.plane) end.head<2>() = georeference.plane->toPlane(end.head<2>());
  if (!end.allFinite())
    refuse("An end of the drag lies beyond a pole. Check the latitudes of DragFrom and DragTo.");
  return end;
}

/// The control points, and the distances between them that picking and the radius use.
struct DraggedNet {
  Points<3> places;
  Point<3> scale = Point<3>::Ones();  ///< makes the axes comparable; 0 for z in a field over x and y

  [[nodiscard]] double distance(Index point, const Point<3>& place) const {
    return (places[point] - place).cwiseProduct(scale).norm();
  }
};

template <int Dim>
DraggedNet draggedNetOf(const SplineModel<Dim>& model, const Eigen::MatrixXd& coefficients) {
  DraggedNet net{userPositions(model, model.space().abscissae())};
  if (model.quantity().isPosition) {
    for (Index i = 0; i < countOf(net.places); ++i) net.places[i] = coefficients.row(i).transpose();
  } else {
    net.scale.setZero();
    net.scale.head<Dim>() = model.frame().scale / model.frame().scale[0];
  }
  return net;
}

Index pickedControlPoint(const DraggedNet& net, const Point<3>& start, const Eigen::VectorXd& heights) {
  const Box<3> box = boundsOf(net.places);
  const double width = box.sizes().cwiseProduct(net.scale).norm();
  const Point<3> beyond = start - start.cwiseMax(box.min()).cwiseMin(box.max());
  if (beyond.cwiseProduct(net.scale).norm() > pickingMargin * width) {
    refuse(
        "DragFrom lies outside the model, so it picks no control point. Point at the surface, and press 1.");
  }
  Eigen::ArrayXd squares(countOf(net.places));
  for (Index i = 0; i < squares.size(); ++i) squares[i] = std::pow(net.distance(i, start), 2);
  if (heights.size() > 0 && heights.maxCoeff() > heights.minCoeff()) {
    const double lowest = heights.minCoeff();
    const double highest = heights.maxCoeff();
    const Eigen::ArrayXd shares =
        (heights.array() - std::clamp(start.z(), lowest, highest)) / (highest - lowest);
    squares += (weightOfHeightInPicking * width * shares).square();
  }
  Index nearest = 0;
  squares.minCoeff(&nearest);
  return nearest;
}

/// The change of a value that is no position. `axis` is the one that points up in the view of the model.
double changeOfValue(const ControlPointDrag& drag, int axis, double automaticScale, FilterRun& run) {
  const Point<3> way = drag.to - drag.from;
  if (std::abs(way[axis]) < leastUsefulShare * way.norm()) {
    run.warn("The drag changes next to nothing, since only its part along ", "xyz"[axis],
             " counts for this model. Turn the view so that this axis points up.");
  }
  if (drag.scale == 0 && automaticScale == 0)
    refuse("The model is constant, so nothing tells how much a drag should change it. Set DragScale.");
  return way[axis] * (drag.scale == 0 ? automaticScale : drag.scale);
}

}  // namespace

template <int Dim>
Index applyDrag(const ControlPointDrag& drag, const SplineModel<Dim>& model, Eigen::MatrixXd& coefficients,
                FilterRun& run) {
  if (drag.from == drag.to) return noIndex;
  checkDrag(drag);
  const Quantity& quantity = model.quantity();
  const DraggedNet net = draggedNetOf(model, coefficients);
  const Point<3> start = workingEndOfDrag(drag.from, run.georeference());
  const Index picked = pickedControlPoint(
      net, start, quantity.isHeight ? Eigen::VectorXd(coefficients.col(0)) : Eigen::VectorXd());

  Eigen::RowVectorXd change = Eigen::RowVectorXd::Zero(coefficients.cols());
  if (quantity.isPosition) {
    change = (drag.scale == 0 ? 1 : drag.scale) *
             (workingEndOfDrag(drag.to, run.georeference()) - start).transpose();
  } else {
    if (drag.component < 0 || drag.component >= change.size())
      refuse("DragComponent is ", drag.component, ", but the model has ", change.size(),
             ", numbered from 0.");
    // A flat map is seen from above, where nothing can be dragged along z.
    const int axis = quantity.isHeight ? 2 : Dim - 1;
    const auto values = coefficients.col(drag.component);
    double range = values.maxCoeff() - values.minCoeff();
    if (range < leastRelativeRange * values.cwiseAbs().maxCoeff()) range = 0;
    const double automaticScale = quantity.isHeight ? 1 : range / boundsOf(net.places).sizes()[axis];
    change[drag.component] = changeOfValue(drag, axis, automaticScale, run);
  }

  for (Index i = 0; i < countOf(net.places); ++i) {
    const double distance = net.distance(i, net.places[picked]);
    if (i != picked && distance >= drag.radius) continue;
    // This bell ends with a slope of 0, so that the edit leaves no rim.
    coefficients.row(i) += (i == picked ? 1 : std::pow(1 - std::pow(distance / drag.radius, 2), 2)) * change;
  }
  requireWithinMagnitudeLimit(coefficients, "dragged value");
  return picked;
}

template Index applyDrag(const ControlPointDrag&, const SplineModel<2>&, Eigen::MatrixXd&, FilterRun&);
template Index applyDrag(const ControlPointDrag&, const SplineModel<3>&, Eigen::MatrixXd&, FilterRun&);

}  // namespace simplex_splines
