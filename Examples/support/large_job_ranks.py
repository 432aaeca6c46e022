"""Fits soundings.csv in the working directory. Run it as: mpiexec -n 2 pvbatch large_job_ranks.py"""

from paraview import simple

points = simple.SurveyTableReader(FileName="soundings.csv", CRS="EPSG:4326")
fit = simple.SimplexSplineFit(Input=points)
fit.UpdatePipeline()
fit.UpdatePropertyInformation()
if message := fit.GetPropertyValue("ErrorMessage"):
    raise SystemExit(message)

simple.SaveData("model.pvtu", simple.OutputPort(fit, 1), DataMode="Binary")
grid = simple.SplineToGrid(Input=fit, Spacing=[0.05, 0.05, 0], AlignCells=1)
simple.SaveData("elevation.tif", grid)
simple.SaveData("error.tif", grid, ArrayName="StandardError")
print("Expected error:", fit.FieldData["CrossValidationError"].GetRange()[0])
