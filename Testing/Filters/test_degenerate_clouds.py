"""Every filter in the menu answers each degenerate cloud as the tables say; outcomes.py explains their cells.

Each cloud carries a curved field, which a fit's linear trend alone cannot follow, and then a plane, which every kind of
model must reproduce.

SIMPLEX_SPLINES_SEED gives other clouds. The bounds on the curved field hold for the default seed only, so other seeds
check the refusals, the warnings, that the results are finite, and the plane. They leave open the three messages that
depend on how thin or flat a random cloud happens to be: large-mesh, no-sheet and ceiling.
"""

import os
import re
from typing import NamedTuple

import numpy as np
from harness import REPOSITORY, cells, cloud, lattice, point_array, polydata, positions
from outcomes import MESSAGES, Fields, Outcome, OutcomeTest, read_table
from paraview import simple
from results import figure, output
from vtkmodules.util.numpy_support import vtk_to_numpy

DEFAULT_SEED = 1
SEED = int(os.environ.get("SIMPLEX_SPLINES_SEED", DEFAULT_SEED))
PLANE_TOLERANCE = 1e-5
LEVEL = 0.1
QUICK = dict(MaximumCoefficients=300, Resolution=1)


class Filter(NamedTuple):
    properties: dict = {}
    upstream: str = "cloud"
    if_upstream_refuses: str = "no-model"
    is_model: bool = False


# A new filter needs a line here, and a column in one of the tables.
FILTERS = {
    "AlphaShapeDomain": Filter(),
    "SimplexSplineFit": Filter(QUICK, is_model=True),
    "IntervalSplineFit": Filter(dict(QUICK, Refinement="Fixed", SmoothingMode="Manual"), is_model=True),
    "ConstrainedTIN": Filter(),
    "HierarchicalBSplineFit": Filter(QUICK, is_model=True),
    "EvaluateSpline": Filter(dict(ComputeGradient=1), "SimplexSplineFit"),
    "SplineToGrid": Filter(dict(SampleDimensions=[15, 15, 15]), "SimplexSplineFit"),
    "MarchingSimplices": Filter(dict(Isovalues=[LEVEL], Values=["POINTS", ""]), "SimplexSplineFit", "no-values"),
    "IntegrateSpline": Filter({}, "SimplexSplineFit"),
    "SplineToBezierCells": Filter({}, "SimplexSplineFit"),
    "EditSpline": Filter(dict(Resolution=1), "SimplexSplineFit", is_model=True),
    "ERBSBlend": Filter(dict(Resolution=2), "ConstrainedTIN", "no-points", is_model=True),
}

# HierarchicalBSplineFit has no Dimension. It takes three points in space as a sheet, and draws that flat.
FITS = read_table(
    """
cloud                     SimplexSplineFit            IntervalSplineFit           HierarchicalBSplineFit
0 points in 2D            no-points                   no-points                   no-points
1 points in 2D            few-for-2D                  few-for-2D                  few-for-2D
2 points in 2D            few-for-2D                  few-for-2D                  few-for-2D
3 points in 2D            0.4 / 0 + no-estimate       0.4 / 0 + no-estimate       0.4 / 0
4 points in 2D            0.12 / 0.006 + no-estimate  0.12 / 0.009 + no-estimate  0.12 / 0.0012
lattice in 2D             0.12 / 0.002                0.3 / 0.3                   0.12 / 7e-4
cospherical in 2D         0.6 / 4e-4                  0.4 / 0.07                  0.25 / 0.0025
duplicates in 2D          0.2 / 2e-4 + no-estimate    0.15 / 0.005 + no-estimate  0.15 / 0.0015
one place in 2D           coincide                    coincide                    coincide
collinear in 2D           collinear                   collinear                   collinear
infinities in 2D          0.1 / 5e-4 + left-out       0.1 / 0.07 + left-out       0.07 / 0.0015 + left-out
offset in 2D              0.12 / 0.002                0.3 / 0.3                   0.12 / 7e-4
0 points in 3D            no-points                   no-points                   no-points
1 points in 3D            few-for-3D                  few-for-3D                  few-for-2D
2 points in 3D            few-for-3D                  few-for-3D                  few-for-2D
3 points in 3D            few-for-3D                  few-for-3D                  any / 0
4 points in 3D            0.8 / 0 + no-estimate       0.8 / 0 + no-estimate       no-sheet
lattice in 3D             0.12 / 0.001                0.5 / 0.5                   no-sheet
cospherical in 3D         0.6 / 0.08                  0.5 / 0.2                   no-sheet
duplicates in 3D          0.4 / 3e-4 + no-estimate    0.2 / 0.04 + no-estimate    no-sheet
one place in 3D           coincide                    coincide                    coincide
collinear in 3D           collinear                   collinear                   collinear
infinities in 3D          0.35 / 4e-4 + left-out      0.5 / 0.25 + left-out       no-sheet
offset in 3D              0.12 / 0.001                0.5 / 0.5                   no-sheet
1e-05 off a line          0.0025 / 6e-4               large-mesh                  0.002 / 7e-4 + line
1e-13 off a line          collinear                   collinear                   collinear
scaled by 1e-90           0.2 / 2e-4                  0.25 / 0.07                 0.15 / 0.0015
scaled by 1e+90           0.25 / 3e-4                 0.25 / 0.09                 0.25 / 0.001
scaled by 1e+300          too-large                   too-large                   too-large
offset beyond the digits  coincide                    coincide                    coincide
all infinite              none-usable                 none-usable                 none-usable
"""
)

