"""Fits every real data set with the defaults and prints its test error beside the best other tool's.

The sets, and the table of other tools in their README, are read from SIMPLEX_SPLINES_DATA or ../shared/data.
"""

import re

import numpy as np
from benchmarking import DATA, array_of, figure, read_points, timed
from paraview import simple


def best_tools() -> dict[str, tuple[str, float]]:
    rows = re.findall(r"^\| `(\w+)` \| ([^|]+) \| ([\d.]+) \| [\d.]+% \|", (DATA / "README.md").read_text(), re.M)
    return {name: (tool, float(error)) for name, tool, error in rows}


def main() -> None:
    print("| set | RMSE | best other tool | its RMSE | ratio | inside | cross validation | coefficients | seconds |")
    print("|---|---|---|---|---|---|---|---|---|")
    for name, (tool, best) in best_tools().items():
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        fit = simple.SimplexSplineFit(Input=train)
        seconds = timed(fit)
        result = simple.EvaluateSpline(Input=fit, Locations=test, Outside="Nearest")
        error = np.sqrt(np.mean((array_of(result, "value") - array_of(test, "value")) ** 2))
        print(
            f"| `{name}` | {error:.4g} | {tool} | {best:g} | {error / best:.2f} "
            f"| {1 - array_of(result, 'Extrapolated').mean():.1%} "
            f"| {figure(fit, 'CrossValidationError'):.4g} "
            f"| {figure(fit, 'NumberOfCoefficients'):,.0f} | {seconds:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    if DATA.is_dir():
        main()
    else:
        print(f"Accuracy: skipped, because {DATA} is absent.")
