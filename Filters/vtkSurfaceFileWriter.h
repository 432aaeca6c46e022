#ifndef vtkSurfaceFileWriter_h
#define vtkSurfaceFileWriter_h

#include "vtkSimplexSplinesWriter.h"

/// Writes the surface of any data set as STL, PLY or OBJ, for which ParaView takes only polygonal data.
/// ServerManagerXML/SurfaceFileWriter.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSurfaceFileWriter : public vtkSimplexSplinesWriter {
 public:
  static vtkSurfaceFileWriter* New();
  vtkTypeMacro(vtkSurfaceFileWriter, vtkSimplexSplinesWriter);

  /// 0 is STL, 1 PLY and 2 OBJ.
  vtkSetClampMacro(Format, int, 0, 2);
  vtkGetMacro(Format, int);
  /// 1 is text and 2 binary, as in ParaView's own writers.
  vtkSetClampMacro(FileType, int, 1, 2);
  vtkGetMacro(FileType, int);

 protected:
  vtkSurfaceFileWriter() = default;

  void Run(simplex_splines::FilterRun& run) override;

 private:
  int Format = 0;
  int FileType = 2;
};

#endif
