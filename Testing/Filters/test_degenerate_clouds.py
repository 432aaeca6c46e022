"""Every filter in the menu answers a degenerate cloud with a right result or with one clear error.

The values lie on a plane, which each kind of model must reproduce. SIMPLEX_SPLINES_SEED gives other clouds.
"""

import os
import re

import numpy as np
from harness import REPOSITORY, FilterTest, cloud, evaluate, lattice, point_array, positions
from paraview import simple
from results import output
from vtkmodules.util.numpy_support import vtk_to_numpy

QUICK = dict(MaximumCoefficients=300, Resolution=1)
# A new filter needs a line here: the filter whose output it takes, or None for the cloud, and its properties.
# Properties that are functions get the Case. List it in MODELS too if its output is a model.
FILTERS = {
    "AlphaShapeDomain": (None, {}),
    "SimplexSplineFit": (None, QUICK),
    "IntervalSplineFit": (None, dict(QUICK, Refinement="Fixed", SmoothingMode="Manual")),
    "EvaluateSpline": ("SimplexSplineFit", dict(Locations=lambda case: case.source, ComputeGradient=1)),
    "SplineToGrid": ("SimplexSplineFit", dict(SampleDimensions=[7, 7, 7])),
    "MarchingSimplices": ("SimplexSplineFit", dict(Isovalues=[0.1])),
    "IntegrateSpline": ("SimplexSplineFit", {}),
    "SplineToBezierCells": ("SimplexSplineFit", {}),
    "EditSpline": ("SimplexSplineFit", {}),
    "ConstrainedTIN": (None, {}),
    "ERBSBlend": ("ConstrainedTIN", dict(Resolution=2)),
    "HierarchicalBSplineFit": (None, QUICK),
}
MODELS = {"SimplexSplineFit", "IntervalSplineFit", "EditSpline", "ERBSBlend", "HierarchicalBSplineFit"}


def clouds(rng):
    """Each with whether it must be fitted."""
    for dimension in 2, 3:
        for count in range(5):
            yield f"{count} points in {dimension}D", rng.random((count, dimension)), False
        ball = rng.normal(size=(12, dimension))
        line = rng.random((12, 1)) * rng.normal(size=dimension)
        spoilt = rng.random((16, dimension))
        spoilt[[0, 1, 2], rng.integers(dimension, size=3)] = np.inf, -np.inf, np.nan
        yield f"lattice in {dimension}D", lattice(3, dimension) * rng.random(), True
        yield f"cospherical in {dimension}D", ball / np.linalg.norm(ball, axis=1)[:, None], True
        yield f"duplicates in {dimension}D", np.repeat(rng.random((6, dimension)), 4, axis=0), True
        yield f"one place in {dimension}D", np.tile(rng.random(dimension), (9, 1)), False
        yield f"collinear in {dimension}D", line, False
        yield f"infinities in {dimension}D", spoilt, True
        yield f"offset in {dimension}D", lattice(3, dimension) + np.round(rng.random(dimension) * 1e9), True
    for width in 1e-5, 1e-13:
        along = rng.random((15, 1))
        yield f"within {width} of a line", along * [1, 0.7] + width * rng.random((15, 2)), False
    for scale in 1e-90, 1e90, 1e300:
        yield f"scaled by {scale}", rng.random((10, 2)) * scale, False
    yield "offset beyond the digits", rng.random((10, 2)) + 1e15, False
    yield "all infinite", np.full((5, 2), np.inf), False


class Case:
    def __init__(self, points):
        self.dimension = points.shape[1]
        self.usable = points[np.isfinite(points).all(axis=1)]
        self.origin = self.usable[0] if len(self.usable) else 0
        self.size = (np.abs(self.usable - self.origin).max() if len(self.usable) else 0) or 1
        self.source = cloud(points, value=np.nan_to_num(self.plane(points)))
        # Positions far from the origin are rounded, and the plane's values with them.
        self.tolerance = 1e-5 + 20 * np.spacing(np.abs(self.origin).max()) / self.size

    def plane(self, points):
        with np.errstate(invalid="ignore"):
            return (points[:, : self.dimension] - self.origin) / self.size @ [1.0, -2.0, 0.5][: self.dimension]

    def make(self, name, data):
        settings = {key: value(self) if callable(value) else value for key, value in FILTERS[name][1].items()}
        proxy = getattr(simple, name)(Input=data, **settings)
        if "Dimension" in proxy.ListProperties():
            proxy.Dimension = f"{self.dimension}D"
        return proxy


def arrays_of(fields):
    arrays = filter(None, map(fields.GetArray, range(fields.GetNumberOfArrays())))
    return {array.GetName(): vtk_to_numpy(array) for array in arrays}


class DegenerateCloudsTest(FilterTest):
    def test_every_filter_in_the_menu_is_listed(self):
        panels = [path.read_text() for path in REPOSITORY.glob("ServerManagerXML/*.xml")]
        in_menu = {re.search(r'<SourceProxy name="(\w+)"', text)[1] for text in panels if "<ShowInMenu" in text}
        self.assertEqual(in_menu, set(FILTERS))

    def test_right_result_or_one_error(self):
        seed = int(os.environ.get("SIMPLEX_SPLINES_SEED", 1))
        for label, points, must_fit in clouds(np.random.default_rng(seed)):
            case = Case(points)
            made = {None: case.source}
            for name, (upstream, _) in FILTERS.items():
                with self.subTest(f"{name}, {label}, seed {seed}"):
                    made[name] = case.make(name, made[upstream])
                    if self.succeeds(made[name]):
                        self.check_result(made[name], case)
                    elif name == "SimplexSplineFit":
                        self.assertFalse(must_fit, "refused")
            self.tearDown()
            self.listen()

    def succeeds(self, proxy):
        data = output(proxy)
        errors = [message for message in self.take_messages() if message.lstrip().startswith("ERROR")]
        self.assertEqual(len(errors), proxy.GetClientSideObject().GetErrorCode() != 0, errors)
        if errors:
            self.assertNotRegex(errors[0], "Internal error|Out of memory")
            self.assertEqual(data.GetNumberOfElements(data.ROW if data.IsA("vtkTable") else data.POINT), 0)
        return not errors

    def check_result(self, proxy, case):
        data = output(proxy)
        if data.IsA("vtkTable"):
            columns = arrays_of(data.GetRowData())
            self.assertTrue(all(np.isfinite(column).all() for column in columns.values()), columns)
            return self.assertTrue(columns["Minimum"] <= columns["Mean"] <= columns["Maximum"], columns)
        if data.GetNumberOfPoints() == 0:
            # A level may miss the values.
            return self.assertEqual(proxy.GetXMLName(), "MarchingSimplices")
        arrays = arrays_of(data.GetPointData())
        is_image = data.IsA("vtkImageData")
        places = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())]) if is_image else positions(data)
        valid = arrays.get("vtkValidPointMask", np.ones(len(places))) != 0
        for name, values in dict(arrays, points=places).items():
            self.assertTrue(np.isfinite(values[valid]).all(), name)
        values = arrays["value"] if "value" in arrays else point_array(data, "Isovalue")
        self.assertTrue(np.isnan(values[~valid]).all())
        # This filter takes a few points in space as a sheet, so its surface does not lie where they do.
        if proxy.GetXMLName() != "HierarchicalBSplineFit" or case.dimension == 2:
            np.testing.assert_allclose(values[valid], case.plane(places[valid]), atol=case.tolerance)
        if proxy.GetXMLName() in MODELS:
            np.testing.assert_allclose(evaluate(proxy, case.usable), case.plane(case.usable), atol=case.tolerance)
