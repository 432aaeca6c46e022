"""Each of our outputs goes into each of our inputs, directly and through ParaView's own filters.

All data carry one plane as `value`, and every route between two filters is affine, so any result can be checked in
closed form. A filter may refuse, or warn, only with a way out. Where the data still have what it needs, it must not
refuse.
"""

import tempfile
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
from harness import FilterTest, cloud, places_of, point_array
from paraview import simple
from results import output
from terrains import clipped, mirrored, moved
from tins import lines

# The words by which a message tells what to do, or says what was left out of a right result.
WAY_OUT = (
    r"\b(Add|Apply|Choose|Cut|Disconnect|Fill|Fit|Keep|Merge|Mesh|Pick|[Ss]et|Turn|Use"
    r"|makes (them|one)|[Ii]t needs|needs (a model from|at least)|must (first|be)|in the same coordinates"
    r"|points were left out|bounds were dropped)\b"
)
MESH = dict(Refinement="Fixed", CellSize=8, DomainShape="Convex Hull", SmoothingMode="Manual", Resolution=1)
SHEET = dict(Tolerance=100, Resolution=1)
SLOPES = np.array([0.2, 0.3, 0.1])
LEVEL = 2.7
SHIFT = np.array([3, -2, 0])


def plane(points, dimension):
    return 1 + points[:, :dimension] @ SLOPES[:dimension]


def plane_within_data(points, dimension):
    """NaN beyond the measurements, where a draped line has the value at their rim."""
    return np.where(np.abs(points[:, :dimension] - 5).max(axis=1) <= 5, plane(points, dimension), np.nan)


class Given(NamedTuple):
    """One of our outputs, and what it has of: points that spread, the plane as `value`, cells, a model, a spline."""

    name: str
    port: Any
    has: str


def outputs_of_our_filters(data, dimension, folder):
    def ports(proxy, *traits):
        return [Given(f"{proxy.GetXMLName()} {i}", simple.OutputPort(proxy, i), has) for i, has in enumerate(traits)]

    spline_ports = "points value cells model spline", "model spline", "points value", "points value cells"
    fit = simple.SimplexSplineFit(Input=data, **MESH)
    breaklines = dict(Breaklines=lines([[1, 1, 1.5], [9, 2, 3.4], [4, 9, 4.5]])) if dimension == 2 else {}
    tin = simple.ConstrainedTIN(Input=data, **breaklines)
    given = [
        *ports(simple.AlphaShapeDomain(Input=data), "points value cells", "value"),
        *ports(tin, "points value cells", "value")[: 4 - dimension],
        *ports(fit, *spline_ports),
        *ports(simple.SplineToGrid(Input=fit, SampleDimensions=[5, 5, 5]), "points value cells"),
        *ports(simple.MarchingSimplices(Input=fit, Isovalues=[3.3], Tolerance=1), ""),
    ]
    if dimension == 3:
        return given
    np.savetxt(folder / "table.csv", places_of(output(data)), delimiter=",", header="x,y,value", comments="")
    sheet = simple.HierarchicalBSplineFit(Input=data, Resolution=1)
    return [
        *given,
        *ports(simple.SurveyTableReader(FileName=str(folder / "table.csv")), "points value"),
        *ports(simple.ERBSBlend(Input=tin, Resolution=1), "points value cells model"),
        *ports(simple.IntervalSplineFit(Input=data, Uncertainty=0.1, **MESH), *spline_ports),
        *ports(simple.EditSpline(Input=fit, Resolution=1), *spline_ports),
        *ports(sheet, "points value cells model", "model", "points value", "points value"),
        *ports(simple.EvaluateSpline(Input=fit, Locations=data), "points value"),
        *ports(simple.SplineToBezierCells(Input=fit), "points value cells"),
    ]


class Route(NamedTuple):
    name: str
    data: Any
    keeps: str
    back: Callable = lambda points: points


def routes_of(given, dimension, folder):
    port, everything, geometry = given.port, "points value cells model spline", "points value cells"
    port.UpdatePipeline()
    extension = {"vtkImageData": "vti", "vtkPolyData": "vtp"}.get(port.GetDataInformation().GetDataClassName(), "vtu")
    path = str(folder / f"{given.name}.{extension}")
    simple.SaveData(path, port, DataMode="Binary")
    with_x = simple.Calculator(Input=port, Function="coordsX")
    with_x.AttributeType = "Point Data"
    cut = simple.Slice(Input=port)
    cut.SliceType.Origin, cut.SliceType.Normal = [5.1, 0, 0], [1, 0, 0]
    kept = simple.Threshold(Input=with_x, Scalars=["POINTS", "Result"], LowerThreshold=-99, UpperThreshold=8.5)
    warped = simple.WarpByScalar(Input=with_x, Scalars=["POINTS", "Result"], ScaleFactor=0.5, UseNormal=1)
    halves = [clipped(port, [6.1, 0, 0], [side, 0, 0]) for side in (1, -1)]
    return [
        Route("directly", port, everything),
        Route("Clip", halves[0], geometry),
        Route("Slice", cut, "value"),
        Route("Threshold", kept, geometry),
        Route("Calculator", with_x, everything),
        Route("Transform", moved(port, SHIFT, [0, 0, 180]), geometry, lambda p: (p - SHIFT) * [-1, -1, 1]),
        Route("Reflect", mirrored(port), geometry, lambda p: p * [-1, 1, 1]),
        Route("Warp By Scalar", warped, geometry, lambda p: p - 0.5 * p[:, :1] * [0, 0, 1]),
        Route("Extract Surface", simple.ExtractSurface(Input=port), geometry if dimension == 2 else "value"),
        Route("Append", simple.AppendDatasets(Input=[port]), everything),
        Route("Append of two", simple.AppendDatasets(Input=halves), geometry),
        Route("Group", simple.GroupDatasets(Input=[port]), everything),
        Route("a file", simple.OpenDataFile(path), everything),
    ]


