#include "Conversion/Parallel/SharedWork.h"
#include <vtkMultiProcessController.h>
#include "Conversion/Failure.h"

namespace simplex_splines {
namespace {

/// Null outside ParaView.
vtkMultiProcessController* controller() { return vtkMultiProcessController::GetGlobalController(); }

/// Calls `transfer(start, size)` for each part of a message. MPI counts in 32 bits, and VTK does not divide a
/// broadcast. The parts are far smaller than they need be, so that ordinary work puts this to the test.
template <class Byte, class Transfer>
void inParts(Byte* start, vtkIdType size, const Transfer& transfer) {
  constexpr vtkIdType partSize = 1 << 24;
  for (vtkIdType first = 0; first < size; first += partSize)
    transfer(start + first, std::min(partSize, size - first));
}

/// The last byte of each message. A rank that fails sends one more message, which the others' next call
/// receives.
enum Status : char { Data, Finished, Interrupted, Failed };

class ControllerRanks final : public Ranks {
 public:
  [[nodiscard]] int own() const override { return thisRank(); }
  [[nodiscard]] int count() const override { return rankCount(); }
  [[nodiscard]] bool hasStopped() const { return hasStopped_; }

  /// Merges up a binomial tree, so that the order of sums is fixed, and broadcasts the result.
  Bytes agree(Bytes message, Status status, const MergeBytes& merge) {
    constexpr int tag = 73'519;
    message.push_back(status);
    for (int step = 1; step < count(); step *= 2) {
      auto size = static_cast<vtkIdType>(message.size());
      if (own() % (2 * step) != 0) {
        controller_.Send(&size, 1, own() - step, tag);
        send(message.data(), size, own() - step, tag);
        break;
      }
      if (own() + step >= count()) continue;
      controller_.Receive(&size, 1, own() + step, tag);
      Bytes later(size);
      receive(later.data(), size, own() + step, tag);
      message = mergedMessage(std::move(message), std::move(later), merge);
    }
    auto size = static_cast<vtkIdType>(message.size());
    controller_.Broadcast(&size, 1, 0);
    message.resize(size);
    inParts(message.data(), size,
            [&](char* part, vtkIdType count) { controller_.Broadcast(part, count, 0); });

    const char outcome = message.back();
    message.pop_back();
    hasStopped_ = outcome != Data;
    if (outcome == Failed) throw InputError({message.begin(), message.end()});
    if (outcome == Interrupted) throw Aborted();
    return message;
  }

 private:
  void send(const char* bytes, vtkIdType size, int to, int tag) {
    inParts(bytes, size, [&](const char* part, vtkIdType count) { controller_.Send(part, count, to, tag); });
  }

  void receive(char* bytes, vtkIdType size, int from, int tag) {
    inParts(bytes, size, [&](char* part, vtkIdType count) { controller_.Receive(part, count, from, tag); });
  }

  Bytes combine(const Bytes& bytes, const MergeBytes& merge) override { return agree(bytes, Data, merge); }

  /// In round r each rank trades with the one whose number adds up to r with its own, so all are paired.
  void exchange(const Parcels& parcels) override {
    constexpr int tag = 73'520;
    for (int round = 0; round < count(); ++round) {
      const int other = (round - own() + count()) % count();
      const auto startOf = [&](const auto& sizes) {
        return std::accumulate(sizes.begin(), sizes.begin() + other, std::int64_t{0});
      };
      const char* from = parcels.outgoing + startOf(parcels.outgoingSizes);
      char* to = parcels.incoming + startOf(parcels.incomingSizes);
      const vtkIdType sent = parcels.outgoingSizes[other];
      const vtkIdType received = parcels.incomingSizes[other];
      if (other == own()) std::copy_n(from, sent, to);
      if (other > own()) send(from, sent, other, tag);
      if (other != own()) receive(to, received, other, tag);
      if (other < own()) send(from, sent, other, tag);
    }
  }

  static Bytes mergedMessage(Bytes earlier, Bytes later, const MergeBytes& merge) {
    if (std::max(earlier.back(), later.back()) >= Interrupted)
      return later.back() > earlier.back() ? later : earlier;
    std::string failure = "The ranks came to different results. Do their processors or libraries differ?";
    try {
      if (earlier.back() == Finished && later.back() == Finished) return earlier;
      if (earlier.back() == later.back()) {
        earlier.pop_back();
        later.pop_back();
        Bytes both = merge(earlier, later);
        both.push_back(Data);
        return both;
      }
    } catch (...) {
      failure = describeCurrentException();
    }
    failure.push_back(Failed);
    return {failure.begin(), failure.end()};
  }

  vtkMultiProcessController& controller_ = *controller();
  bool hasStopped_ = false;
};

}  // namespace

int thisRank() { return controller() == nullptr ? 0 : controller()->GetLocalProcessId(); }
int rankCount() { return controller() == nullptr ? 1 : controller()->GetNumberOfProcesses(); }

void shareWork(const std::function<void(Ranks&)>& work) {
  if (rankCount() == 1) return work(Ranks::alone());
  ControllerRanks ranks;
  std::string failure;
  Status status = Finished;
  try {
    work(ranks);
  } catch (...) {
    if (ranks.hasStopped()) throw;
    failure = describeCurrentException();
    status = failure.empty() ? Interrupted : Failed;
  }
  ranks.agree({failure.begin(), failure.end()}, status, {});
}

}  // namespace simplex_splines
