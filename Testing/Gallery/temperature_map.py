"""The map and the lapse rate match the simulated air from which the stations were drawn."""

import numpy as np
from running import run_example

job = run_example("temperature_map")
weather = job["weather"]

assert np.allclose(job["temperature"].extent, job["heights"].extent)
assert np.isfinite(job["temperature"].values).all()
assert job["true_error"] < 0.31 and job["plain_error"] > 0.7
assert abs(job["lapse_rate"] - 1000 * weather.LAPSE_RATE) < job["lapse_error"] < 0.4

# StandardError is that of a further reading, so the truth gets the noise of one.
readings = job["truth"].values + np.random.default_rng(0).normal(0, weather.NOISE, job["truth"].values.shape)
share = np.mean(np.abs(job["temperature"].values - readings) < 1.96 * job["error"].values)
print(f"{share:.1%} of further readings lie within 1.96 StandardError")
assert 0.87 < share < 0.98
