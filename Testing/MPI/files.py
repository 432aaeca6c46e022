"""Under pvbatch on several ranks, users' files are read and written as by one process."""

import tempfile
from pathlib import Path

import numpy as np
from drilling import COLLARS, INTERVALS, SAMPLES, SURVEY
from gisfiles import as_polygon, circle, read_features, read_raster, transform, write_layer
from harness import evaluate, positions
from lasfiles import PROJECTED_SYSTEM, write_las
from paraview import simple
from results import figure
from spreading import RANKS, errors_shown, pieces_of, sizes

CENTRE = np.array([5e5, 6e6])


def bowl(plan):
    return (np.linalg.norm(plan - CENTRE, axis=-1) / 100) ** 2 - 1


window = errors_shown()
with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    plan = circle(1, 900) * 80 * np.sqrt(np.random.default_rng(1).random((900, 1))) + CENTRE
    points = np.c_[plan, bowl(plan)].round(3)
    # Only the last rank finds any ground.
    classes = np.where(np.arange(900) < 700, 5, 2)
    tile = write_las(folder / "tile.las", points, classes, {PROJECTED_SYSTEM: 25832})
    pieces = pieces_of(simple.SurveyFileReader(FileName=tile, Classes="All"))
    assert [piece.GetNumberOfPoints() for piece in pieces] == [900 // RANKS] * RANKS
    np.testing.assert_allclose(np.vstack([positions(piece) for piece in pieces]), points, rtol=0, atol=1e-8)

    ground = simple.SurveyFileReader(FileName=tile, TargetCRS="EPSG:4258")
    assert sizes(ground)[0] == 200
    rings = [as_polygon(circle(100, 360, CENTRE)), as_polygon(circle(20, 9, CENTRE + 300))]
    shore = simple.SurveyFileReader(FileName=write_layer(folder / "shore.gpkg", rings, 25832))
    fit = simple.SimplexSplineFit(Input=ground, Domain=shore, UseBoundaryValue=1)
    assert figure(fit, "PointsUsed") == 200 and window.GetOutput().count("has no measurements") == 1
    assert np.abs(evaluate(fit, transform(plan, 25832, 4258), "z") - bowl(plan)).max() < 0.002
    # Bounds are fitted on the first rank alone.
    bounds = simple.IntervalSplineFit(Input=ground, Domain=shore, UseBoundaryValue=1, Refinement="Fixed")
    assert figure(bounds, "PointsUsed") == 200

    simple.SaveData(f"{name}/grid.tif", simple.SplineToGrid(Input=fit, SampleDimensions=[40, 600, 1]))
    values, centres, raster = read_raster(folder / "grid.tif")
    expected = bowl(transform(centres.reshape(-1, 2), 4258, 25832)).reshape(values.shape)
    assert np.abs(values - expected)[expected < -0.001].max() < 0.002 and np.isnan(values[expected > 0.001]).all()
    assert raster.GetSpatialRef().GetAuthorityCode(None) == "4258"

    simple.SaveData(f"{name}/contours.shp", simple.MarchingSimplices(Input=fit, Isovalues=[-0.75, -0.36]))
    assert sorted(fields["level"] for fields, _ in read_features(folder / "contours.shp")[0]) == [-0.75, -0.36]
    simple.SaveData(f"{name}/outline.gpkg", fit)
    ((_, outline),), _ = read_features(folder / "outline.gpkg")
    assert outline.GetGeometryCount() == 1

    tables = dict(FileName=COLLARS, SurveyFileName=SURVEY, IntervalFileName=INTERVALS)
    for role, text in tables.items():
        (folder / f"{role}.csv").write_text(text)
    holes = simple.DrillholeReader(**{role: f"{name}/{role}.csv" for role in tables})
    assert sizes(simple.ExtractSurface(Input=simple.OutputPort(holes, 1))) == (4, 2)
    (samples,) = pieces_of(holes)
    np.testing.assert_allclose(positions(samples), SAMPLES)
    (folder / "fault.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n")
    assert sizes(simple.SurveyFileReader(FileName=f"{name}/fault.obj")) == (3, 1)

    assert "ERROR" not in window.GetOutput()
    simple.SaveData(f"{name}/absent/grid.tif", simple.SplineToGrid(Input=fit))
    Path(tile).write_bytes(Path(tile).read_bytes()[:-100])
    assert sizes(simple.SurveyFileReader(FileName=tile)) == (0, 0)
    assert window.GetOutput().count("Cannot write") == window.GetOutput().count("Cannot read") == 1
