#include "Conversion/Output/MeshFiles.h"

#include <vtkByteSwap.h>

#include <charconv>

#include "Support/Error.h"

namespace simplex_splines {
namespace {

template <class Number>
void appendLittleEndian(Number number, std::string& content) {
  vtkByteSwap::SwapLE(&number);
  content.append(reinterpret_cast<const char*>(&number), sizeof number);
}

/// Each coordinate after a blank, in the fewest digits that give it back exactly.
std::string wordsOfPoint(const Point<3>& point) {
  std::string words;
  for (const double number : point) {
    std::array<char, 32> digits{' '};
    words.append(digits.data(), std::to_chars(digits.data() + 1, digits.data() + digits.size(), number).ptr);
  }
  return words;
}

}  // namespace

std::string stlContent(const SurfaceMesh& mesh, bool isBinary) {
  constexpr size_t binaryHeaderSize = 80;
  std::string content = isBinary ? std::string(binaryHeaderSize, ' ') : "solid surface\n";
  if (isBinary) appendLittleEndian(static_cast<std::uint32_t>(mesh.triangles.size()), content);
  for (const auto& [a, b, c] : mesh.triangles) {
    const FacetCorners<3> corners{mesh.points[a], mesh.points[b], mesh.points[c]};
    const Point<3> normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).stableNormalized();
    if (isBinary) {
      for (const Point<3>& vector : {normal, corners[0], corners[1], corners[2]}) {
        for (const double number : vector) appendLittleEndian(static_cast<float>(number), content);
      }
      appendLittleEndian(std::uint16_t{0}, content);
    } else {
      content += "facet normal" + wordsOfPoint(normal) + "\nouter loop\n";
      for (const Point<3>& corner : corners) content += "vertex" + wordsOfPoint(corner) + "\n";
      content += "endloop\nendfacet\n";
    }
  }
  if (!isBinary) content += "endsolid surface\n";
  return content;
}

std::string plyContent(const SurfaceMesh& mesh, bool isBinary) {
  std::string content = joinText(
      "ply\nformat ", isBinary ? "binary_little_endian" : "ascii", " 1.0\nelement vertex ",
      mesh.points.size(), "\nproperty double x\nproperty double y\nproperty double z\n",
      mesh.normals.empty() ? "" : "property double nx\nproperty double ny\nproperty double nz\n",
      "element face ", mesh.triangles.size(), "\nproperty list uchar int vertex_indices\nend_header\n");
  for (size_t i = 0; i < mesh.points.size(); ++i) {
    if (isBinary) {
      for (const double number : mesh.points[i]) appendLittleEndian(number, content);
      for (int k = 0; k < 3 && !mesh.normals.empty(); ++k) appendLittleEndian(mesh.normals[i][k], content);
    } else {
      content += wordsOfPoint(mesh.points[i]).substr(1);
      content += mesh.normals.empty() ? "\n" : wordsOfPoint(mesh.normals[i]) + "\n";
    }
  }
  for (const Facet<3>& triangle : mesh.triangles) {
    if (isBinary) {
      content += char{3};
      for (const Index corner : triangle) appendLittleEndian(corner, content);
    } else {
      content += "3";
      for (const Index corner : triangle) content += " " + std::to_string(corner);
      content += "\n";
    }
  }
  return content;
}

std::string objContent(const SurfaceMesh& mesh) {
  std::string content;
  for (const Point<3>& point : mesh.points) content += "v" + wordsOfPoint(point) + "\n";
  for (const Point<3>& normal : mesh.normals) content += "vn" + wordsOfPoint(normal) + "\n";
  for (const Facet<3>& triangle : mesh.triangles) {
    content += "f";
    for (const Index corner : triangle) {
      const std::string number = std::to_string(corner + 1);
      content += " " + number;
      if (!mesh.normals.empty()) content += "//" + number;
    }
    content += "\n";
  }
  for (const std::vector<Index>& line : mesh.lines) {
    content += "l";
    for (const Index point : line) content += " " + std::to_string(point + 1);
    content += "\n";
  }
  return content;
}

}  // namespace simplex_splines
