"""Compares the errors that fits of simulated random fields expect with their true ones: at places, and of integrals.

While you work, give it a first and a last seed below 1000, so that the benchmark's own stay unseen.
"""

import sys
from typing import Any

import numpy as np
from benchmarking import array_of, cloud, print_header, print_row
from paraview import simple
from random_fields import FieldSurvey, field_survey
from results import output, rms
from scores import coverage
from vtkmodules.vtkCommonCore import vtkLogger

SEEDS = range(1035, 1125)
# Of the regions, as shares of the side of the domain.
WIDTHS = 1, 0.5, 0.2, 0.05
PLACE_COUNT = 1500


def in_space(points: Any) -> Any:
    return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))


def box_between(low: Any, high: Any) -> Any:
    if len(low) == 2:
        return simple.Plane(Origin=[*low, 0], Point1=[high[0], low[1], 0], Point2=[low[0], high[1], 0])
    corners = np.stack(np.meshgrid(*zip(low, high)), axis=-1).reshape(-1, 3)
    return simple.Delaunay3D(Input=cloud(corners))


def scores_of(survey: FieldSurvey, rng: Any) -> list[float]:
    """The shares that the two kinds of interval hold, and for each region the true error over IntegralError."""
    low, high = survey.points.min(axis=0), survey.points.max(axis=0)
    points = cloud(in_space(survey.points), survey.values)
    fit = simple.SimplexSplineFit(Input=points, DomainShape="Bounding Box", Dimension=f"{len(low)}D", Resolution=1)
    places = rng.uniform(low, high, (PLACE_COUNT, len(low)))
    found = simple.EvaluateSpline(Input=fit, Locations=cloud(in_space(places)))
    misses = survey.field(places) - array_of(found, "value")
    noisy = misses + survey.noise * rng.normal(size=PLACE_COUNT)
    scores = [coverage(noisy, array_of(found, "StandardError")), coverage(misses, array_of(found, "FieldError"))]
    for width in WIDTHS:
        first = low + (1 - width) * (high - low) * rng.random(len(low))
        last = first + width * (high - low)
        # A datum far below the field spares the search for where the two meet.
        row = output(simple.IntegrateSpline(Input=fit, Region=box_between(first, last), Datum=-100))
        integral, error = (row.GetColumnByName(name).GetValue(0) for name in ("Integral", "IntegralError"))
        scores.append((survey.field.mean_over(first, last) * np.prod(last - first) - integral) / error)
    for proxy in reversed(list(simple.GetSources().values())):
        simple.Delete(proxy)
    return scores


def main() -> None:
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)
    seeds = range(int(sys.argv[1]), int(sys.argv[2]) + 1) if len(sys.argv) > 1 else SEEDS
    kinds: dict[str, list[list[float]]] = {}
    for seed in seeds:
        survey = field_survey(seed)
        scores = scores_of(survey, np.random.default_rng([seed, 1]))
        for kind in survey.layout, f"smoothness {survey.smoothness}", f"noise {survey.noise}", "all":
            kinds.setdefault(kind, []).append(scores)
    names = "`StandardError` holds", "`FieldError` holds", *(f"region {width}" for width in WIDTHS), "all regions"
    print_header("surveys", "count", *names)
    for kind in sorted(kinds, key=lambda name: (name == "all", " " in name, name)):
        table = np.array(kinds[kind])
        ratios = *(rms(column) for column in table[:, 2:].T), rms(table[:, 2:])
        shares = table[:, :2].mean(axis=0)
        print_row(kind, len(table), *(f"{share:.1%}" for share in shares), *(f"{ratio:.2f}" for ratio in ratios))


if __name__ == "__main__":
    main()
