#include "Model/Covariates.h"

#include "Model/RecordGeometry.h"

namespace simplex_splines {

std::string CovariateTerms::listed() const {
  std::string list;
  for (const std::string& name : names) list += joinText(list.empty() ? "'" : ", '", name, "'");
  return list;
}

double CovariateTerms::varianceBeyondRanges(const Eigen::VectorXd& covariates, int component) const {
  if ((covariates.array() >= lowest.array() && covariates.array() <= highest.array()).all()) return 0;
  const Eigen::VectorXd beyond = covariates - covariates.cwiseMax(lowest).cwiseMin(highest);
  return std::max(0.0,
                  beyond.dot(covariances.middleRows(Eigen::Index{component} * count(), count()) * beyond));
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
  terms.lowest = ranges.col(0);
  terms.means = ranges.col(1);
  terms.highest = ranges.col(2);
  return terms;
}

}  // namespace simplex_splines
