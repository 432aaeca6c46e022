"""A model with detail gives the serial results on several ranks, also once saved and opened on another number.

detail.py STEP FOLDER. The step `alone` leaves its results in the folder, `shared` its model, and `opened` needs both.
"""

import sys
from pathlib import Path

import numpy as np
from harness import point_array, positions
from paraview import simple
from results import figure
from results import output as output_of  # a programmable source deletes the global `output`
from spreading import RANKS, errors_shown, pieces_of, sizes, spread
from tins import lines

STEP, FOLDER = sys.argv[1], Path(sys.argv[2])
TOTAL = 152_000


def fitted():
    """A fault, a crease and a limit each make a rank look at the detail of others. The first has no points."""
    return simple.SimplexSplineFit(
        Input=spread(TOTAL, [0, TOTAL // 4], ghosts=7, field="ripples"),
        Values=["POINTS", "value"],
        Faults=lines([[0.1, 0.3], [0.8, 0.6]]),
        Creases=lines([[0.7, -0.1], [0.9, 1.1]]),
        DomainShape="Bounding Box",
        UseLowerLimit=1,
        LowerLimit=-4.4,
        Resolution=1,
    )


def joined(proxy, name, port=0):
    return np.concatenate([point_array(piece, name) for piece in pieces_of(proxy, port)])


def gridded(model, counts):
    grid, values = simple.SplineToGrid(Input=model, SampleDimensions=[*counts, 1]), np.full(counts[::-1], np.inf)
    for piece in pieces_of(grid):
        west, east, south, north = piece.GetExtent()[:4]
        values[south : north + 1, west : east + 1].flat = point_array(piece, "value")
    return values


def results_of(model):
    places = simple.Transform(Input=spread(20_000, [500, 500]))
    places.Transform.Scale = [1.1, 1.05, 1]
    probe = simple.EvaluateSpline(Input=model, Locations=places, Outside="Nearest", ComputeHessian=1)
    contours = simple.MarchingSimplices(Input=model, Isovalues=[0.5])
    band = simple.MarchingSimplices(Input=model, Isovalues=[0.5], Bound="Lower 95%")
    totals = output_of(simple.IntegrateSpline(Input=model, Datum=0.3)).GetRowData()
    edited = simple.EditSpline(Input=model, ControlPointIds=[7], NewValues=[1], Resolution=1)
    return dict(
        probed=joined(probe, "value"),
        errors=joined(probe, "StandardError"),
        band=len(np.concatenate([positions(piece) for piece in pieces_of(band)])),
        curvatures=joined(probe, "Hessian") * 1e-6,
        grid=gridded(model, [1200, 1000]),
        tiny_grid=gridded(model, [2, 1]),
        contours=np.sort(np.concatenate([positions(piece) for piece in pieces_of(contours)]), axis=0),
        totals=[
            totals.GetArray(name).GetValue(0) for name in ("Integral", "IntegralError", "Above", "Minimum", "Maximum")
        ],
        edited=gridded(simple.OutputPort(edited, 1), [50, 50]),
    )


def results_of_fit(fit):
    names = "NumberOfCoefficients", "RMSError", "MaximumError", "CrossValidationError", "GapError"
    residuals = dict(residuals=joined(fit, "Residual", 2), held_out=joined(fit, "CrossValidationResidual", 2))
    residuals["standardised"] = joined(fit, "StandardizedResidual", 2) * 1e-4
    return dict(results_of(fit), figures=[figure(fit, name) for name in names], **residuals)


def results_of_volume():
    """With the automatic domain, whose ragged edge decides which places have no value."""
    data = spread(TOTAL, [TOTAL // 3, TOTAL // 2], dimension=3, field="ripples")
    fit = simple.SimplexSplineFit(Input=data, Values=["POINTS", "value"], Resolution=1)
    assert figure(fit, "NumberOfCoefficients") > 2 * TOTAL
    places = simple.Transform(Input=spread(20_000, [500, 500], dimension=3))
    places.Transform.Scale = [1.01, 1.01, 1.01]
    return dict(volume=joined(simple.EvaluateSpline(Input=fit, Locations=places), "value"))


def results_of_robust():
    spiky = "(lambda p: franke(p) + (p[:, 1] % 0.002 < 1e-5))"
    data = spread(TOTAL, [0, TOTAL // 2], field=spiky)
    fit = simple.SimplexSplineFit(Input=data, Values=["POINTS", "value"], Robust=1, Resolution=1)
    assert figure(fit, "NumberOfOutliers") > 700
    return dict(outliers=joined(fit, "Outlier", 2))


def compare(results):
    expected = np.load(FOLDER / "alone.npz")
    for name, found in results.items():
        np.testing.assert_allclose(found, expected[name], rtol=0, atol=1e-10, err_msg=name)


def stored_numbers(piece):
    fields = piece.GetFieldData()
    arrays = map(fields.GetAbstractArray, range(fields.GetNumberOfArrays()))
    return np.sum([array.GetNumberOfValues() for array in arrays if array.GetName().endswith(".BlockCoefficients")])


messages = errors_shown()
if STEP == "alone":
    FOLDER.mkdir(exist_ok=True)
    fit = fitted()
    assert figure(fit, "NumberOfCoefficients") > 2 * TOTAL
    np.savez(FOLDER / "alone.npz", **results_of_fit(fit), **results_of_volume(), **results_of_robust())
    simple.SaveData(str(FOLDER / "alone.vtu"), simple.OutputPort(fit, 1), DataMode="Binary")
elif STEP == "shared":
    fit = fitted()
    compare(results_of_fit(fit) | results_of_volume() | results_of_robust())
    assert f"The model is in {RANKS} parts, one on each rank. Save it as .pvtu" in messages.GetOutput()
    for port, name in enumerate(["surface.pvtu", "model.pvtu"]):
        shares = [stored_numbers(piece) for piece in pieces_of(fit, port)]
        assert len(shares) == RANKS and np.max(shares) < 0.5 * np.sum(shares), shares
        simple.SaveData(str(FOLDER / name), simple.OutputPort(fit, port), DataMode="Binary")
    simple.SaveData(str(FOLDER / "joined.vtk"), simple.OutputPort(fit, 1), FileType="Binary")
else:
    compare(results_of(simple.OpenDataFile(str(FOLDER / "model.pvtu"))))
    for name in "surface.pvtu", "alone.vtu":
        compare(dict(grid=gridded(simple.OpenDataFile(str(FOLDER / name)), [1200, 1000])))
    assert "ERROR" not in messages.GetOutput(), messages.GetOutput()
    assert sizes(simple.MarchingSimplices(Input=simple.OpenDataFile(str(FOLDER / "joined.vtk")))) == (0, 0)
    assert messages.GetOutput().count("part 1 of its detail is missing") == 1, messages.GetOutput()
assert RANKS > 1 or "one on each rank" not in messages.GetOutput(), messages.GetOutput()
assert STEP == "opened" or "ERROR" not in messages.GetOutput(), messages.GetOutput()
