#pragma once

#include <exception>
#include <functional>
#include <utility>

namespace simplex_splines {

class Aborted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "aborted"; }
};

/// Tells a listener how far the work is, and throws Aborted when the listener returns false.
/// Use it on the calling thread only: ParaView's listeners are not thread safe.
class Progress {
 public:
  Progress() = default;
  explicit Progress(std::function<bool(double)> listener) : listener_(std::move(listener)) {}

  void report(double fraction) const {
    if (listener_ && !listener_(from_ + fraction * (to_ - from_))) throw Aborted();
  }

  /// The progress of a step that takes this stretch of the whole.
  [[nodiscard]] Progress part(double from, double to) const {
    Progress step = *this;
    step.from_ = from_ + from * (to_ - from_);
    step.to_ = from_ + to * (to_ - from_);
    return step;
  }

  /// For a step of unknown length: it can be aborted, and does not move the bar.
  [[nodiscard]] Progress at(double fraction) const { return part(fraction, fraction); }

 private:
  std::function<bool(double)> listener_;
  double from_ = 0;
  double to_ = 1;
};

}  // namespace simplex_splines
