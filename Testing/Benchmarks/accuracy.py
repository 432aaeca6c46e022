"""Fits every real data set and prints its test error beside those of GMT, kriging and the best other tool.

Each set is fitted with all defaults, and again on its convex hull. Test points outside the domain take the nearest
value. GMT and gstat are tuned and run here. The scores of the other tools come with the sets, in their README, which
is read from SIMPLEX_SPLINES_DATA or ../shared/data.
"""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from benchmarking import (
    DOMAINS,
    array_of,
    cloud_of,
    geometric_mean,
    print_header,
    print_row,
    read_rows,
    timed,
    with_data,
)
from fields import DATA
from paraview import simple
from peers import Prediction, by_gmt, by_kriging, without_repeats
from results import figure, output, rms
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkProbeFilter

GMT, KRIGING, BEST = "GMT `surface`", "gstat ordinary kriging", "the best other tool"
# Ratios this close to 1 count as ties.
TIE = 0.01


@dataclass
class Score:
    tool: str
    error: float
    answered: Any  # for each test point, whether the tool gave a value


@dataclass
class Outcome:
    name: str
    misses: dict[str, Any]  # ours, for each of DOMAINS
    predictions: dict[str, Prediction]
    scores: dict[str, Score]

    def ratio(self, domain: str, peer: str) -> float:
        """Our RMSE over the peer's, on the test points at which the peer gave a value."""
        score = self.scores[peer]
        return rms(self.misses[domain][score.answered]) / score.error


def stored_scores() -> dict[str, tuple[str, float]]:
    rows = re.findall(r"^\| `(\w+)` \| ([^|]+) \| ([\d.]+) \| [\d.]+% \|", (DATA / "README.md").read_text(), re.M)
    return {name: (tool, float(error)) for name, tool, error in rows}


def triangulated(tool: str, train: Any, test: Any) -> Score:
    """Delaunay 2D leaves test points without a value. The stored score does not say which, so it is made again."""
    known = without_repeats(train)
    in_order = known[np.argsort(np.unique(train[:, :2], axis=0, return_index=True)[1])]
    probe = vtkProbeFilter()
    probe.SetSourceData(output(simple.Delaunay2D(Input=cloud_of(in_order))))
    probe.SetInputData(output(cloud_of(test)))
    probe.Update()
    values, mask = (vtk_to_numpy(probe.GetOutput().GetPointData().GetArray(n)) for n in ("value", "vtkValidPointMask"))
    return Score(tool, rms((values - test[:, -1])[mask != 0]), mask != 0)


def with_choices_of(fit: Any) -> Any:
    """One fit on the same cells with the same penalty."""
    choices = {name: figure(fit, name) for name in ("Smoothing", "Tension", "Range", "Anisotropy", "AnisotropyAngle")}
    scale = output(fit).GetFieldData().GetArray("AxisScale")
    return simple.SimplexSplineFit(
        Input=fit.Input,
        Domain=simple.OutputPort(fit, 1),
        Refinement="Fixed",
        SmoothingMode="Manual",
        AxisScaling="Manual",
        AxisScale=[scale.GetValue(axis) for axis in range(3)],
        **choices,
    )


def fit_and_print(name: str, train: Any, test: Any) -> dict[str, Any]:
    """The misses for each of DOMAINS."""
    places, misses = cloud_of(test), {}
    for domain, settings in DOMAINS.items():
        fit = simple.SimplexSplineFit(Input=cloud_of(train), **settings)
        seconds = timed(fit)
        nearest = simple.EvaluateSpline(Input=fit, Locations=places, Outside="Nearest")
        misses[domain] = test[:, -1] - array_of(nearest, "value")
        print_row(
            f"`{name}`",
            domain,
            f"{rms(misses[domain]):.4g}",
            f"{np.isfinite(array_of(simple.EvaluateSpline(Input=fit, Locations=places), 'value')).mean():.1%}",
            f"{figure(fit, 'CrossValidationError'):.4g}",
            f"{figure(fit, 'NumberOfCoefficients'):,.0f}",
            f"{seconds:.1f}",
            "" if settings else f"{seconds / timed(with_choices_of(fit)):.1f}x",
        )
    return misses