MESHES = read_table(
    """
cloud                     AlphaShapeDomain  ConstrainedTIN  ERBSBlend
0 points in 2D            no-points         no-points       no-points
1 points in 2D            few-for-2D        few-for-2D      no-points
2 points in 2D            few-for-2D        few-for-2D      no-points
3 points in 2D            0                 0               0.4 / 0
4 points in 2D            0                 0               0.12 / 0
lattice in 2D             0                 0               0.12 / 0
cospherical in 2D         0                 0               0.25 / 0
duplicates in 2D          0                 0               0.12 / 0
one place in 2D           coincide          coincide        no-points
collinear in 2D           collinear         collinear       no-points
infinities in 2D          0 + left-out      0 + left-out    0.07 / 0
offset in 2D              0                 0               0.12 / 0
0 points in 3D            no-points         no-points       no-points
1 points in 3D            few-for-3D        few-for-3D      no-points
2 points in 3D            few-for-3D        few-for-3D      no-points
3 points in 3D            few-for-3D        few-for-3D      no-points
4 points in 3D            0                 0               no-triangles
lattice in 3D             0                 0               no-triangles
cospherical in 3D         0                 0               no-triangles
duplicates in 3D          0                 0               no-triangles
one place in 3D           coincide          coincide        no-points
collinear in 3D           collinear         collinear       no-points
infinities in 3D          0 + left-out      0 + left-out    no-triangles
offset in 3D              0                 0               no-triangles
1e-05 off a line          0                 0               0.04 / 0
1e-13 off a line          collinear         collinear       no-points
scaled by 1e-90           0                 0               0.2 / 0
scaled by 1e+90           0                 0               0.2 / 0
scaled by 1e+300          too-large         too-large       no-points
offset beyond the digits  coincide          coincide        no-points
all infinite              none-usable       none-usable     no-points
"""
)

# Only the clouds that SimplexSplineFit takes. These filters inherit its errors.
# The error of IntegrateSpline is that of the mean and the extremes; that of SplineToBezierCells is of the coefficients.
USES_OF_THE_FIT = read_table(
    """
cloud              EvaluateSpline  SplineToGrid  MarchingSimplices  IntegrateSpline  SplineToBezierCells  EditSpline
3 points in 2D     0               0.4           0.4                0.25             0.4                  0.4 / 0
4 points in 2D     0.006           0.1           0.1                0.03             0.12                 0.12 / 0.006
lattice in 2D      0.002           0.12          0.1                0.0012           0.2                  0.12 / 0.002
cospherical in 2D  4e-4            0.5           0.4                0.15             0.6                  0.6 / 4e-4
duplicates in 2D   2e-4            0.25          0.12               0.12             0.25                 0.2 / 2e-4
infinities in 2D   5e-4            0.1           0.06               0.02             0.1                  0.1 / 5e-4
offset in 2D       0.002           0.12          0.1                0.0012           0.2                  0.12 / 0.002
4 points in 3D     0               0.6           0.7                0.4              0.8                  0.8 / 0
lattice in 3D      0.001           0.15          0.12               0.012            0.4                  0.12 / 0.001
cospherical in 3D  0.08            0.5           0.5                0.25             0.6                  0.6 / 0.08
duplicates in 3D   3e-4            0.6           0.5                0.4              0.6                  0.4 / 3e-4
infinities in 3D   4e-4            0.6           0.6                0.25             0.6                  0.35 / 4e-4
offset in 3D       0.001           0.15          0.12               0.012            0.4                  0.12 / 0.001
1e-05 off a line   6e-4            0.002         0.0015             4e-4             0.007                0.0025 / 6e-4
scaled by 1e-90    2e-4            0.15          0.07               0.03             0.2                  0.2 / 2e-4
scaled by 1e+90    3e-4            0.2           0.2                0.04             0.2                  0.25 / 3e-4
"""
)

