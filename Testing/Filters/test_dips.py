"""Dips, slopes along one direction, and anisotropy that dips."""

import numpy as np
from geology import dipping_beds, upward_normal
from harness import FilterTest, cloud, evaluate, lattice
from paraview import simple
from results import figure, rms

BOX = dict(DomainShape="Bounding Box", ComputeErrors=0)
STIFF = dict(Refinement="Fixed", CellSize=0.25, SmoothingMode="Manual", Smoothing=1e-4, **BOX)


def fold(points):
    """Its slope varies threefold, so no one size of gradient would do."""
    return np.exp(points[:, 2] + 0.2 * np.sin(5 * points[:, 0]))


def normals_of_fold(points):
    normals = np.c_[np.cos(5 * points[:, 0]), np.zeros(len(points)), np.ones(len(points))]
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


class DipTest(FilterTest):
    def setUp(self):
        super().setUp()
        # Four wells at the corners see nothing of the fold between them.
        self.wells = np.array([[x, y, z] for x, y in lattice(2) for z in np.linspace(0, 1, 12)])
        self.sites = self.rng.random((150, 3))
        self.places = self.rng.random((2000, 3))

    def fit_with(self, dips, **properties):
        data = cloud(self.wells, value=fold(self.wells))
        return simple.SimplexSplineFit(Input=data, Dips=dips, **{**STIFF, **properties})

    def test_dips_give_the_fold_between_wells(self):
        dips = cloud(self.sites, Normals=normals_of_fold(self.sites))
        data = cloud(self.wells, value=fold(self.wells))
        fits = [simple.SimplexSplineFit(Input=data, **given, **BOX) for given in ({}, dict(Dips=dips))]
        errors = [rms(evaluate(fit, self.places) - fold(self.places)) for fit in fits]
        self.assertGreater(errors[0], 0.25)
        self.assertLess(errors[1], 0.075)

    def test_all_forms_of_a_dip_agree(self):
        normals = normals_of_fold(self.sites)
        dip, direction = np.degrees(np.arccos(normals[:, 2])), np.where(normals[:, 0] > 0, 90.0, 270.0)
        scaled = normals * self.rng.choice([-7, 0.1], (len(normals), 1))
        expected = evaluate(self.fit_with(cloud(self.sites, Normals=normals)), self.places)
        for arrays, properties in [
            (dict(nx=scaled[:, 0], ny=scaled[:, 1], nz=scaled[:, 2]), {}),
            ({"Dip": dip, "Dip Direction": direction}, {}),
            (dict(a=direction, b=dip), dict(DipArrays=["b", "a"])),
        ]:
            fit = self.fit_with(cloud(self.sites, **arrays), **properties)
            np.testing.assert_allclose(evaluate(fit, self.places), expected, atol=1e-6)
        self.assertLess(figure(fit, "DipError"), 0.16)
        fit = self.fit_with(cloud(self.sites, dip=dip, strike=direction - 90))
        self.assert_warns(fit, "right-hand rule")
        np.testing.assert_allclose(evaluate(fit, self.places), expected, atol=1e-6)

    def test_a_dip_holds_in_the_units_of_the_data_whatever_the_axis_scale(self):
        normal, size = upward_normal(3, 200), np.array([4000, 4000, 300])
        # These values leave the dip open: they lie on one vertical plane, but for one that is given no weight.
        points = np.vstack([self.rng.random((30, 3)) * [1, 0, 1], [1, 1, 1]]) * size
        data = cloud(points, value=points @ normal, weight=np.r_[np.ones(30), 1e-12])
        dips = cloud(self.sites[:5] * size, dip=np.full(5, 3.0), dipdir=np.full(5, 200.0))
        fit = simple.SimplexSplineFit(
            Input=data, Values="value", Weights="weight", Dips=dips, DropStrayPoints=0, Dimension="3D", **BOX
        )
        self.allow("overshoots")
        places = (0.2 + 0.6 * self.places) * size
        np.testing.assert_allclose(evaluate(fit, places), places @ normal, atol=1e-4)

    def test_polarity_gives_a_field_from_one_contact(self):
        normal = upward_normal(30, 45)
        contact = self.sites - np.outer(self.sites @ normal - 0.7, normal)
        data = cloud(contact, value=np.zeros(len(contact)))
        dips = dict(dip=np.full(8, 30.0), azimuth=np.full(8, 45.0))
        places = 0.3 + 0.4 * self.places
        for arrays, properties, sign in [
            (dict(polarity=np.ones(8)), {}, 1),
            (dict(polarity=-np.ones(8)), {}, -1),
            ({}, dict(Polarity="Against Normal"), -1),
        ]:
            sites = cloud(lattice(2, 3), **dips, **arrays)
            fit = simple.SimplexSplineFit(Input=data, Dips=sites, Dimension="3D", **properties, **STIFF)
            self.assert_warns(fit, "given a slope of 1")
            np.testing.assert_allclose(evaluate(fit, places), sign * (places @ normal - 0.7), atol=1e-6)
        fit = simple.SimplexSplineFit(Input=data, Dips=cloud(lattice(2, 3), **dips), Dimension="3D", **STIFF)
        self.assert_refuses(fit, "no dip has a polarity")

    def test_polarity_overturns_the_beds_where_the_values_are_silent(self):
        points = self.sites * [1, 1, 0.4]
        sites = np.c_[self.rng.random((12, 2)), np.full(12, 1.0)]
        dips = cloud(sites, Normals=np.tile([0, 0, -1.0], (12, 1)))
        for polarity, sign in ("Unknown", 1), ("Along Normal", -1):
            fit = simple.SimplexSplineFit(
                Input=cloud(points, value=points[:, 2]), Dips=dips, Polarity=polarity, Dimension="3D", **STIFF
            )
            self.allow("overshoots")
            slopes = evaluate(fit, sites, "Gradient", ComputeGradient=1, Outside="Nearest")[:, 2]
            np.testing.assert_allclose(slopes, sign, atol=0.05)

    def test_dips_of_a_height_give_its_slope(self):
        plan = self.rng.random((40, 2))
        normals = np.c_[-2 * plan[:, 0], np.zeros(40), np.ones(40)]
        corners = np.c_[lattice(2), lattice(2)[:, 0]]
        fit = simple.SimplexSplineFit(Input=cloud(corners), Dips=cloud(plan, Normals=normals), Dimension="2D", **STIFF)
        self.allow("cannot be estimated")
        np.testing.assert_allclose(evaluate(fit, plan, "Height"), plan[:, 0] ** 2, atol=2.5e-3)

    def test_what_is_left_out_or_contradicted_is_said(self):
        normals = normals_of_fold(self.sites)
        empty = cloud(self.sites, Normals=np.r_[[[0, 0, 0]], normals[1:]])
        self.assert_warns(self.fit_with(empty), "1 dips were left out: a number")
        stray = cloud(np.r_[[[50, 0, 0]], self.sites[1:]], Normals=normals)
        self.assert_warns(self.fit_with(stray), "1 dips .* far from all values")
        upright = cloud(self.sites[:3], Normals=np.tile([0, 1.0, 0], (3, 1)))
        self.assert_warns(self.fit_with(upright, DipWeight=1e-9), "misses 3 of the 3 dips")

    def test_bad_dips(self):
        ones = np.ones(len(self.sites))
        self.assert_refuses(self.fit_with(cloud(self.sites, dip=ones)), "Name its arrays in DipArrays")
        self.assert_refuses(self.fit_with(cloud(self.sites, dip=ones), DipArrays=["dip"]), "1 components in all")
        self.assert_refuses(self.fit_with(cloud(self.sites, dip=-999 * ones, dipdir=ones)), "has the dip -999")
        self.assert_refuses(self.fit_with(cloud(self.sites, dip=ones, dipdir=ones), DipWeight=0), "DipWeight is 0")