class Taker(NamedTuple):
    """An input of one of our filters, and what it needs there. None promises nothing."""

    proxy: Any
    needs: Any
    port: str = "Input"


def inputs_of_our_filters(data, dimension):
    def taker(name, needs, port="Input", **properties):
        return Taker(getattr(simple, name)(**{"Input": data, **properties}), needs, port)

    is_map = dimension == 2
    fit = simple.SimplexSplineFit(Input=data, **MESH)
    return [
        taker("AlphaShapeDomain", "points"),
        taker("ConstrainedTIN", "points"),
        taker("SimplexSplineFit", "points", **MESH),
        taker("IntervalSplineFit", "points", **MESH),
        taker("ERBSBlend", "points cells" if is_map else None, Resolution=1),
        *([taker("HierarchicalBSplineFit", "points value", ValueSource="Array", **SHEET)] if is_map else []),
        # A mesh is taken for a parametric surface, which must be a disk.
        taker("HierarchicalBSplineFit", None, **SHEET),
        taker("MarchingSimplices", "value cells", Isovalues=[LEVEL]),
        taker("EvaluateSpline", "model", Locations=data),
        taker("SplineToGrid", "model", Input=fit, SampleDimensions=[4, 4, 4]),
        taker("IntegrateSpline", "model"),
        taker("SplineToBezierCells", "spline"),
        taker("EditSpline", "spline", Resolution=1),
        taker("EvaluateSpline", "", "Locations", Input=fit, Locations=data),
        taker("IntegrateSpline", None, "Region", Input=fit),
        taker("SimplexSplineFit", None, "Domain", **MESH),
        taker("ConstrainedTIN", None, "Boundary", BoundaryHeights="Draped"),
        taker("ConstrainedTIN", None, "Breaklines", BreaklineHeights="Draped"),
        taker("SimplexSplineFit", None, "Creases", **MESH),
    ]


class ChainMatrixTest(FilterTest):
    def check_matrix(self, dimension):
        corners = 10 * np.indices((2,) * dimension).reshape(dimension, -1).T
        points = np.vstack([corners, 10 * self.rng.random((10 * dimension, dimension))])
        values = plane(points, dimension)
        data = cloud(np.c_[points, values][:, :3], value=values)
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        takers = inputs_of_our_filters(data, dimension)
        for given in outputs_of_our_filters(data, dimension, folder):
            for route in routes_of(given, dimension, folder):
                route.data.UpdatePipeline()
                self.assertEqual(self.take_messages(), [], (given.name, route.name))
                has = set(given.has.split()) & set(route.keeps.split())
                for taker in takers:
                    with self.subTest(f"{given.name}, {route.name}, {taker.proxy.GetXMLName()}.{taker.port}"):
                        self.check_cell(taker, route, has, dimension)

    def check_cell(self, taker, route, has, dimension):
        proxy = taker.proxy
        setattr(proxy, taker.port, route.data)
        if taker.port == "Input" and "Values" in proxy.ListProperties():
            proxy.Values = ["POINTS", "value" if "value" in has else ""]
        result = output(proxy)
        messages = self.take_messages()
        for message in messages:
            self.assertRegex(message, WAY_OUT)
            self.assertNotRegex(message, "Internal error|damaged")
        if proxy.GetClientSideObject().GetErrorCode() != 0:
            self.assertEqual(len(messages), 1, messages)
            is_empty = route.data.GetDataInformation().GetNumberOfCells() == 0
            self.assertTrue(is_empty or taker.needs is None or not set(taker.needs.split()) <= has, messages[0])
        elif taker.port != "Input":
            self.check_result(result, lambda points: plane_within_data(points, dimension))
        elif result.IsA("vtkPointSet") and result.GetPointData().HasArray("Position"):
            self.check_parametric_surface(result, dimension)
        elif "value" in has or ("model" in has and taker.needs in ("model", "spline", "value cells")):
            self.check_result(result, lambda points: plane(route.back(points), dimension))

    def check_parametric_surface(self, result, dimension):
        """All 2D outputs are flat."""
        places = places_of(result)
        thickness = np.linalg.svd(places - places.mean(axis=0), compute_uv=False)[2]
        self.assertLess(thickness, 1e-3 if dimension == 2 else np.inf)

    def check_result(self, result, field):
        if result.IsA("vtkTable"):
            for extreme in "Minimum", "Maximum":
                place = np.array([result.GetColumnByName(f"{extreme}Position").GetTuple3(0)])
                self.assertFalse(abs(result.GetValueByName(0, extreme).ToDouble() - field(place)[0]) > 1e-4)
            return
        if result.IsA("vtkCompositeDataSet"):
            blocks = result.NewIterator()
            blocks.InitTraversal()
            result = blocks.GetCurrentDataObject()
        if result.GetNumberOfPoints() == 0:
            return
        arrays = result.GetPointData()
        places = places_of(result)
        if arrays.HasArray("value"):
            errors = point_array(result, "value") - field(places)
            self.assertLess(np.abs(errors[~np.isnan(errors)]).max(initial=0), 1e-4)
        else:
            np.testing.assert_allclose(field(places), LEVEL, atol=1e-4)
