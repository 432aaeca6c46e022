"""The rules of ParaView's pipeline that concern several ranks. Run it under pvbatch on two."""

import os
import tempfile
from pathlib import Path

import numpy as np
from harness import cloud, evaluate, lattice, measure, point_array, positions
from paraview import simple
from results import figure
from results import output as output_of  # a programmable source deletes the global `output`
from spreading import INFORMATION, errors_shown, pieces_of, sizes, spread

QUICK = dict(Refinement="Fixed", SmoothingMode="Manual", Resolution=1)
OFFSET = np.array([512345.678, 6712345.678])
# Each rank has half of a lattice of 21 x 21 points, and both have the middle row.
HALVES = """
from harness import lattice, polydata
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
nodes = lattice(21)[: 11 * 21] + [10 * rank, 0]
squares = [[i, i + 21, i + 22, i + 1] for i in range(10 * 21) if i % 21 < 20]
self.GetOutput().ShallowCopy(polydata(nodes, polys=squares, value=1 + nodes[:, 0] + 2 * nodes[:, 1]))
"""
folder = tempfile.TemporaryDirectory()
window = errors_shown()


def plane(points):
    return 1 + points[:, 0] + 2 * points[:, 1]


def area_of(proxy):
    # A programmable source replaces the global `sum` with one that waits for all ranks.
    return np.sum([measure(piece, "Area") for piece in pieces_of(proxy)])


def image_at(origin, count, spacing):
    """Read from a file, so that each rank has a part of it. The value is the plane, from the origin."""
    values = " ".join(map(repr, plane(lattice(count, spacing=spacing)[:, ::-1]).tolist()))
    extent = f"0 {count - 1} 0 {count - 1} 0 0"
    path = Path(folder.name, f"{count}.vti")
    path.write_text(
        f'<VTKFile type="ImageData"><ImageData WholeExtent="{extent}" Origin="{origin[0]} {origin[1]} 0" '
        f'Spacing="{spacing} {spacing} 1"><Piece Extent="{extent}"><PointData><DataArray type="Float64" '
        f'Name="value" format="ascii">{values}</DataArray></PointData></Piece></ImageData></VTKFile>'
    )
    return simple.XMLImageDataReader(FileName=[str(path)])


def check_images_are_gathered_exactly():
    image = image_at(OFFSET, 21, 1 / 3)
    tin = output_of(simple.ConstrainedTIN(Input=image))
    assert len(pieces_of(image)) == 2
    np.testing.assert_allclose(np.unique(positions(tin)[:, :2], axis=0), lattice(21) / 3 + OFFSET, rtol=0, atol=1e-9)
    fit = simple.SimplexSplineFit(Input=image, Domain=image, **QUICK)
    np.testing.assert_allclose(area_of(fit), (20 / 3) ** 2, rtol=1e-9)
    np.testing.assert_allclose(evaluate(fit, [OFFSET + [6.5, 6.5]]), 20.5, atol=1e-6)


def check_ghosts_and_seams_count_once():
    nodes = lattice(21)
    image = image_at([0, 0], 21, 1.0)
    mesh = simple.Tetrahedralize(Input=simple.ProgrammableSource(Script=HALVES, ScriptRequestInformation=INFORMATION))
    ghost_filter = getattr(simple, "GhostCells", None) or simple.GhostCellsGenerator
    with_ghosts = ghost_filter(Input=mesh, BuildIfRequired=0)
    assert sizes(with_ghosts)[1] > 800 and sizes(mesh)[0] > 441
    # Given ghosts, ParaView 5.11's generator flags one row of points on both ranks.
    overflagged = ghost_filter(Input=simple.Tetrahedralize(Input=image), BuildIfRequired=0)
    points = cloud(nodes, value=plane(nodes))
    for data in image, simple.CleantoGrid(Input=image), mesh, with_ghosts, overflagged:
        for kind in simple.SimplexSplineFit, simple.IntervalSplineFit:
            assert figure(kind(Input=data, **QUICK), "PointsUsed") == 441
        for kind in simple.ConstrainedTIN, simple.ERBSBlend:
            assert figure(kind(Input=data), "PointsUsed") == 441
        contours = simple.MarchingSimplices(Input=data, Values=["POINTS", "value"], Isovalues=[30.5, 31.5])
        assert figure(contours, "NumberOfComponents") == 2
        fit = simple.SimplexSplineFit(Input=points, Domain=data, **QUICK)
        totals = output_of(simple.IntegrateSpline(Input=fit, Region=data))
        areas = [area_of(fit), area_of(simple.ConstrainedTIN(Input=points, Boundary=data))]
        np.testing.assert_allclose([*areas, totals.GetValueByName(0, "Measure").ToDouble()], 400)
    # A model is still known when its grid has got ghosts.
    np.testing.assert_allclose(evaluate(ghost_filter(Input=fit, BuildIfRequired=0), nodes), plane(nodes), atol=1e-6)


