#ifndef vtkGridGeoTIFFWriter_h
#define vtkGridGeoTIFFWriter_h

#include "vtkSimplexSplinesWriter.h"

/// Writes a point array of an image as a GeoTIFF. ServerManagerXML/GISWriters.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkGridGeoTIFFWriter : public vtkSimplexSplinesWriter {
 public:
  static vtkGridGeoTIFFWriter* New();
  vtkTypeMacro(vtkGridGeoTIFFWriter, vtkSimplexSplinesWriter);

  vtkSetStdStringFromCharMacro(ArrayName);
  vtkGetCharFromStdStringMacro(ArrayName);

 protected:
  vtkGridGeoTIFFWriter() = default;

  void Run(simplex_splines::FilterRun& run) override;

 private:
  std::string ArrayName;
};

#endif
