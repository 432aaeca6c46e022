"""Adaptive refinement that starts from the user's own cells."""

import numpy as np
from fields import franke, three_blobs
from harness import FilterTest, cloud, evaluate, positions
from paraview import simple
from results import figure, output
from tins import lines

OWN = dict(StartingMesh="Domain Cells", ComputeErrors=0)


def as_set(points):
    return {tuple(p) for p in np.round(points.astype(float), 6)}


class StartingMeshTest(FilterTest):
    def setUp(self):
        super().setUp()
        # Bisection of a square never makes thirds.
        self.cells = simple.Plane(Origin=[0, 0, 0], Point1=[1, 0, 0], Point2=[0, 1, 0], XResolution=3, YResolution=5)
        self.points = self.rng.random((3000, 2))

    def test_the_vertices_stay_and_the_goal_is_met(self):
        data = cloud(self.points, value=franke(self.points))
        for properties in {}, dict(Refinement="Tolerance", Tolerance=1e-3, ErrorNorm="Maximum"):
            fit = simple.SimplexSplineFit(Input=data, Domain=self.cells, **properties, **OWN)
            self.assertLess(as_set(positions(output(self.cells))), as_set(positions(output(fit, 1))))
            self.assertLess(figure(fit, "MaximumError"), 1e-3)

    def test_cells_that_meet_the_tolerance_are_not_refined(self):
        data = cloud(self.points, value=self.points[:, 0] ** 2)
        fit = simple.SimplexSplineFit(Input=data, Domain=self.cells, Refinement="Tolerance", **OWN)
        self.assertEqual(output(fit, 1).GetNumberOfCells(), 30)

    def test_a_fault_along_the_cells_stays_open(self):
        def field(p):
            return franke(p) + (p[:, 1] > 0.4)

        data, fault = cloud(self.points, value=field(self.points)), lines([[-1, 0.4], [2, 0.4]])
        fit = simple.SimplexSplineFit(Input=data, Domain=self.cells, Faults=fault, **OWN)
        places = np.c_[self.rng.random(200), 0.4 + self.rng.choice([-1e-5, 1e-5], 200)]
        np.testing.assert_allclose(evaluate(fit, places), field(places), atol=0.005)

    def test_tetrahedra(self):
        points = self.rng.random((4000, 3))
        grid = simple.Transform(Input=simple.Wavelet(WholeExtent=[0, 3, 0, 3, 0, 3]))
        grid.Transform.Scale = [1 / 3 + 1e-6] * 3
        data = cloud(points, value=three_blobs(points))
        fit = simple.SimplexSplineFit(Input=data, Domain=grid, Refinement="Tolerance", Tolerance=0.03, **OWN)
        self.assertLess(as_set(positions(output(grid))), as_set(positions(output(fit, 1))))
        self.assertEqual(figure(fit, "ToleranceMet"), 1)

    def test_it_needs_cells(self):
        fit = simple.SimplexSplineFit(Input=cloud(self.points, value=self.points[:, 0]), **OWN)
        self.assert_refuses(fit, "no Domain input with cells")
