#pragma once

// Finds the random field, and with it the smoothing penalty, that predicts a survey best. It needs no mesh.
// docs/method.md describes it under "Choosing the penalty".

#include "Statistics/PenaltyWeights.h"
#include "Statistics/RandomField.h"
#include "Statistics/Survey.h"

namespace simplex_splines {

/// With fewer values than this, no random field is estimated. Set by judgement: the field has five parameters
/// and the trend up to four.
constexpr Index fewestValuesToEstimate = 12;

enum class FieldPurpose {
  /// Of fields that predict about equally well, takes the one least likely to overshoot.
  Fitting,
  /// Scores by absolute errors, since outliers are expected, and takes the field that predicts best.
  OutlierTest,
};

struct FieldEstimationOptions {
  FieldPurpose purpose = FieldPurpose::Fitting;
  bool mayScaleZ = false;
  bool isRough = false;      ///< a rough estimate will do
  bool isIsotropic = false;  ///< neither an anisotropy nor the scale of z is searched for
};

struct FieldEstimate {
  int log2ZScale = 0;  ///< z is to be multiplied by this power of two; the field and penalty hold after that
  RandomField field;
  PenaltyWeights penalty;
  double rmsAtSites = 0;  ///< the error of kriging at sites that are left out
  bool isNearlyExact =
      false;  ///< the field is smooth and has next to no noise, so the penalty matters little
  RandomField bestField = {};  ///< the one that predicts best, before a safer one was preferred
};

template <int Dim>
FieldEstimate estimateField(const Survey<Dim>& survey, const FieldEstimationOptions& options,
                            const Progress& progress = {});

}  // namespace simplex_splines
