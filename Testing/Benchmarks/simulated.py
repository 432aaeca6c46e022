"""Fits simulated surveys with the defaults, and looks for maps that are far worse than a peer's without a warning.

The arguments are the first seed and the number of surveys. Seeds below 1000 serve for work on the fitter, so that
those of the benchmark stay unseen.
"""

import re
import sys
from dataclasses import dataclass

import numpy as np
from benchmarking import array_of, cloud, print_header, print_row
from paraview import simple
from plates import thin_plate
from results import figure, rms
from scipy.interpolate import griddata
from simulation import FIELDS, LAYOUTS, Survey, simulated_survey
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

FAR_WORSE = 1.5


@dataclass
class Outcome:
    seed: int
    survey: Survey
    ratios: dict[str, float]  # our error over each peer's
    mapped: float  # the share of the wanted places that lie in the domain
    estimate: float  # GapError over the error that a new measurement would show at those places
    warnings: list[str]

    @property
    def ratio(self) -> float:
        return max(self.ratios.values())


def outcome_of(seed: int) -> Outcome:
    survey = simulated_survey(seed)
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    points, places = (np.pad(p, ((0, 0), (0, 3 - p.shape[1]))) for p in (survey.points, survey.places))
    sources = cloud(points, survey.values), cloud(places)
    fit = simple.SimplexSplineFit(Input=sources[0])
    sampled = simple.EvaluateSpline(Input=fit, Locations=sources[1])
    errors = array_of(sampled, "value") - survey.truth
    is_mapped = np.isfinite(errors)
    peers = {
        "thin plate": thin_plate(survey.points, survey.values, survey.places),
        "TIN": griddata(survey.points - survey.places[0], survey.values, survey.places - survey.places[0]),
    }
    compared = is_mapped & np.isfinite(peers["TIN"])
    outcome = Outcome(
        seed,
        survey,
        {name: rms(errors[compared]) / rms((values - survey.truth)[compared]) for name, values in peers.items()},
        is_mapped.mean(),
        figure(fit, "GapError") / np.hypot(rms(errors[is_mapped]), survey.noise * survey.truth.std()),
        re.findall(r"vtkSimplexSplineFit \(\w+\): (.*)", window.GetOutput()),
    )
    for proxy in sampled, fit, *sources:
        simple.Delete(proxy)
    return outcome


def print_summary(name: str, outcomes: list[Outcome]) -> None:
    ratios = np.array([outcome.ratio for outcome in outcomes])
    is_silent = np.array([not outcome.warnings for outcome in outcomes])
    is_clean = np.array([not outcome.survey.slip for outcome in outcomes])
    print_row(
        name,
        len(outcomes),
        f"{np.exp(np.log(ratios).mean()):.2f}",
        f"{ratios[is_silent].max(initial=0):.2f}",
        np.sum(is_silent & (ratios > FAR_WORSE)),
        f"{np.sum(is_clean & ~is_silent)} of {is_clean.sum()}",
        f"{np.mean([outcome.mapped for outcome in outcomes]):.0%}",
        "{:.2f} to {:.2f}".format(*np.nanquantile([outcome.estimate for outcome in outcomes], [0.1, 0.9])),
    )


def main(first_seed: int = 1000, count: int = 480) -> None:
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    usual_window = vtkOutputWindow.GetInstance()
    outcomes = [outcome_of(seed) for seed in range(first_seed, first_seed + count)]
    vtkOutputWindow.SetInstance(usual_window)
    print_header(
        "surveys", "count", "mean ratio", "worst silent", "silent above 1.5", "clean but warned", "mapped", "GapError"
    )
    for name in (kind.__name__ for kind in [*LAYOUTS, *FIELDS]):
        print_summary(name, [outcome for outcome in outcomes if name in (outcome.survey.layout, outcome.survey.field)])
    print_summary("all", outcomes)
    print_header("seed", "layout", "field", "points", "noise", "slip", "over thin plate", "over TIN", "warning")
    for outcome in sorted(outcomes, key=lambda outcome: -outcome.ratio)[: max(5, count // 100)]:
        survey = outcome.survey
        ratios = (f"{ratio:.2f}" for ratio in outcome.ratios.values())
        described = survey.layout, survey.field, len(survey.points), survey.noise, survey.slip
        print_row(outcome.seed, *described, *ratios, " ".join(outcome.warnings)[:60])


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
