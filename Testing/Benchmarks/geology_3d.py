"""Fault surfaces, dips and tilted anisotropy in 3D."""

from typing import Any

import numpy as np
from benchmarking import (
    array_of,
    cloud,
    error_at,
    print_header,
    print_row,
    random_points,
    read_points,
    timed,
    with_data,
)
from fields import DATA
from geology import FaultSwarm, beside_curved_fault, curved_fault, dipping_beds, faulted_beds, surfaces
from paraview import simple
from results import figure, rms


def errors_at(fit: Any, places: Any, truth: Any) -> Any:
    """Where the model has values."""
    errors = array_of(simple.EvaluateSpline(Input=fit, Locations=cloud(places)), "value") - truth
    return errors[np.isfinite(errors)]


def compare_hecho() -> None:
    train, test = (read_points(DATA / f"studies/hecho.{part}.csv") for part in ("train", "test"))
    faults = simple.SurveyFileReader(FileName=[str(DATA / "studies/hecho.faults.obj")])
    dips = read_points(DATA / "studies/hecho.normals.csv")
    print_header("`hecho` with", "RMSE", "coefficients", "seconds")
    for label, given in [
        ("nothing", {}),
        ("its dips", dict(Dips=dips)),
        ("its faults", dict(Faults=faults)),
        ("both", dict(Faults=faults, Dips=dips)),
    ]:
        fit = simple.SimplexSplineFit(Input=train, **given)
        seconds, count = timed(fit), figure(fit, "NumberOfCoefficients")
        print_row(label, f"{error_at(fit, test):.3f}", f"{count:,.0f}", f"{seconds:.1f}")


def compare_dips_with_few_points() -> None:
    rows = np.loadtxt(DATA / "studies/hecho.train.csv", delimiter=",", skiprows=1)
    test, dips = (read_points(DATA / f"studies/hecho.{part}.csv") for part in ("test", "normals"))
    domain = simple.Delaunay3D(Input=simple.Box(Center=[8, 0, 2.4], XLength=16, YLength=1, ZLength=4.4))
    print_header("`hecho`, 12 draws of so many points", "RMSE", "with its dips", "draws that gain")
    for count in 15, 40:
        errors = np.zeros((12, 2))
        for seed, row in enumerate(errors):
            few = np.random.default_rng(seed).permutation(rows)[:count]
            data = dict(Input=cloud(few[:, :3], few[:, 3]), Domain=domain)
            row[:] = [error_at(simple.SimplexSplineFit(**data, **given), test) for given in ({}, dict(Dips=dips))]
        print_row(count, *(f"{rms(column):.3f}" for column in errors.T), np.sum(errors[:, 1] < errors[:, 0]))


def compare_curved_fault() -> None:
    points, places = random_points(4000, 3), random_points(50_000, 3, seed=2)
    beside = beside_curved_fault(np.random.default_rng(3), 5000)
    print_header("4,000 exact points, throw 0.3", "largest error", "0.001 from the fault", "seconds")
    for label, given in ("without the fault", {}), ("with it", dict(Faults=surfaces(curved_fault()))):
        fit = simple.SimplexSplineFit(Input=cloud(points, faulted_beds(points)), **given)
        seconds = timed(fit)
        errors = (np.abs(errors_at(fit, where, faulted_beds(where))).max() for where in (places, beside))
        print_row(label, *(f"{error:.2g}" for error in errors), f"{seconds:.1f}")


def compare_many_faults() -> None:
    points, places = random_points(50_000, 3), random_points(50_000, 3, seed=2)
    noise = np.random.default_rng(3).normal(0, 0.005, len(points))
    print_header("50,000 points, 20 faults", "Faults", "RMSE", "coefficients", "seconds", "over those without")
    for label, swarm in ("right through", FaultSwarm(20)), ("dying out", FaultSwarm(20, radius=0.4)):
        data = cloud(points, swarm.field(points) + noise)
        times = []
        for given in {}, dict(Faults=surfaces(*swarm.triangles())):
            fit = simple.SimplexSplineFit(Input=data, **given)
            times.append(timed(fit))
            error, count = rms(errors_at(fit, places, swarm.field(places))), figure(fit, "NumberOfCoefficients")
            row = f"{error:.4f}", f"{count:,.0f}", f"{times[-1]:.1f}", f"{times[-1] / times[0]:.2f}"
            print_row(label, "given" if given else "not given", *row)


def compare_tilt() -> None:
    points, places = random_points(3000, 3), random_points(10_000, 3, seed=2)
    print_header("3,000 points of beds that dip 35 to 120, flattened 6 times", "RMSE", "dip", "direction", "flattening")
    data = cloud(points, dipping_beds(points, 35, 120, 6))
    found = simple.SimplexSplineFit(Input=data)
    same = {name: figure(found, name) for name in ("Smoothing", "Tension", "Range")}
    level = simple.SimplexSplineFit(Input=data, SmoothingMode="Manual", **same)
    for label, fit in ("the defaults", found), ("the same smoothing, isotropic", level):
        angles = (f"{figure(fit, name):.3g}" for name in ("AnisotropyDip", "AnisotropyDipDirection", "Flattening"))
        print_row(label, f"{rms(errors_at(fit, places, dipping_beds(places, 35, 120, 6))):.3f}", *angles)


with_data(compare_hecho)
with_data(compare_dips_with_few_points)
compare_curved_fault()
compare_many_faults()
compare_tilt()