OUTCOMES = FITS | MESHES | USES_OF_THE_FIT


def clouds(rng):
    for dimension in 2, 3:
        for count in range(5):
            yield f"{count} points in {dimension}D", rng.random((count, dimension))
        ball = rng.normal(size=(12, dimension))
        line = rng.random((12, 1)) * rng.normal(size=dimension)
        spoilt = rng.random((16, dimension))
        spoilt[[0, 1, 2], rng.integers(dimension, size=3)] = np.inf, -np.inf, np.nan
        yield f"lattice in {dimension}D", lattice(3, dimension) * rng.random()
        yield f"cospherical in {dimension}D", ball / np.linalg.norm(ball, axis=1)[:, None]
        yield f"duplicates in {dimension}D", np.repeat(rng.random((6, dimension)), 4, axis=0)
        yield f"one place in {dimension}D", np.tile(rng.random(dimension), (9, 1))
        yield f"collinear in {dimension}D", line
        yield f"infinities in {dimension}D", spoilt
        yield f"offset in {dimension}D", lattice(3, dimension) + np.round(rng.random(dimension) * 1e9)
    for width in 1e-5, 1e-13:
        along = rng.random((15, 1))
        yield f"{width} off a line", along * [1, 0.7] + width * rng.random((15, 2))
    for scale in 1e-90, 1e90, 1e300:
        yield f"scaled by {scale}", rng.random((10, 2)) * scale
    yield "offset beyond the digits", rng.random((10, 2)) + 1e15
    yield "all infinite", np.full((5, 2), np.inf)


def arrays_of(fields):
    arrays = filter(None, map(fields.GetArray, range(fields.GetNumberOfArrays())))
    return {array.GetName(): vtk_to_numpy(array) for array in arrays}


def mean_over(surface, field, fields):
    """By the midpoint rule on the surface's cells, which is exact for the plane."""
    corners = positions(surface)[cells(surface)]
    local = fields.local(positions(surface))[cells(surface)]
    return np.average(field(corners.mean(axis=1)), weights=np.abs(np.linalg.det(local[:, 1:] - local[:, :1])))


def largest_residual(points):
    data = cloud(points, value=Fields(points).curved(points))
    return figure(simple.SimplexSplineFit(Input=data, Dimension="3D", **QUICK), "MaximumError")


def expected(label, name):
    """A table may leave out the clouds that leave its filters without an input."""
    entry = FILTERS[name]
    if (label, name) not in OUTCOMES and entry.upstream != "cloud" and expected(label, entry.upstream).refusal:
        return Outcome(refusal=entry.if_upstream_refuses)
    return OUTCOMES[label, name]


class Pipeline:
    """All the filters on one source. They serve every cloud, since making them takes longer than running them."""

    def __init__(self):
        self.source = cloud(lattice(3), value=np.zeros(9))
        self.usable = cloud(lattice(3))
        self.filters = {"cloud": self.source}
        self.at_points = {}
        for name, entry in FILTERS.items():
            inputs = dict(Locations=self.source) if name == "EvaluateSpline" else {}
            self.filters[name] = getattr(simple, name)(Input=self.filters[entry.upstream], **inputs, **entry.properties)
            if entry.is_model:
                self.at_points[name] = simple.EvaluateSpline(Input=self.filters[name], Locations=self.usable)

    def load(self, points, values, fields):
        measurements = polydata(points, value=values)
        for producer, data in (self.source, measurements), (self.usable, polydata(fields.usable)):
            producer.GetClientSideObject().SetOutput(data)
            producer.MarkModified(producer)
        for proxy in self.filters.values():
            if "Dimension" in proxy.ListProperties():
                proxy.Dimension = f"{fields.dimension}D"


