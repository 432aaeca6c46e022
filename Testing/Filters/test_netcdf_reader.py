"""netCDF files as oceanographers' programs write them, made here with SciPy."""

import numpy as np
from gisfiles import FileTest, code_of, system, texts, transform
from harness import evaluate, point_array, positions
from paraview import simple
from results import output
from scipy.io import netcdf_file

LON, LAT = np.arange(200.0, 207), np.array([67, 66.5, 65, 62, 60])
DEGREES = dict(lon=("lon", LON, dict(units="degrees_east")), lat=("lat", LAT, dict(units="degrees_north")))
CELLS = LON + 10 * LAT[:, None]


class NetcdfTest(FileTest):
    def read(self, variables, **properties):
        """Each variable is its dimensions, its values and perhaps its attributes."""
        path = str(self.folder / f"{len(list(self.folder.iterdir()))}.nc")
        with netcdf_file(path, "w") as file:
            for name, (dimensions, values, *attributes) in variables.items():
                for dimension, size in zip(dimensions.split(), np.shape(values)):
                    if dimension not in file.dimensions:
                        file.createDimension(dimension, size)
                variable = file.createVariable(name, np.asarray(values).dtype, dimensions.split())
                variable.data[...] = values
                for key, value in dict(*attributes).items():
                    setattr(variable, key, value)
        return simple.SurveyFileReader(FileName=path, **properties)

    def assert_field(self, reader, count, name="sst", slopes=(1, 10, 0), offset=0):
        points = positions(output(reader))
        self.assertEqual((len(points), texts(reader, "ValueColumn")), (count, [name]))
        np.testing.assert_allclose(point_array(output(reader), name), points @ slopes + offset)

    def test_uneven_axes_in_either_order(self):
        for layout in ("lat lon", CELLS), ("lon lat", CELLS.T):
            reader = self.read(dict(DEGREES, sst=layout))
            self.assert_field(reader, 35)
            self.assertEqual((code_of(reader), output(reader).GetBounds()), (4326, (200, 206, 60, 67, 0, 0)))

    def test_longitudes_that_count_on_past_360(self):
        file = dict(DEGREES, lon=("lon", LON + 156, dict(units="degrees_east")), sst=("lat lon", CELLS + 156))
        fit = simple.SimplexSplineFit(Input=self.read(file))
        np.testing.assert_allclose(evaluate(fit, [[361, 65], [1, 65], [-3, 65]], "sst"), [1011, 1011, 1007], atol=0.01)
        in_metres = positions(output(self.read(file, TargetCRS="EPSG:32631")))
        np.testing.assert_allclose(in_metres[-1, :2], transform([[2, 60]], 4326, 32631)[0])

    def test_one_step_of_time_and_one_variable(self):
        steps = CELLS + np.arange(3)[:, None, None]
        file = dict(DEGREES, time=("time", np.arange(3.0)), sst_error=("lat lon", CELLS), sst=("time lat lon", steps))
        reader = self.read(file)
        self.assert_field(reader, 35)
        self.assertRegex(" ".join(self.take_messages()), "first of its 3 steps of 'time'(.|\n)*not 'sst_error'")
        self.assert_field(self.read(file, Layer="sst", ValueColumn="3"), 35, offset=2)
        self.assert_field(self.read(file, ValueColumn="sst_error"), 35, "sst_error")
        self.assert_refuses(self.read(file, Layer="sst", ValueColumn="4"), "has 3 steps")

    def test_a_volume(self):
        depths = np.array([0.0, 10, 50])
        file = dict(
            DEGREES, lev=("lev", depths, dict(positive="down")), sst=("lev lat lon", CELLS + depths[:, None, None])
        )
        self.assert_field(self.read(file), 105, slopes=(1, 10, 1))

    def test_packed_and_missing_values(self):
        packed = (2 * (CELLS - 800)).astype(np.int16)
        packed[0, :3] = -1, -2, 999
        marks = dict(_FillValue=np.int16(-1), missing_value=np.int16(-2), valid_max=np.int16(500))
        self.assert_field(
            self.read(dict(DEGREES, sst=("lat lon", packed, dict(marks, scale_factor=0.5, add_offset=800.0)))), 32
        )

    def test_a_curved_grid_and_scattered_points(self):
        lon, lat = self.rng.random((2, 4, 5))
        self.assert_field(
            self.read(
                dict(
                    nav_lon=("j i", lon, dict(units="degrees_east")),
                    nav_lat=("j i", lat, dict(units="degrees_north")),
                    sst=("j i", lon + 10 * lat),
                )
            ),
            20,
        )
        x, y, depth = self.rng.random((3, 9))
        columns = dict(x=x, y=y, station_id=np.arange(9.0), depth=depth, sst=x + 10 * y + depth)
        self.assert_field(self.read({name: ("obs", values) for name, values in columns.items()}), 9, slopes=(1, 10, 1))

    def test_projected_axes_in_kilometres(self):
        axes = dict(x=("x", LON, dict(units="km")), y=("y", LAT, dict(units="km")))
        crs = "", np.int32(0), dict(crs_wkt=system(32632).ExportToWkt(), grid_mapping_name="transverse_mercator")
        reader = self.read(dict(axes, crs=crs, sst=("y x", CELLS, dict(grid_mapping="crs"))))
        self.assert_field(reader, 35, slopes=(1e-3, 1e-2, 0))
        self.assertEqual(code_of(reader), 32632)

    def test_casts_with_depths_of_their_own(self):
        lon, lat = self.rng.random((2, 6))
        pressure = self.rng.random((6, 4))
        file = dict(
            LONGITUDE=("cast", lon, dict(units="degree_east")),
            LATITUDE=("cast", lat, dict(units="degree_north")),
            PRES=("cast level", pressure, dict(axis="Z")),
            sst=("cast level", (lon + 10 * lat)[:, None] + pressure),
        )
        self.assert_field(self.read(file), 24, slopes=(1, 10, 1))
        self.assertRegex(self.take_messages()[0], "'sst' was read, and not 'PRES'")
        self.assert_refuses(self.read(dict(file, size=("cast", lon, dict(sample_dimension="obs")))), "ragged arrays")

    def test_a_coordinate_that_follows_the_terrain(self):
        levels = "s", np.array([-0.9, -0.1]), dict(positive="up", formula_terms="s: s depth: h")
        reader = self.read(dict(DEGREES, s=levels, sst=("s lat lon", np.stack([CELLS, CELLS]))))
        self.assert_warns(reader, "'s', and is not converted to depths")

    def test_a_file_that_is_cut_off(self):
        for version, steps, kinds in (1, 3, "d"), (2, None, "h"), (1, None, "hd"):
            path = self.folder / f"{version}{kinds}.nc"
            with netcdf_file(path, "w", version=version) as file:
                file.title = "odd length"
                file.createDimension("time", steps)
                for name, values in ("x", LON), ("y", LAT):
                    file.createDimension(name, len(values))
                    file.createVariable(name, "d", [name])[:] = values
                for kind in kinds:
                    file.createVariable(f"sst_{kind}", kind, ["time", "y", "x"])[:3] = np.stack([CELLS] * 3)
            choice = dict(FileName=str(path), Layer=f"sst_{kinds[0]}", ValueColumn="3")
            self.assert_field(simple.SurveyFileReader(**choice), 35, choice["Layer"])
            path.write_bytes(path.read_bytes()[:-1])
            self.assert_refuses(simple.SurveyFileReader(**choice), f"cut off: it has {path.stat().st_size} of")

    def test_a_file_without_positions(self):
        self.assert_refuses(self.read(dict(sst=("j i", CELLS))), "None of its variables has coordinates")
