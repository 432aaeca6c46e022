#ifndef vtkGISLayerWriter_h
#define vtkGISLayerWriter_h

#include "vtkSimplexSplinesWriter.h"

/// Writes contours, other lines, outlines or points as a GIS layer. ServerManagerXML/GISWriters.xml describes
/// the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkGISLayerWriter : public vtkSimplexSplinesWriter {
 public:
  static vtkGISLayerWriter* New();
  vtkTypeMacro(vtkGISLayerWriter, vtkSimplexSplinesWriter);

  /// 0 is GeoPackage, 1 GeoJSON, 2 shapefile and 3 DXF.
  vtkSetClampMacro(Format, int, 0, 3);
  vtkGetMacro(Format, int);

 protected:
  vtkGISLayerWriter() = default;

  void Run(simplex_splines::FilterRun& run) override;

 private:
  int Format = 0;
};

#endif
