"""The grid matches the terrain from which the contours were drawn, and has no terraces."""

import numpy as np
from running import run_example

job = run_example("terrain_from_contours")
misfit = job["misfit"]

assert np.isfinite(misfit).all()
assert job["true_error"] < 2.55 and np.abs(misfit).max() < 38
assert 0.8 < job["figure"](job["fit"], "GapError") / job["true_error"] < 1.1
assert 0.9 < np.mean(np.abs(misfit) < 1.96 * job["error"].values) < 0.97

# Terraces would crowd the heights around the contours' levels.
counts, _ = np.histogram(job["terrain"].values % job["INTERVAL"], bins=10)
print(f"The most common tenth of the interval has {counts.max() / counts.min():.2f} times the cells of the rarest")
assert counts.max() < 1.2 * counts.min()