class DegenerateCloudsTest(OutcomeTest):
    def test_every_filter_in_the_menu_is_listed(self):
        panels = [path.read_text() for path in REPOSITORY.glob("ServerManagerXML/*.xml")]
        in_menu = {re.search(r'<SourceProxy name="(\w+)"', text)[1] for text in panels if "<ShowInMenu" in text}
        # AssignCRS takes any points as they come, which test_coordinate_systems.py checks.
        self.assertEqual(in_menu - {"AssignCRS"}, set(FILTERS))

    def test_tables_name_only_known_clouds_and_filters(self):
        self.assertEqual({label for label, _ in OUTCOMES}, set(dict(clouds(self.rng))))
        self.assertEqual({name for _, name in OUTCOMES}, set(FILTERS))

    def test_curved_field(self):
        for pipeline, label, fields in self.each_cloud(Fields.curved):
            for name in FILTERS:
                with self.subTest(f"{name}, {label}, seed {SEED}"):
                    outcome = self.check_messages(pipeline, label, name)
                    if not outcome.refusal:
                        bounds = outcome.bounds if SEED == DEFAULT_SEED else [np.inf for _ in outcome.bounds]
                        self.assert_within(self.errors(pipeline, name, fields, fields.curved), bounds, fields)

    def test_plane(self):
        for pipeline, label, fields in self.each_cloud(Fields.plane):
            for name in FILTERS:
                with self.subTest(f"{name}, {label}, seed {SEED}"):
                    outcome = self.check_messages(pipeline, label, name)
                    if not outcome.refusal:
                        bounds = [PLANE_TOLERANCE if bound < np.inf else bound for bound in outcome.bounds]
                        self.assert_within(self.errors(pipeline, name, fields, fields.plane), bounds, fields)

    def test_repeated_points_are_followed_as_closely_as_single_ones(self):
        self.allow("cannot be estimated")
        points = dict(clouds(np.random.default_rng(DEFAULT_SEED)))["duplicates in 3D"]
        self.assertLess(largest_residual(points), 2 * largest_residual(np.unique(points, axis=0)))

    def test_thirteen_exact_values_are_followed_more_closely_than_by_a_plane(self):
        points = dict(clouds(np.random.default_rng(DEFAULT_SEED)))["infinities in 3D"]
        error_of_best_plane = 0.36
        self.assertLess(largest_residual(Fields(points).usable), error_of_best_plane / 2)

    def each_cloud(self, field):
        pipeline = Pipeline()
        for label, points in clouds(np.random.default_rng(SEED)):
            fields = Fields(points)
            pipeline.load(points, field(fields, points), fields)
            yield pipeline, label, fields

    def check_messages(self, pipeline, label, name):
        """Returns the outcome that applies. Another seed's cloud may by chance be thinner or flatter."""
        proxy, outcome = pipeline.filters[name], expected(label, name)
        if SEED == DEFAULT_SEED:
            self.assert_messages(proxy, outcome)
            return outcome
        proxy.UpdatePipeline()
        fit = expected(label, "SimplexSplineFit")
        if re.search(MESSAGES["large-mesh"], self.window.GetOutput()) and not fit.refusal:
            outcome = Outcome(refusal="large-mesh")
        elif outcome.refusal == "large-mesh":
            outcome = fit
        elif outcome.refusal == "no-sheet" and proxy.GetClientSideObject().GetErrorCode() == 0:
            outcome = fit._replace(bounds=(np.inf, np.inf))
        self.assert_messages(proxy, outcome, optional=["ceiling"])
        return outcome

    def errors(self, pipeline, name, fields, field):
        """The largest error in the output and, for a model, the largest at the measured points."""
        data = output(pipeline.filters[name])
        surface = output(pipeline.filters["SimplexSplineFit"])
        if data.IsA("vtkTable"):
            return [self.error_of_totals(data, mean_over(surface, field, fields), field)]
        if name == "MarchingSimplices" and data.GetNumberOfPoints() == 0:
            values = point_array(surface, "value")
            self.assertFalse(values.min() < LEVEL < values.max(), "The fit crosses the level, but has no contour.")
            return [0]
        self.assertGreater(data.GetNumberOfPoints(), 0)
        errors = [self.error_of_points(data, field)]
        if FILTERS[name].is_model:
            values = point_array(output(pipeline.at_points[name]), "value")
            self.assertTrue(np.isfinite(values).all())
            errors.append(np.abs(values - field(fields.usable)).max())
        return errors

    def error_of_totals(self, table, mean, field):
        columns = arrays_of(table.GetRowData())
        self.assertTrue(all(np.isfinite(column).all() for column in columns.values()), columns)
        self.assertTrue(columns["Minimum"] <= columns["Mean"] <= columns["Maximum"], columns)
        extremes = [columns[name] - field(columns[name + "Position"]) for name in ("Minimum", "Maximum")]
        return np.abs([columns["Mean"] - mean, *extremes]).max()

    def error_of_points(self, data, field):
        arrays = arrays_of(data.GetPointData())
        is_image = data.IsA("vtkImageData")
        places = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())]) if is_image else positions(data)
        valid = arrays.get("vtkValidPointMask", np.ones(len(places))) != 0
        # A grid may miss a thin cloud of another seed altogether.
        self.assertTrue(valid.any() or SEED != DEFAULT_SEED)
        for name, values in dict(arrays, points=places).items():
            self.assertTrue(np.isfinite(values[valid]).all(), name)
        values = arrays["value"] if "value" in arrays else arrays["Isovalue"]
        self.assertTrue(np.isnan(values[~valid]).all())
        return np.abs(values[valid] - field(places[valid])).max(initial=0)
