"""Moves NumPy arrays into and out of ParaView, and collects what the filters report."""

import unittest
from pathlib import Path

import numpy as np
from fields import DATA
from paraview import simple
from results import output
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkPoints, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter

REPOSITORY = Path(__file__).resolve().parents[2]


def polydata(points, lines=(), polys=(), **arrays):
    points = np.asarray(points, dtype=float)
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.pad(points, ((0, 0), (0, 3 - points.shape[1]))), deep=True))
    for cells, store in ((lines, data.SetLines), (polys, data.SetPolys)):
        array = vtkCellArray()
        for ids in cells:
            array.InsertNextCell(len(ids), [int(i) for i in ids])
        store(array)
    for name, values in arrays.items():
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return data


def source(data):
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    producer.UpdatePipeline()
    return producer


def cloud(points, **cells_and_arrays):
    return source(polydata(points, **cells_and_arrays))


def positions(data):
    return vtk_to_numpy(data.GetPoints().GetData())


def places_of(data):
    """The positions of any data set, an image too."""
    if data.IsA("vtkPointSet"):
        return positions(data)
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def point_array(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def cell_array(data, name):
    return vtk_to_numpy(data.GetCellData().GetArray(name))


def cells(data):
    return vtk_to_numpy(data.GetCells().GetConnectivityArray()).reshape(data.GetNumberOfCells(), -1)


def measure(data, kind):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.Update()
    return cell_array(sizes.GetOutput(), kind).sum()


def evaluate(model, points, name="value", **properties):
    return point_array(output(simple.EvaluateSpline(Input=model, Locations=cloud(points), **properties)), name)


def lattice(count, dimension=2, spacing=1.0):
    return np.indices((count,) * dimension).reshape(dimension, -1).T * spacing


def progress_before_abort(seen):
    """The pipeline ends each run at 1, and after an abort it asks for the other ports, which must take no work."""
    end = seen.index(1)
    assert set(seen[end:]) <= {0, 1}, seen
    return seen[:end]


def shared_table(name):
    return np.loadtxt(DATA / f"{name}.csv", delimiter=",", skiprows=1)


class FilterTest(unittest.TestCase):
    """Fails on any error or warning that the test has not taken."""

    def setUp(self):
        self.rng = np.random.default_rng(7)
        self.usual_window = vtkOutputWindow.GetInstance()
        self.allowed = []
        self.listen()

    def listen(self):
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)

    def take_messages(self):
        text = self.window.GetOutput()
        self.listen()
        messages = [message.strip() for message in text.split("\n\n") if message.strip()]
        return [message for message in messages if not any(words in message for words in self.allowed)]

    def allow(self, words):
        """Passes over a warning that is true of the test's data, but not its subject."""
        self.allowed.append(words)

    def tearDown(self):
        for proxy in reversed(sorted(simple.GetSources().items(), key=lambda item: int(item[0][1]))):
            simple.Delete(proxy[1])
        messages = self.take_messages()
        vtkOutputWindow.SetInstance(self.usual_window)
        self.assertEqual(messages, [])

    def assert_reports(self, proxy, kind, pattern):
        proxy.UpdatePipeline()
        messages = self.take_messages()
        self.assertEqual(len(messages), 1, messages)
        self.assertTrue(messages[0].startswith(kind), messages[0])
        self.assertRegex(messages[0], pattern)

    def assert_warns(self, proxy, pattern):
        self.assert_reports(proxy, "Warning", pattern)

    def assert_refuses(self, proxy, pattern):
        self.assert_reports(proxy, "ERROR", pattern)
        algorithm = proxy.GetClientSideObject()
        self.assertNotEqual(algorithm.GetErrorCode(), 0)
        for port in range(algorithm.GetNumberOfOutputPorts()):
            data = algorithm.GetOutputDataObject(port)
            size = data.GetNumberOfElements(data.ROW if data.IsA("vtkTable") else data.POINT)
            self.assertEqual((size, data.GetFieldData().GetNumberOfArrays()), (0, 0))


def polynomial_model(field, dimension, degree=2, cell_size=0.5, fit="SimplexSplineFit", **properties):
    """A model of a field over the unit box; exact if the field is a polynomial of the degree."""
    count = 60 if dimension == 2 else 21
    points = lattice(count, dimension, 1 / (count - 1))
    settings = dict(DomainShape="Bounding Box", Refinement="Fixed", SmoothingMode="Manual", Smoothing=0)
    return getattr(simple, fit)(
        Input=cloud(points, value=field(points)),
        Dimension=f"{dimension}D",
        Degree=degree,
        CellSize=cell_size,
        **settings,
        **properties,
    )
