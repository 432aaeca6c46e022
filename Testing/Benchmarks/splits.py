"""The accuracy of the defaults on splits of the training data. Run it before and after a change to the fitter."""

import numpy as np
from benchmarking import cloud_of, error_at, print_header, print_row, timed, with_data
from paraview import simple
from results import figure
from splitting import set_names, splits_of


def main() -> None:
    print_header("set", "splits", "RMSE", "coefficients", "seconds")
    errors = []
    for name in set_names():
        squares, counts, seconds = [], [], 0.0
        for split in splits_of(name):
            fitted, held_out = map(cloud_of, split)
            fit = simple.SimplexSplineFit(Input=fitted, DomainShape="Convex Hull")
            seconds += timed(fit)
            squares.append(error_at(fit, held_out) ** 2)
            counts.append(figure(fit, "NumberOfCoefficients"))
            simple.Delete(fit)
        errors.append(np.sqrt(np.mean(squares)))
        print_row(f"`{name}`", len(squares), f"{errors[-1]:.5g}", f"{np.mean(counts):,.0f}", f"{seconds:.1f}")
    print(f"\nGeometric mean of the errors: {np.exp(np.log(errors).mean()):.5g}")


with_data(main)
