"""Runs each filter of a plugin that ParaView has found by itself, and prints which libraries are loaded."""

from paraview import simple

points = simple.Elevation(Input=simple.Plane(XResolution=6, YResolution=6))
fit = simple.SimplexSplineFit(Input=points, Domain=simple.AlphaShapeDomain(Input=points), Values="Elevation")
for result in simple.EvaluateSpline(Input=fit, Locations=points), simple.SplineToGrid(Input=fit):
    result.UpdatePipeline()
    assert abs(result.PointData["Elevation"].GetRange()[1] - points.PointData["Elevation"].GetRange()[1]) < 0.01
band = simple.IntervalSplineFit(Input=points, Values="Elevation", Refinement="Fixed")
for make in simple.MarchingSimplices, simple.IntegrateSpline, simple.SplineToBezierCells:
    result = make(Input=band)
    result.UpdatePipeline()
    assert result.GetClientSideObject().GetErrorCode() == 0
sheet = simple.HierarchicalBSplineFit(Input=points)
for result in simple.ERBSBlend(Input=simple.ConstrainedTIN(Input=points)), sheet, simple.EditSpline(Input=fit):
    result.UpdatePipeline()
    assert result.GetClientSideObject().GetErrorCode() == 0
print(open("/proc/self/maps").read())
