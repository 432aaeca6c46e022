file(GLOB conversion_sources CONFIGURE_DEPENDS Conversion/*.cpp)

vtk_module_add_module(SimplexSplines::Filters
  CLASSES
    vtkAlphaShapeDomain
    vtkEvaluateSpline
    vtkIntegrateSpline
    vtkIntervalSplineFit
    vtkMarchingSimplices
    vtkSimplexSplineFit
    vtkSimplexSplinesAlgorithm
    vtkSplineToBezierCells
    vtkSplineToGrid
  SOURCES ${conversion_sources})
vtk_module_link(SimplexSplines::Filters PRIVATE SimplexSplinesCore TBB::tbb)

_vtk_module_real_target(filters_target SimplexSplines::Filters)
simplex_splines_warn(${filters_target})
