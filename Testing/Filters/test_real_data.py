import unittest

import numpy as np
from fields import DATA
from harness import FilterTest, cells, cloud, evaluate, point_array, positions, shared_table
from matplotlib.path import Path
from matplotlib.tri import Triangulation
from paraview import simple
from results import figure, output, rms
from splitting import set_names

# The test RMSE of each set with the defaults. Lower a figure when the fitter improves.
ERRORS = dict(
    aral_chlorophyll=1.513,
    autzen_lidar=0.1591,
    babbitt_copper=0.3615,
    babbitt_copper_holes=0.4617,
    baja_ship=115.2,
    baja_ship_stretches=248.0,
    calcofi_temperature=0.1756,
    calcofi_temperature_casts=0.6683,
    california_gps=0.002016,
    davis_topo=33.03,
    rotoma_lake=0.9087,
)


@unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
class RealDataTest(FilterTest):
    def test_lake_has_the_shape_a_person_would_draw(self):
        shape = output(simple.AlphaShapeDomain(Input=cloud(shared_table("rotoma_lake.train")[:, :2])))
        find = Triangulation(*positions(shape)[:, :2].T, cells(shape)).get_trifinder()
        self.assertGreaterEqual(np.mean(find(*shared_table("rotoma_lake.test")[:, :2].T) >= 0), 0.97)
        places = self.rng.uniform(shape.GetBounds()[0:4:2], shape.GetBounds()[1:4:2], (100000, 2))
        in_lake = Path(shared_table("rotoma_lake.boundary")[:, -2:]).contains_points(places[find(*places.T) >= 0])
        self.assertLessEqual(np.mean(~in_lake), 0.05)

    def test_every_set_keeps_its_accuracy(self):
        names = set_names()
        self.assertEqual(names, sorted(ERRORS))
        for name in names:
            with self.subTest(name):
                train, test = shared_table(f"{name}.train"), shared_table(f"{name}.test")
                fit = simple.SimplexSplineFit(Input=cloud(train[:, :-1], value=train[:, -1]))
                if name == "babbitt_copper_holes":
                    self.assert_warns(fit, "Surface port shows less than the model holds")
                self.assertEqual(figure(fit, "Dimension"), train.shape[1] - 1)
                self.assertEqual(figure(fit, "PointsUsed"), len(train))
                error = rms(evaluate(fit, test[:, :-1], Outside="Nearest") - test[:, -1])
                self.assertLess(error, 1.05 * ERRORS[name])
                if name == "rotoma_lake":
                    self.assertLessEqual(point_array(output(fit), "value").max(), 0)
