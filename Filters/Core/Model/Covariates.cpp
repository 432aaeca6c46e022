#include "Model/Covariates.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {

std::string CovariateTerms::listed() const {
  std::string list;
  for (const std::string& name : names) list += joinText(list.empty() ? "'" : ", '", name, "'");
  return list;
}

double CovariateTerms::errorOf(const Eigen::VectorXd& departure, int component) const {
  const auto covariance = covariances.middleRows(Eigen::Index{component} * count(), count());
  return std::sqrt(std::max(0.0, departure.dot(covariance.lazyProduct(departure))));
}

double CovariateTerms::varianceOfExtrapolation(const Eigen::VectorXd& covariates, int component) const {
  const double beyondRanges = errorOf(covariates - covariates.cwiseMax(lowest).cwiseMin(highest), component);
  const double beyondUsual =
      usualErrors.size() == 0 ? 0 : errorOf(covariates - means, component) - usualErrors[component];
  return std::pow(std::max(beyondRanges, beyondUsual), 2);
}

void CovariateTerms::write(ModelRecord& record) const {
  if (names.empty()) return;
  std::vector<Index> bytes;
  for (const std::string& name : names) {
    for (const char byte : name) bytes.push_back(static_cast<unsigned char>(byte));
    bytes.push_back(0);
  }
  record.entries["CovariateNames"] = {1, std::move(bytes)};
  Eigen::MatrixXd ranges(count(), 3);
  ranges << lowest, means, highest;
  writeCoefficients(record, "CovariateRanges", ranges);
  writeCoefficients(record, "CovariateCoefficients", coefficients);
  writeCoefficients(record, "CovariateCovariances", covariances);
  if (usualErrors.size() > 0) writeCoefficients(record, "CovariateUsualErrors", usualErrors);
  constexpr Index formatWithCovariates = 5;
  record.formatVersion = std::max(record.formatVersion, formatWithCovariates);
}

CovariateTerms CovariateTerms::read(const ModelRecord& record) {
  CovariateTerms terms;
  if (record.entries.count("CovariateNames") == 0) return terms;
  std::string name;
  for (const Index byte : record.table<Index>("CovariateNames", 1)) {
    if (byte < 0 || byte > 255 || (byte == 0 && name.empty()))
      ModelRecord::damaged("CovariateNames is not text");
    if (byte == 0) {
      terms.names.push_back(std::exchange(name, {}));
    } else {
      name.push_back(static_cast<char>(byte));
    }
  }
  if (!name.empty() || terms.names.empty()) ModelRecord::damaged("CovariateNames is cut off");
  const Eigen::MatrixXd ranges = readCoefficients(record, "CovariateRanges", terms.count());
  terms.coefficients = readCoefficients(record, "CovariateCoefficients", terms.count());
  terms.covariances =
      readCoefficients(record, "CovariateCovariances", static_cast<Index>(terms.coefficients.size()));
  if (ranges.cols() != 3 || terms.covariances.cols() != terms.count())
    ModelRecord::damaged("CovariateRanges or CovariateCovariances has the wrong number of components");
  if (record.entries.count("CovariateUsualErrors") != 0) {
    terms.usualErrors = readCoefficients(record, "CovariateUsualErrors", 1);
    if (terms.usualErrors.size() != terms.coefficients.cols())
      ModelRecord::damaged("CovariateUsualErrors has the wrong number of components");
  }
  terms.lowest = ranges.col(0);
  terms.means = ranges.col(1);
  terms.highest = ranges.col(2);
  return terms;
}

}  // namespace simplex_splines