class SlopeDirectionTest(FilterTest):
    def test_slopes_along_lines_determine_a_quadratic(self):
        points = np.vstack([lattice(2), self.rng.random((300, 2))]) * [10, 1]
        x, y = points.T
        azimuths = self.rng.uniform(0, 360, len(points))
        units = np.c_[np.sin(np.radians(azimuths)), np.cos(np.radians(azimuths))]
        slopes = np.sum(np.c_[0.2 * x + y, x] * units, axis=1)
        values = np.where(np.arange(len(points)) < 4, 0.1 * x**2 + x * y, np.nan)
        settings = dict(STIFF, CellSize=2, Smoothing=0, AxisScaling="Manual", AxisScale=[1, 4, 1])
        for directions in azimuths, 3 * units:
            data = cloud(points, value=values, slope=slopes, line=directions)
            fit = simple.SimplexSplineFit(
                Input=data, Values="value", Gradients="slope", SlopeDirections="line", **settings
            )
            np.testing.assert_allclose(evaluate(fit, points), 0.1 * x**2 + x * y, atol=1e-6)

    def test_bad_directions(self):
        points = lattice(4)
        data = cloud(points, value=points[:, 0], slope=np.ones(16), pair=points, line=0 * points)
        for properties, message in [
            (dict(SlopeDirections="pair"), "Choose those as Gradients"),
            (dict(Gradients="pair", SlopeDirections="slope"), "one for each component"),
            (dict(Gradients="slope", SlopeDirections="line"), "Point 0 has a slope, but its direction"),
        ]:
            self.assert_refuses(simple.SimplexSplineFit(Input=data, Values="value", **properties), message)


class TiltedAnisotropyTest(FilterTest):
    def test_the_dip_of_the_beds_is_found_in_the_units_of_the_data(self):
        self.allow("overshoots")
        size = np.array([1, 1, 0.25])
        points, places = self.rng.random((2000, 3)) * size, self.rng.random((3000, 3)) * size
        fit = simple.SimplexSplineFit(Input=cloud(points, value=dipping_beds(points, 35, 120, 6)), **BOX)
        found = upward_normal(figure(fit, "AnisotropyDip"), figure(fit, "AnisotropyDipDirection"))
        self.assertGreater(found @ upward_normal(35, 120), np.cos(np.radians(5)))
        self.assertLess(rms(evaluate(fit, places, Outside="Nearest") - dipping_beds(places, 35, 120, 6)), 0.14)

    def test_a_given_plane_carries_values_along_itself(self):
        self.allow("overshoots")
        points, places = self.rng.random((250, 3)), 0.1 + 0.8 * self.rng.random((1000, 3))
        normal = upward_normal(50, 300)
        data = cloud(points, value=np.sin(14 * points @ normal))
        errors = {}
        for direction in 300, 120:
            plane = dict(Flattening=10, AnisotropyDip=50, AnisotropyDipDirection=direction)
            fit = simple.SimplexSplineFit(Input=data, **plane, **dict(STIFF, CellSize=0.125))
            errors[direction] = rms(evaluate(fit, places) - np.sin(14 * places @ normal))
            self.assertEqual({name: figure(fit, name) for name in plane}, plane)
        self.assertLess(errors[300], 0.11)
        self.assertGreater(errors[120], 0.3)
        self.assert_refuses(simple.SimplexSplineFit(Input=data, AnisotropyDip=120, **STIFF), "AnisotropyDip is 120")
