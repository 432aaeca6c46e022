#include "Conversion/Output/RasterOutput.h"

#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <iomanip>

#include "Conversion/Input/ArrayChoice.h"
#include "Gis/GeoTiffFile.h"

namespace simplex_splines {
namespace {

using NodeBox = Eigen::AlignedBox3i;

NodeBox nodesOf(const int* extent) {
  return {Eigen::Vector3i(extent[0], extent[2], extent[4]), Eigen::Vector3i(extent[1], extent[3], extent[5])};
}

/// The pieces of an image on all ranks.
class SharedImage {
 public:
  SharedImage(vtkImageData& own, const std::string& arrayName, Ranks& ranks) : own_(own), ranks_(ranks) {
    const std::vector<int> extents = ranks.joined<int>({own.GetExtent(), own.GetExtent() + 6});
    for (size_t first = 0; first < extents.size(); first += 6) {
      pieces_.push_back(nodesOf(&extents[first]));
      if (!pieces_.back().isEmpty()) whole.extend(pieces_.back());
    }
    if (whole.isEmpty()) refuse("The input is empty.");
    name = ranks.firstText(arrayName.empty() ? defaultArrayName(*own.GetPointData()) : arrayName);
    if (name.empty()) refuse("The input has no point array of numbers. Apply Cell Data to Point Data first.");
    if (own.GetNumberOfPoints() > 0) values_ = &requireArray(own, name, "Values");
    components = ranks.maximum(values_ == nullptr ? 0 : values_->GetNumberOfComponents());
  }

  /// The values of these nodes, which lie in one level, on the first rank. The rows run from north to south.
  std::vector<double> gather(const NodeBox& strip, int component) {
    std::vector<double> outgoing;
    forNodes(pieces_[ranks_.own()], strip, [&](int* node) { outgoing.push_back(valueAt(node, component)); });
    const std::vector<double> received =
        ranks_.exchanged(outgoing, std::vector<Index>(ranks_.count(), countOf(outgoing)));
    if (ranks_.own() != 0) return {};
    const size_t width = strip.sizes().x() + 1;
    std::vector<double> values(width * (strip.sizes().y() + 1), notANumber);
    auto next = received.begin();
    for (const NodeBox& piece : pieces_) {
      forNodes(piece, strip, [&](const int* node) {
        values[width * (strip.max().y() - node[1]) + node[0] - strip.min().x()] = *next++;
      });
    }
    return values;
  }

  NodeBox whole;
  std::string name;
  int components = 0;

 private:
  template <class Visit>
  static void forNodes(const NodeBox& piece, const NodeBox& strip, const Visit& visit) {
    const NodeBox common = piece.intersection(strip);
    if (common.isEmpty()) return;
    for (int row = common.min().y(); row <= common.max().y(); ++row) {
      for (std::array node{common.min().x(), row, common.min().z()}; node[0] <= common.max().x(); ++node[0])
        visit(node.data());
    }
  }

  /// ParaView's own filters put 0 where they have no value, and mark that in one of two ways.
  double valueAt(int* node, int component) {
    const vtkIdType point = own_.ComputePointId(node);
    const bool isHidden =
        ghosts_ != nullptr && (ghosts_->GetValue(point) & vtkDataSetAttributes::HIDDENPOINT) != 0;
    if (isHidden || (isValid_ != nullptr && isValid_->GetComponent(point, 0) == 0)) return notANumber;
    return values_->GetComponent(point, component);
  }

  vtkImageData& own_;
  Ranks& ranks_;
  std::vector<NodeBox> pieces_;
  vtkDataArray* values_ = nullptr;
  vtkUnsignedCharArray* ghosts_ = own_.GetPointGhostArray();
  vtkDataArray* isValid_ = own_.GetPointData()->GetArray("vtkValidPointMask");
};

}  // namespace

void writeGeoTiff(vtkDataObject* input, const std::string& arrayName, const std::string& fileName,
                  FilterRun& run) {
  Ranks& ranks = run.ranks();
  const vtkNew<vtkImageData> nothing;
  vtkImageData& own =
      vtkImageData::SafeDownCast(input) == nullptr ? *nothing : *vtkImageData::SafeDownCast(input);
  SharedImage image(own, arrayName, ranks);
  const bool hasNodes = own.GetNumberOfPoints() > 0;
  std::vector<double> placement;
  if (hasNodes) {
    placement = {own.GetOrigin(), own.GetOrigin() + 3};
    placement.insert(placement.end(), own.GetSpacing(), own.GetSpacing() + 3);
  }
  placement = ranks.joined(std::move(placement));
  const Point<3> spacing(&placement[3]);
  if (!(spacing.head<2>().minCoeff() > 0) || (hasNodes && !own.GetDirectionMatrix()->IsIdentity()))
    refuse("The image is turned or mirrored. Apply Resample To Image first.");
  const Point<3> first = Point<3>(placement.data()) + spacing.cwiseProduct(image.whole.min().cast<double>());
  const Eigen::Vector3i counts = image.whole.sizes().array() + 1;

  std::vector<std::string> bands;
  for (int level = 0; level < counts.z(); ++level) {
    for (int c = 0; c < image.components; ++c) {
      bands.push_back(image.name + (image.components > 1 ? joinText(" ", c) : "") +
                      (counts.z() > 1
                           ? joinText(" at z = ", std::setprecision(9), first.z() + level * spacing.z())
                           : ""));
    }
  }
  std::optional<GeoTiffFile> file;
  if (ranks.own() == 0) {
    file.emplace(fileName,
                 RasterLayout{counts.x(), counts.y(), first.x() - spacing.x() / 2,
                              first.y() + (counts.y() - 0.5) * spacing.y(), spacing.x(), spacing.y(),
                              run.georeference().system},
                 bands);
  }
  for (int band = 0; band < countOf(bands); ++band) {
    for (int row = 0; row < counts.y(); row += GeoTiffFile::stripHeight) {
      run.progress().report((band + static_cast<double>(row) / counts.y()) / countOf(bands));
      NodeBox strip = image.whole;
      strip.min().z() = strip.max().z() = image.whole.min().z() + band / image.components;
      strip.max().y() -= row;
      strip.min().y() = std::max(strip.min().y(), strip.max().y() + 1 - GeoTiffFile::stripHeight);
      std::vector<double> values = image.gather(strip, band % image.components);
      if (file) file->writeStrip(band, row, std::move(values));
    }
  }
  if (file) file->finish();
}

}  // namespace simplex_splines
