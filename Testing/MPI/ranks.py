"""Under pvbatch on one to three ranks, every filter gives the serial result, once."""

import tempfile
from pathlib import Path

import numpy as np
from fields import franke
from harness import cloud, evaluate, point_array, positions
from paraview import servermanager, simple
from results import figure
from results import output as output_of  # a programmable source deletes the global `output`
from spreading import RANKS, errors_shown, pieces_of, sizes, spread


def on_first_rank(total, dimension=2):
    points = np.random.default_rng(1).random((total, dimension))
    return points, cloud(points, value=franke(points), weight=1 + points[:, 0])


def alone(data, **properties):
    """IntervalSplineFit works on the first rank alone, and its middle is the plain fit."""
    return simple.IntervalSplineFit(Input=data, **properties)


points, whole = on_first_rank(100)
serial = alone(whole)
expected = evaluate(serial, points)
assert np.abs(expected - franke(points)).max() < 0.01

for cuts in [100, 100], [34, 67], [0, 0]:
    data = spread(100, cuts)
    assert sizes(data)[0] == sizes(simple.AlphaShapeDomain(Input=data))[0] == 100
    fit = simple.SimplexSplineFit(Input=data)
    assert sizes(fit)[1] == sizes(serial)[1]
    assert RANKS == 1 or output_of(fit).GetNumberOfCells() < 0.6 * sizes(fit)[1]
    assert output_of(fit, 2).GetNumberOfPoints() == (cuts[0] if RANKS > 1 else 100)
    fitted = servermanager.Fetch(simple.AggregateDataset(Input=simple.EvaluateSpline(Input=fit, Locations=data)))
    assert fitted.GetNumberOfPoints() == 100
    np.testing.assert_allclose(point_array(fitted, "value"), evaluate(serial, positions(fitted)), atol=1e-9)
    assert sizes(simple.SplineToGrid(Input=fit, SampleDimensions=[30, 20, 1]))[1] == 29 * 19

contours = [
    simple.MarchingSimplices(Input=model, Isovalues=[0.2, 0.5, 0.8]) for model in (fit, simple.OutputPort(fit, 1))
]
assert (
    sizes(contours[0]) == sizes(contours[1]) and sizes(contours[0])[1] == figure(contours[0], "NumberOfComponents") >= 3
)
assert sizes(simple.SplineToBezierCells(Input=alone(data, Refinement="Fixed")))[1] > 0
assert sizes(simple.EditSpline(Input=fit, ControlPointIds=[0], NewValues=[1]))[1] == sizes(fit)[1]
totals = simple.IntegrateSpline(Input=fit)
totals.UpdatePipeline()
assert totals.GetDataInformation().GetNumberOfRows() == 1
for make in (
    lambda given: simple.ERBSBlend(Input=simple.ConstrainedTIN(Input=given)),
    lambda given: simple.HierarchicalBSplineFit(Input=given),
):
    gathered, plain = make(spread(100, [34, 67], ghosts=7)), make(whole)
    assert sizes(gathered) == sizes(plain)
    np.testing.assert_allclose(evaluate(gathered, points), evaluate(plain, points), atol=1e-12, equal_nan=False)

for dimension, total, extra in (2, 3000, dict(Robust=1)), (3, 3000, {}), (2, 160_000, dict(SmoothingMode="Manual")):
    points, whole = on_first_rank(total, dimension)
    settings = dict(Values=["POINTS", "value"], Weights=["POINTS", "weight"], Refinement="Fixed", CellSize=0.3, **extra)
    serial = alone(whole, **settings)
    fit = simple.SimplexSplineFit(Input=spread(total, [total // 30, total // 4], dimension, ghosts=7), **settings)
    assert figure(fit, "PointsUsed") == total
    np.testing.assert_allclose(evaluate(fit, points), evaluate(serial, points), rtol=0, atol=1e-9, equal_nan=False)
    for name in "RMSError", "MaximumError", "CrossValidationError", "Smoothing":
        np.testing.assert_allclose(figure(fit, name), figure(serial, name), rtol=1e-7)

# Each point keeps the uncertainty of its position when the points are gathered.
bands = [
    alone(
        simple.Calculator(Input=given, ResultArrayName="shift", Function="0.05 * coordsX"),
        Values=["POINTS", "value"],
        PositionUncertaintyArray=["POINTS", "shift"],
        Refinement="Fixed",
    )
    for given in (spread(100, [34, 67], ghosts=7), spread(100, [100, 100]))
]
np.testing.assert_allclose(figure(bands[0], "MeanWidth"), figure(bands[1], "MeanWidth"), rtol=1e-9)

# With the defaults too the division among ranks makes no difference.
for total in 40, 600:
    points, whole = on_first_rank(total)
    serial = alone(whole, MaximumCoefficients=1500)
    fit = simple.SimplexSplineFit(Input=spread(total, [total // 7, total // 2]), MaximumCoefficients=1500)
    np.testing.assert_allclose(evaluate(fit, points), evaluate(serial, points), rtol=0, atol=1e-8, equal_nan=False)
    for name in "CrossValidationError", "GapError", "SignKept", "Radius":
        np.testing.assert_allclose(figure(fit, name), figure(serial, name), rtol=1e-5)

window = errors_shown()

# The ranks share a large plain table. What only the last rows show must hold for all.
rows = np.random.default_rng(3).integers(10**9, size=(150_000, 4)) / 8
rows[:-5, 2], rows[-3, 3], rows[77, 0] = np.nan, -9999, np.nan
with tempfile.TemporaryDirectory() as folder:
    np.savetxt(f"{folder}/plain.csv", rows, "%.3f", ",", header="x,y,first,second", comments="")
    table = simple.SurveyTableReader(FileName=f"{folder}/plain.csv")
    pieces = pieces_of(table)
    assert len(pieces) == RANKS and window.GetOutput().count("1 of 150000 rows were left out") == 1
    assert {piece.GetPointData().GetScalars().GetName() for piece in pieces} == {"first"}
    expected = np.delete(np.where(rows == -9999, np.nan, rows), 77, axis=0)
    for column, name in enumerate(["x", "y", "first", "second"]):
        np.testing.assert_array_equal(np.concatenate([point_array(p, name) for p in pieces]), expected[:, column])
    text = Path(folder, "plain.csv").read_text().splitlines()
    for number, line in enumerate(["1,2,3", "END"]):
        Path(folder, f"{number}.csv").write_text("\n".join([*text[:140_000], line, *text[140_000:]]))
        assert sizes(simple.SurveyTableReader(FileName=f"{folder}/{number}.csv")) == (0, 0)
        assert window.GetOutput().count("Line 140001 has") == number + 1

fit = simple.SimplexSplineFit(Input=spread(100, [34, 67], failing=RANKS - 1), Weights=["POINTS", "weight"])
assert sizes(fit) == (0, 0) and window.GetOutput().count("weights must be finite") == 1
fit.Weights = ["POINTS", "None"]
assert sizes(fit)[0] > 0
