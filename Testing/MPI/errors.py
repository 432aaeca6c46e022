"""Errors, groups and covariates on several ranks are those of one rank that holds all points."""

import numpy as np
from harness import point_array
from paraview import simple
from results import figure
from results import output as output_of  # a programmable source deletes the global `output`
from spreading import errors_shown, pieces_of, spread


def joined(proxy, name, port=0):
    return np.concatenate([point_array(piece, name) for piece in pieces_of(proxy, port)])


def with_array(data, name, formula):
    return simple.Calculator(Input=data, ResultArrayName=name, Function=formula)


def results_of(total, cuts, **properties):
    data = with_array(spread(total, cuts, field="ripples"), "track", "floor(25 * coordsY)")
    covariate = "sin(9 * coordsX) * coordsY"
    if "Covariates" in properties:
        square = simple.Plane(Origin=[0, 0, 0], Point1=[1, 0, 0], Point2=[0, 1, 0], XResolution=50, YResolution=50)
        properties["CovariateGrid"] = with_array(square, "wave", covariate)
    fit = simple.SimplexSplineFit(Input=data, Values=["POINTS", "value"], Resolution=1, **properties)
    probe = simple.EvaluateSpline(Input=fit, Locations=with_array(spread(500, [0, 200]), "wave", covariate))
    results = [joined(probe, name) for name in ("value", "StandardError", "FieldError")]
    results += [joined(fit, name, 2) for name in ("CrossValidationResidual", "StandardizedResidual")]
    if "Covariates" in properties:
        grid = simple.SplineToGrid(Input=fit, CovariateGrid=properties["CovariateGrid"], SampleDimensions=[20, 20, 1])
        return [*results, joined(grid, "value"), figure(fit, "CovariateCoefficients")]
    totals = output_of(simple.IntegrateSpline(Input=fit))
    return [*results, figure(fit, "CrossValidationError"), totals.GetColumnByName("IntegralError").GetValue(0)]


messages = errors_shown()
GROUPS = dict(Groups=["POINTS", "track"])
FIXED = dict(Refinement="Fixed", CellSize=0.1)
for total, properties in [
    (60, GROUPS),
    (1500, {}),
    (1500, dict(GROUPS, Covariates=["wave"], **FIXED)),
    (152_000, dict(GROUPS, **FIXED)),
]:
    alone, shared = (results_of(total, cuts, **properties) for cuts in ([total, total], [0, total // 3]))
    for expected, found in zip(alone, shared):
        assert np.isfinite(expected).mean() > 0.7
        np.testing.assert_allclose(found, expected, rtol=1e-5, atol=1e-6, err_msg=str((total, properties)))
assert "ERROR" not in messages.GetOutput(), messages.GetOutput()
