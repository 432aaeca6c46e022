"""A result depends on the set of points, and not on their order, their origin or their units.

Testing/MPI/ranks.py does the same for their division among ranks.
"""

import unittest
from typing import NamedTuple

import numpy as np
from fields import DATA
from harness import FilterTest, cloud, evaluate, lattice, measure, point_array, positions, shared_table
from paraview import simple
from results import figure, output
from simulation import casts, clusters, rough, smooth, tracks, within_hull
from vtkmodules.util.numpy_support import vtk_to_numpy

# As a share of the largest number in a result.
ROUNDING = 1e-6
# After a shift or a change of units, rounding decides how the slivers along a straight track are cut, and how a level
# set is divided at the flat sides of a domain.
ROUNDING_OF_CUTS = dict(ERBSBlend=5e-4, MarchingSimplices=1e-5)


class Change(NamedTuple):
    is_shuffled: bool = False
    shift: tuple = (0, 0, 0)
    length_unit: float = 1
    value_unit: float = 1

    def moved(self, points):
        return points * self.length_unit + self.shift[: points.shape[1]]

    def applied(self, points, values):
        order = np.random.default_rng(1).permutation(len(points)) if self.is_shuffled else slice(None)
        return cloud(self.moved(points)[order], value=self.value_unit * values[order])


CHANGES = dict(
    order=Change(is_shuffled=True),
    origin=Change(shift=(512_345.678, 5_412_345.678, -1234.5)),
    units=Change(length_unit=1 / 0.3048, value_unit=0.0254),
)


def results_of_all_filters(points, values, places, change):
    """In the units before the change."""
    dimension = points.shape[1]
    data, unit = change.applied(points, values), change.value_unit
    size = change.length_unit**dimension
    kind = "Area" if dimension == 2 else "Volume"

    def sampled(model, name="value"):
        return evaluate(model, change.moved(places), name) / unit

    fit, tin = simple.SimplexSplineFit(Input=data, MaximumCoefficients=1500), simple.ConstrainedTIN(Input=data)
    band = simple.IntervalSplineFit(Input=data, MaximumCoefficients=600, Coverage=0.98)
    coarse_tin = simple.ConstrainedTIN(Input=data, Selection="Tolerance", Tolerance=0.1 * np.ptp(values) * unit)
    totals = output(simple.IntegrateSpline(Input=fit))
    level = simple.MarchingSimplices(Input=fit, Isovalues=[values.mean() * unit])
    net = positions(output(fit, 3))[:, :dimension]
    nearest = np.linalg.norm(net - change.moved(places)[0], axis=1).argmin()
    edited = simple.EditSpline(Input=fit, ControlPointIds=[int(nearest)], NewValues=[5 * unit], Resolution=1)
    cells = point_array(output(simple.SplineToBezierCells(Input=fit)), "value")
    results = dict(
        AlphaShapeDomain=measure(output(simple.AlphaShapeDomain(Input=data)), kind) / size,
        SimplexSplineFit=sampled(fit),
        errors=np.array([figure(fit, name) for name in ("CrossValidationError", "GapError")]) / unit,
        IntervalSplineFit=np.r_[sampled(band, "Lower"), sampled(band, "Upper")],
        ConstrainedTIN=integral_of_tin(output(tin), dimension) / size / unit,
        selection=integral_of_tin(output(coarse_tin), dimension) / size / unit,
        EditSpline=sampled(edited),
        SplineToBezierCells=np.array([cells.min(), cells.max()]) / unit,
        IntegrateSpline=vtk_to_numpy(totals.GetColumnByName("Integral")) / size / unit,
        MarchingSimplices=measure(output(level), "Length" if dimension == 2 else "Area") * change.length_unit / size,
        SplineToGrid=point_array(output(simple.SplineToGrid(Input=fit, SampleDimensions=[9, 9, 9])), "value") / unit,
    )
    if dimension == 2:
        results["ERBSBlend"] = sampled(simple.ERBSBlend(Input=tin, Resolution=1))
        sheet = simple.HierarchicalBSplineFit(Input=data, Tolerance=0.02 * np.ptp(values) * unit)
        results["HierarchicalBSplineFit"] = sampled(sheet)
    return results


def integral_of_tin(tin, dimension):
    ids = vtk_to_numpy(tin.GetCells().GetConnectivityArray()).reshape(-1, dimension + 1)
    corners = positions(tin)[ids, :dimension]
    return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) @ point_array(tin, "value")[ids].mean(axis=1)


def scatter_of(count):
    return lambda rng: (rng.random((count, 2)),)


class InvarianceTest(FilterTest):
    def assert_invariant(self, seed, layout, field, noise):
        rng = np.random.default_rng(seed)
        points = layout(rng)[0]
        values = field(rng, points.shape[1])(points) + rng.normal(0, noise, len(points))
        survey = 1000 * points, values, 1000 * within_hull(rng, points)[:300]
        expected = results_of_all_filters(*survey, Change())
        warning_count = len(self.take_messages())
        for change_name, change in CHANGES.items():
            for name, found in results_of_all_filters(*survey, change).items():
                with self.subTest(name, change=change_name):
                    scale = np.nanmax(np.abs(expected[name]))
                    share = ROUNDING if change.is_shuffled else ROUNDING_OF_CUTS.get(name, ROUNDING)
                    np.testing.assert_allclose(found, expected[name], rtol=0, atol=share * scale)
            self.assertEqual(len(self.take_messages()), warning_count)

    def test_few_points(self):
        self.assert_invariant(1, scatter_of(25), smooth, 0)

    def test_scattered_points(self):
        self.assert_invariant(2, scatter_of(400), rough, 0.05)

    def test_exact_values(self):
        self.assert_invariant(3, scatter_of(300), smooth, 0)

    def test_tracks(self):
        self.assert_invariant(4, tracks, rough, 0.02)

    def test_clusters(self):
        self.assert_invariant(5, clusters, smooth, 0.1)

    def test_a_lattice_with_repeated_points(self):
        self.assert_invariant(6, lambda rng: (np.vstack([lattice(17), lattice(5)]) / 16,), rough, 0.05)

    def test_casts(self):
        self.assert_invariant(7, casts, smooth, 0.02)

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_real_data_shuffled(self):
        # The ceiling keeps the test short.
        for name, settings in ("aral_chlorophyll", {}), ("baja_ship", dict(MaximumCoefficients=20_000)):
            train, places = shared_table(f"{name}.train"), shared_table(f"{name}.test")[:, :2]
            sources = (change.applied(train[:, :2], train[:, 2]) for change in (Change(), CHANGES["order"]))
            np.testing.assert_array_equal(
                *(evaluate(simple.SimplexSplineFit(Input=data, **settings), places) for data in sources)
            )
            self.assertEqual(len(self.take_messages()) % 2, 0)