def check_all_arrays_arrive():
    script = """
import numpy as np
from harness import lattice, polydata
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkParallelCore import vtkMultiProcessController
if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() == 1:
    data = polydata(lattice(3), value=np.full(9, np.pi), count=2**62 + np.arange(9) * 2)
    texts = vtkStringArray()
    texts.SetName('<a "note">')
    for i in range(9):
        texts.InsertNextValue("two\\nlines \\u00e9")
    data.GetPointData().AddArray(texts)
    self.GetOutput().ShallowCopy(data)
"""
    points = simple.ProgrammableSource(Script=script, ScriptRequestInformation=INFORMATION)
    tin = output_of(simple.ConstrainedTIN(Input=points))
    assert set(point_array(tin, "value")) == {np.pi}
    assert list(point_array(tin, "count") - 2**62) == list(range(0, 18, 2))
    assert tin.GetPointData().GetAbstractArray('<a "note">').GetValue(8) == "two\nlines \u00e9"


def check_each_step_has_its_grid():
    paths = [f"{folder.name}/{size}.csv" for size in (6, 11, 4)]
    for path, size in zip(paths, (6, 11, 4)):
        np.savetxt(path, np.c_[lattice(size), plane(lattice(size))], delimiter=",", header="x,y,value", comments="")
    fit = simple.SimplexSplineFit(Input=simple.SurveyTableReader(FileName=paths), **QUICK)
    grid = simple.SplineToGrid(Input=fit, Spacing=[0.5, 0.5, 0])
    for step, side in (0, 10), (1, 20), (2, 6), (1, 20):
        grid.UpdatePipeline(step)
        assert grid.GetDataInformation().GetExtent() == (0, side, 0, side, 0, 0)
        assert grid.GetDataInformation().GetNumberOfCells() == side**2


def check_an_abort_on_one_rank_stops_all():
    for kind, properties in (simple.SimplexSplineFit, QUICK), (simple.HierarchicalBSplineFit, {}):
        fit = kind(Input=spread(300, [100]), **properties)
        algorithm = fit.GetClientSideObject()
        observer = algorithm.AddObserver("ProgressEvent", lambda caller, event: caller.SetAbortExecuteAndUpdateTime())
        values = simple.EvaluateSpline(Input=fit, Locations=cloud([[0.5, 0.5]]))
        assert sizes(values) == (0, 0)
        algorithm.RemoveObserver(observer)
        values.Outside = "Nearest"
        assert sizes(values)[0] == 1


def check_surfaces_are_saved_whole():
    fit = simple.SimplexSplineFit(Input=spread(300, [100]), DomainShape="Bounding Box", **QUICK)
    simple.SaveData(f"{folder.name}/surface.obj", fit)
    assert Path(folder.name, "surface.obj").read_text().count("\nf ") == sizes(fit)[1]


def check_more_than_2_gib():
    """The second rank sends the Domain to the first, which sends it to all."""
    if os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") < 16e9:
        return print("This machine has too little memory to send 2 GiB.")
    script = """
import numpy as np
from harness import polydata
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkParallelCore import vtkMultiProcessController
if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() == 1:
    data = polydata([[0, 0], [1, 0], [1, 1], [0, 1]], polys=[range(4)])
    data.GetFieldData().AddArray(numpy_to_vtk(np.zeros(2**28 + 1000)))
    self.GetOutput().ShallowCopy(data)
"""
    domain = simple.ProgrammableSource(Script=script, ScriptRequestInformation=INFORMATION)
    fit = simple.SimplexSplineFit(Input=spread(100, [50]), Domain=domain, **QUICK)
    totals = output_of(simple.IntegrateSpline(Input=fit))
    np.testing.assert_allclose(totals.GetValueByName(0, "Measure").ToDouble(), 1)


for check in [function for name, function in globals().items() if name.startswith("check_")]:
    check()
    assert window.GetOutput() == "", (check.__name__, window.GetOutput())
