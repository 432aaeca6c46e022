"""Greiner and Hormann's claims: local refinement saves coefficients, and the data-dependent energy curvature."""

from typing import Any

import numpy as np
from benchmarking import array_of, cloud, print_header, print_row, random_points
from fields import DATA, franke
from paraview import simple
from results import figure, output
from vtkmodules.util.numpy_support import vtk_to_numpy


def curvature_energy(fit: Any) -> float:
    """The integral of k1^2 + k2^2 over the trimmed surface, from exact derivatives at the centres of its cells."""
    triangles = vtk_to_numpy(output(fit).GetCells().GetConnectivityArray()).reshape(-1, 3)
    corners = array_of(fit, "Parameters")[triangles]
    areas = np.abs(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) / 2
    centres = cloud(np.c_[corners.mean(axis=1), np.zeros(len(areas))])
    there = simple.EvaluateSpline(Input=fit, Locations=centres, Outside="Nearest", ComputeGradient=1, ComputeHessian=1)
    tangents = array_of(there, "Gradient").reshape(-1, 3, 3)[:, :, :2]
    normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    stretch = np.linalg.norm(normals, axis=1)
    hessians = array_of(there, "Hessian").reshape(-1, 3, 3, 3)[:, :, :2, :2]
    second_form = np.einsum("pc,pcij->pij", normals / stretch[:, None], hessians)
    shape = np.linalg.solve(np.einsum("pci,pcj->pij", tangents, tangents), second_form)
    return float(np.sum(np.einsum("pij,pji->p", shape, shape) * stretch * areas))


def main() -> None:
    points, sparse = random_points(20_000, 2), random_points(150, 2)
    sparse[:, 2] = franke(sparse)
    meshes = {
        "hemisphere (exactly 12.57)": simple.Sphere(Radius=1, EndPhi=90, ThetaResolution=32, PhiResolution=10),
        "150 points of Franke's surface": simple.Delaunay2D(Input=cloud(sparse)),
    }
    if DATA.is_dir():
        meshes["scanned face"] = simple.OpenDataFile(str(DATA / "demosthenes_face.obj"))

    print_header("data", "tolerance", "local", "global", "saved")
    cases = [("20,000 values of Franke's function", cloud(points, franke(points)), limit) for limit in (1e-4, 1e-5)]
    for label, data, tolerance in cases + [(label, mesh, 0) for label, mesh in meshes.items()]:
        fits = [
            simple.HierarchicalBSplineFit(Input=data, Tolerance=tolerance, Refinement=r) for r in ("Local", "Global")
        ]
        near, everywhere = (figure(fit, "NumberOfCoefficients") for fit in fits)
        met = ["" if figure(fit, "ToleranceMet") else " (missed)" for fit in fits]
        counts = f"{near:,.0f}{met[0]}", f"{everywhere:,.0f}{met[1]}"
        print_row(label, f"{tolerance:g}" if tolerance else "0.1%", *counts, f"{1 - near / everywhere:.0%}")

    print_header("mesh", "mode", "data dependent", "simple", "ratio")
    for label, mesh in meshes.items():
        for mode in "Approximate", "Interpolate":
            own, plain = (
                curvature_energy(simple.HierarchicalBSplineFit(Input=mesh, Mode=mode, Fairness=kind, Resolution=6))
                for kind in ("Data Dependent", "Simple")
            )
            print_row(label, mode, f"{own:.4g}", f"{plain:.4g}", f"{own / plain:.2f}")


main()
