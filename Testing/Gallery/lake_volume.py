"""The volume and the depths match the flooded valley from which the soundings were drawn."""

import numpy as np
from running import run_example

job = run_example("lake_volume")
true_volume = job["true_volume"]

saved = np.genfromtxt("volume.csv", delimiter=",", names=True)
assert abs(saved["Integral"] / 1e6 - true_volume) < 1.3
assert abs(saved["Measure"] / (100 * np.sum(job["true_depths"].values > 0)) - 1) < 0.002
assert abs(saved["Integral"] - 1e6 * true_volume) < 1.96 * saved["IntegralError"] < 2.8e6
assert job["least"] < true_volume < job["most"] < job["least"] + 38

reservoir = job["reservoir"]
wet = np.isfinite(job["depth"].values)
truth = (reservoir.WATER_LEVEL - reservoir.ground(*job["depth"].centres()))[wet]
misfit = job["depth"].values[wet] - truth
rms = np.sqrt(np.mean(misfit**2))
within_errors = np.mean(np.abs(misfit) < 1.96 * job["error"].values[wet])
within_bounds = np.mean((job["lower"].values[wet] <= truth) & (truth <= job["upper"].values[wet]))
print(f"RMS error {rms:.2f} m; {within_errors:.1%} within 1.96 FieldError, {within_bounds:.1%} within the bounds")
assert rms < 1.75 and within_errors > 0.78 and within_bounds > 0.91
