#ifndef vtkSplineToBezierCells_h
#define vtkSplineToBezierCells_h

#include "vtkSimplexSplinesAlgorithm.h"

/// The polynomial pieces of a model as Bezier cells.
/// ServerManagerXML/SplineToBezierCells.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSplineToBezierCells : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkSplineToBezierCells* New();
  vtkTypeMacro(vtkSplineToBezierCells, vtkSimplexSplinesAlgorithm);

 protected:
  vtkSplineToBezierCells() = default;

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool ShowsModel() const override { return true; }
};

#endif
