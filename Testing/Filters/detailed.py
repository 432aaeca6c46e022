"""What the tests of fits with detail share: a set that is just large enough to get it."""

from fields import ripples
from harness import FilterTest, cloud, evaluate
from paraview import simple
from results import rms

COUNT = 160_000


class DetailTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.points = self.rng.random((COUNT, 2))
        self.places = 0.01 + 0.98 * self.rng.random((20_000, 2))

    def fit(self, values, points=None, weights=None, **properties):
        """Takes the warning that the Surface port is coarse, and no other."""
        arrays = dict(value=values)
        if weights is not None:
            arrays["weight"], properties["Weights"] = weights, ["POINTS", "weight"]
        if "Domain" not in properties:
            properties.setdefault("DomainShape", "Bounding Box")
        data = cloud(self.points if points is None else points, **arrays)
        fit = simple.SimplexSplineFit(Input=data, Values=["POINTS", "value"], **properties)
        fit.UpdatePipeline()
        self.warnings = [text for text in self.take_messages() if "Surface port shows less" not in text]
        self.addCleanup(lambda: self.assertEqual(self.warnings, []))
        return fit

    def take_warning(self, pattern):
        self.assertEqual(len(self.warnings), 1, self.warnings)
        self.assertRegex(self.warnings.pop(), pattern)

    def error_of(self, fit, field=ripples, places=None):
        places = self.places if places is None else places
        return rms(evaluate(fit, places) - field(places))
