#pragma once

// Progress reports and cancellation for long computations. A function takes a Progress, reports how much of
// its own work is done, and hands parts of its range to the steps that it calls.

#include <exception>
#include <functional>
#include <utility>

namespace simplex_splines {

/// Thrown by Progress::report when the listener asks to stop.
class Aborted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "aborted"; }
};

/// Use it on the calling thread only, because ParaView's listeners are not thread safe. A default-constructed
/// Progress ignores all reports.
class Progress {
 public:
  Progress() = default;
  /// The listener receives the finished fraction of the whole computation, and returns false to abort it.
  explicit Progress(std::function<bool(double)> listener) : listener_(std::move(listener)) {}

  /// Reports that this fraction of the step, from 0 to 1, is done. Throws Aborted if the listener asks to
  /// stop.
  void report(double fraction) const {
    if (listener_ && !listener_(from_ + fraction * (to_ - from_))) throw Aborted();
  }

  /// The Progress for a sub-step that runs from the fraction `from` of this step to the fraction `to`.
  [[nodiscard]] Progress part(double from, double to) const {
    Progress step = *this;
    step.from_ = from_ + from * (to_ - from_);
    step.to_ = from_ + to * (to_ - from_);
    return step;
  }

  /// The Progress for a sub-step of unknown length. It can be aborted, but the progress bar stays at
  /// `fraction`.
  [[nodiscard]] Progress at(double fraction) const { return part(fraction, fraction); }

 private:
  std::function<bool(double)> listener_;
  double from_ = 0;
  double to_ = 1;
};

}  // namespace simplex_splines