def outcome_of(name: str, stored_tool: str, stored_error: float) -> Outcome:
    train, test = read_rows(f"{name}.train"), read_rows(f"{name}.test")
    predictions = {GMT: by_gmt(name, train, test)} if train.shape[1] == 3 else {}
    predictions[KRIGING] = by_kriging(name, train, test)
    scores = {}
    for tool, prediction in predictions.items():
        answered = np.isfinite(prediction.misses)
        scores[tool] = Score(tool, rms(prediction.misses[answered]), answered)
    stored = Score(stored_tool, stored_error, np.ones(len(test), bool))
    if "Delaunay 2D" in stored_tool:
        stored = triangulated(stored_tool, train, test)
    # The stored score may be that of a peer that ran here, with other settings. The peer keeps the better score.
    for tool in predictions:
        if tool.split()[0] == stored.tool.split()[0] and stored.error < scores[tool].error:
            scores[tool] = stored
    scores[BEST] = min(stored, *scores.values(), key=lambda score: score.error)
    return Outcome(name, fit_and_print(name, train, test), predictions, scores)


def print_peers(outcomes: list[Outcome]) -> None:
    print_header("set", "peer", "setting chosen", "RMSE", "test points with a value", "seconds, without the tuning")
    for outcome in outcomes:
        for tool, prediction in outcome.predictions.items():
            answered = np.isfinite(prediction.misses)
            figures = f"{rms(prediction.misses[answered]):.4g}", f"{answered.mean():.2%}", f"{prediction.seconds:.1f}"
            print_row(f"`{outcome.name}`", tool, prediction.setting, *figures)


def print_comparison(outcomes: list[Outcome]) -> None:
    print_header("set", "RMSE with the defaults", GMT, "ratio", KRIGING, "ratio", "best other", "ratio", "which tool")
    for outcome in outcomes:
        cells = []
        for peer in GMT, KRIGING, BEST:
            score = outcome.scores.get(peer)
            cells += [f"{score.error:.4g}", f"{outcome.ratio('defaults', peer):.2f}"] if score else ["", ""]
        best = outcome.scores[BEST]
        note = "" if best.answered.all() else f", on the {best.answered.mean():.2%} of the points that it answers"
        print_row(f"`{outcome.name}`", f"{rms(outcome.misses['defaults']):.4g}", *cells, best.tool + note)


def print_summary(outcomes: list[Outcome]) -> None:
    names = "geometric mean of our RMSE over its", "wins", f"ties, within {TIE:.0%}", "losses", "best", "worst"
    print_header("domain", "peer", "sets, without `davis_topo`", *names)
    # Its ten test points give only a rough score.
    counted = [outcome for outcome in outcomes if outcome.name != "davis_topo"]
    for domain in DOMAINS:
        for peer in GMT, KRIGING, BEST:
            ratios = np.array([outcome.ratio(domain, peer) for outcome in counted if peer in outcome.scores])
            wins, losses = np.sum(ratios < 1 - TIE), np.sum(ratios > 1 + TIE)
            counts, ends = (wins, len(ratios) - wins - losses, losses), (f"{ratios.min():.2f}", f"{ratios.max():.2f}")
            print_row(domain, peer, len(ratios), f"{geometric_mean(ratios):.3f}", *counts, *ends)


def main() -> None:
    print_header("set", "domain", "RMSE", "test points in the domain", "predicted", "coefficients", "seconds", "cost")
    outcomes = [outcome_of(name, *stored) for name, stored in stored_scores().items()]
    print_peers(outcomes)
    print_comparison(outcomes)
    print_summary(outcomes)


if __name__ == "__main__":
    with_data(main)
