"""Whatever brings the data, the filters find the plane 1 + x + 2y in it."""

import json
import tempfile
from pathlib import Path

import numpy as np
from harness import FilterTest, cloud, evaluate, lattice, measure, polydata, positions, source
from paraview import simple
from results import figure, output
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

PLAN = lattice(8)
PLACES = np.array([[1.5, 2.25], [5.1, 3.3]])


def plane(points):
    return 1 + points[:, 0] + 2 * points[:, 1]


class InputKindsTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_arrays_named_by_numbers_are_not_preselected(self):
        points = cloud(PLAN, **{name: plane(PLAN) for name in "123"})
        band = simple.IntervalSplineFit(Input=points)
        blend = simple.ERBSBlend(Input=simple.ConstrainedTIN(Input=points))
        chosen = band.Weights, band.Gradients, band.UncertaintyArray, blend.Gradients
        self.assertEqual([array[1] for array in chosen], ["None"] * 4)

    def assert_finds_plane(self, data, offset=(0, 0), **properties):
        for kind in simple.SimplexSplineFit, simple.IntervalSplineFit:
            fit = kind(Input=data, **properties)
            np.testing.assert_allclose(evaluate(fit, PLACES + offset), plane(PLACES), atol=1e-6)
        return fit

    def geojson(self, kind, *shapes):
        features = [dict(type="Feature", properties={}, geometry=dict(type=kind, coordinates=s)) for s in shapes]
        path = self.folder / f"{kind}.geojson"
        path.write_text(json.dumps(dict(type="FeatureCollection", features=features)))
        return simple.GDALVectorReader(FileName=str(path))

    def test_csv_reader_with_table_to_points(self):
        offset, path = (500000.125, 6700000.125), self.folder / "table.csv"
        np.savetxt(path, np.c_[PLAN + offset, plane(PLAN)], "%.12g", ",", header="x,y,value", comments="")
        # Scripts that open a CSV file still get ParaView's table.
        table = simple.OpenDataFile(str(path))
        self.assertEqual(table.GetXMLName(), "CSVReader")
        points = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="value", KeepAllDataArrays=1)
        self.assert_finds_plane(points, offset, Values=["POINTS", "value"])
        # The domain lies on the plane, whose slope is the root of 5.
        self.assertAlmostEqual(measure(output(simple.AlphaShapeDomain(Input=points)), "Area"), 49 * 6**0.5, places=5)

    def test_gdal_outlines_keep_their_holes_and_digits(self):
        offset = np.array([500000.125, 6700000.125])
        square = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
        rings = [(7 * square + offset).tolist(), (square / 2 + 4.25 + offset).tolist()]
        data = cloud(PLAN + offset, value=plane(PLAN))
        for outline in (
            self.geojson("Polygon", rings),
            self.geojson("MultiPolygon", [rings]),
            self.geojson("LineString", *rings),
        ):
            totals = output(simple.IntegrateSpline(Input=self.assert_finds_plane(data, offset, Domain=outline)))
            self.assertAlmostEqual(totals.GetValueByName(0, "Measure").ToDouble(), 48.75, places=6)

    def test_cell_data_lie_at_the_centres(self):
        offset = (500000.1, 6700000.1)
        image = vtkImageData()
        image.SetDimensions(9, 9, 1)
        image.SetOrigin(offset[0] - 0.5, offset[1] - 0.5, 0)
        for name, values in ("value", plane(PLAN[:, ::-1])), ("weight", 1 + PLAN[:, 0]):
            array = numpy_to_vtk(values, deep=True)
            array.SetName(name)
            image.GetCellData().AddArray(array)
        self.assert_finds_plane(source(image), offset, Values=["CELLS", "value"], Weights=["CELLS", "weight"])
        image.GetCellData().RemoveArray("weight")
        self.assert_finds_plane(source(image), offset)
        path = self.folder / "image.vti"
        simple.SaveData(str(path), source(image), DataMode="Binary")
        self.assert_finds_plane(simple.OpenDataFile(str(path)), offset)

    def test_every_type_of_number(self):
        for kind in np.uint8, np.int16, np.int32, np.uint32, np.int64, np.float32:
            data = cloud(PLAN, value=plane(PLAN).astype(kind))
            self.assert_finds_plane(data)
            line = output(simple.MarchingSimplices(Input=simple.AlphaShapeDomain(Input=data), Isovalues=[7.5]))
            np.testing.assert_allclose(plane(positions(line)), 7.5)

    def test_composites(self):
        parts = [cloud(part, value=plane(part)) for part in (PLAN[:20], PLAN[20:], PLAN[:0])]
        for kind in "vtkMultiBlockDataSet", "vtkPartitionedDataSet", "vtkPartitionedDataSetCollection":
            group = simple.GroupDatasets(Input=parts, OutputType=kind)
            fit = self.assert_finds_plane(group)
            self.assertEqual(figure(fit, "PointsUsed"), 64)
            self.assertAlmostEqual(measure(output(simple.AlphaShapeDomain(Input=group)), "Area"), 49)
        self.assert_finds_plane(simple.GroupDatasets(Input=[simple.GroupDatasets(Input=parts[:1]), parts[1]]))

    def test_each_time_step_has_its_own_fit(self):
        paths = [str(self.folder / f"step{step}.vtp") for step in range(3)]
        for step, path in enumerate(paths):
            simple.SaveData(path, source(polydata(PLAN + step, value=plane(PLAN) + 10 * step)), DataMode="Binary")
        fit = simple.SimplexSplineFit(Input=simple.XMLPolyDataReader(FileName=paths))
        grid = simple.SplineToGrid(Input=fit, SampleDimensions=[8, 8, 1])
        totals = simple.IntegrateSpline(Input=fit)
        for step in 1, 2, 0:
            grid.UpdatePipeline(step)
            np.testing.assert_allclose(grid.PointData["value"].GetRange(), np.array([1, 22]) + 10 * step, atol=1e-7)
            np.testing.assert_allclose(grid.GetDataInformation().GetBounds()[:2], [step, 7 + step], atol=1e-9)
            totals.UpdatePipeline(step)
            mean = totals.GetClientSideObject().GetOutput().GetValueByName(0, "Mean").ToDouble()
            self.assertAlmostEqual(mean, 11.5 + 10 * step)
