import resource
from pathlib import Path

from harness import FilterTest, cloud, evaluate, polynomial_model
from paraview import simple


class MemoryCapTest(FilterTest):
    def test_lack_of_memory_is_an_error_and_paraview_lives_on(self):
        model = polynomial_model(lambda p: p[:, 0] ** 2, 2)
        model.UpdatePipeline()
        points = self.rng.random((20_000, 3))
        solid = dict(Input=cloud(points, value=points[:, 0]), DomainShape="Bounding Box", SmoothingMode="Manual")

        usual = resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, usual)
        used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 400_000_000, usual[1]))

        self.assert_refuses(simple.SplineToGrid(Input=model, SampleDimensions=[20_000, 20_000, 1]), "Out of memory")
        self.assert_refuses(simple.SplineToGrid(Input=model, SampleDimensions=[90_000, 90_000, 1]), "limit")
        self.assert_refuses(simple.SimplexSplineFit(Refinement="Fixed", CellSize=0.05, **solid), "Out of memory")
        self.assertAlmostEqual(evaluate(model, [[0.5, 0.5]])[0], 0.25)
