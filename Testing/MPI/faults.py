"""Fault surfaces, dips and horizons on several ranks give the model of one rank that holds all points."""

import numpy as np
from harness import point_array
from paraview import simple
from results import figure
from spreading import errors_shown, pieces_of, spread


def results_of(cuts):
    # The fault halves the cube, and a second one cuts off a corner.
    faults = [
        simple.Plane(Origin=[0.3, -1, -1], Point1=[0.3, 2, -1], Point2=[0.7, -1, 2], XResolution=3),
        simple.Plane(Origin=[-0.6, 0.35, 0.35], Point1=[0.35, -0.6, 0.35], Point2=[-0.1, 0.85, -0.65]),
    ]
    sites = simple.Line(Point1=[0.1, 0.2, 0.3], Point2=[0.9, 0.8, 0.6], Resolution=7)
    fit = simple.SimplexSplineFit(
        Input=spread(1500, cuts, dimension=3),
        Values=["POINTS", "value"],
        Faults=simple.GroupDatasets(Input=faults),
        Dips=simple.Calculator(Input=sites, ResultArrayName="Normals", Function="iHat + coordsZ * jHat"),
        Polarity="Along Normal",
        Refinement="Fixed",
        CellSize=0.25,
        DomainShape="Bounding Box",
        Robust=1,
    )
    probe = simple.EvaluateSpline(Input=fit, Locations=spread(500, [0, 200], dimension=3))
    pieces = pieces_of(probe)
    sampled = [np.concatenate([point_array(piece, name) for piece in pieces]) for name in ("value", "FieldError")]
    horizon = simple.IntegrateVariables(Input=simple.MarchingSimplices(Input=fit, Isovalues=[0.4]))
    horizon.UpdatePipeline()
    figures = [figure(fit, name) for name in ("NumberOfCoefficients", "DipError", "MaskedShare")]
    return [*sampled, figures, horizon.CellData["Area"].GetRange()]


def results_on_horizons(cuts):
    points = spread(600, cuts, dimension=3)
    levels = simple.Calculator(Input=points, ResultArrayName="level", Function="floor(4*coordsZ)")
    place = "3*coordsX*iHat + 0.2*coordsY*jHat + (0.4*level + 0.1*sin(5*coordsX))*kHat"
    picks = simple.Calculator(Input=levels, CoordinateResults=1, Function=place)
    fit = simple.SimplexSplineFit(Input=picks, Values=["POINTS", "level"], MaximumCoefficients=2000, ComputeErrors=0)
    return [figure(fit, name) for name in ("ParallelFolds", "NumberOfCoefficients", "GapError")]


messages = errors_shown()
for expected, found in zip(results_of([1500, 1500]), results_of([0, 500])):
    assert np.isfinite(expected).mean() > 0.9
    np.testing.assert_allclose(found, expected, rtol=1e-5, atol=1e-6)
np.testing.assert_allclose(results_on_horizons([0, 200]), results_on_horizons([600, 600]), rtol=1e-5)
assert "ERROR" not in messages.GetOutput(), messages.GetOutput()
