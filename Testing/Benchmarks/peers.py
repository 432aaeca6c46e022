"""GMT's `surface` and gstat's ordinary kriging on the real data sets, each tuned on the training part alone.

Rows hold the coordinates and then the value. Both tools get the mean of the values at a repeated position.
"""

import subprocess
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
from results import rms
from splitting import splits_of

# Settings are judged on as many splits of the training part as hold out this many rows, and on no more of each.
VALIDATED_ROWS = 2000
TENSIONS = 0, 0.25, 0.5, 0.75
# The last spacing is halved for as long as that helps and the grid stays within so many nodes.
SPACINGS = 2, 1, 0.5, 0.25
MOST_NODES = 4_500_000
# For each line of settings this writes the predictions, their variances and the seconds. A variogram that cannot be
# fitted gives NaN.
GSTAT = """
known <- read.csv("known"); wanted <- read.csv("wanted"); settings <- read.csv("settings")
axes <- reformulate(names(wanted)); set.seed(1); chosen <- sample(nrow(known), min(nrow(known), 8000))
invisible(loadNamespace("gstat")); file <- file("found", "wb"); last <- NULL
stretched <- function(rows, by) { if (!is.null(rows$z)) rows$z <- rows$z * by; rows }
for (i in seq_len(nrow(settings))) {
  s <- settings[i, ]; start <- Sys.time(); data <- stretched(known, s$stretch)
  found <- tryCatch({
    if (!identical(last, c(s$stretch, s$cutoff))) {
      diagonal <- sqrt(sum(sapply(data[names(wanted)], function(axis) diff(range(axis)))^2))
      cloud <- gstat::variogram(value ~ 1, axes, data[chosen, ], cutoff = diagonal / s$cutoff)
      last <- c(s$stretch, s$cutoff)
    }
    stopifnot(NROW(cloud) > 3)
    model <- gstat::fit.variogram(cloud, if (s$nugget) gstat::vgm(NA, s$model, NA, NA, kappa = s$kappa)
                                         else gstat::vgm(NA, s$model, NA, kappa = s$kappa))
    gstat::krige(value ~ 1, axes, data, stretched(wanted, s$stretch), model,
                 nmax = if (nrow(data) > 500) 50 else Inf, debug.level = 0)[c("var1.pred", "var1.var")]
  }, error = function(error) rep(NaN, 2 * nrow(wanted)))
  writeBin(c(as.double(unlist(found)), as.double(Sys.time() - start, units = "secs")), file)
}
close(file)
"""


@dataclass
class Prediction:
    setting: str
    seconds: float  # without the tuning
    misses: Any  # NaN where the tool gives no value
    standard_errors: Any = None


@dataclass
class Variogram:
    stretch: float  # of z, after the axes have been standardised
    cutoff: int  # the model is fitted to lags up to the diagonal of the data over this
    model: str
    kappa: float
    has_nugget: bool = True

    def __str__(self) -> str:
        name = {"Sph": "spherical", "Exp": "exponential", "Mat": f"Matérn {self.kappa:g}"}[self.model]
        name += "" if self.has_nugget else " without a nugget"
        return f"{name}, lags to 1/{self.cutoff}" + (f", z times {self.stretch:g}" if self.stretch != 1 else "")


def without_repeats(rows: Any) -> Any:
    places, which = np.unique(rows[:, :-1], axis=0, return_inverse=True)
    return np.c_[places, np.bincount(which, rows[:, -1]) / np.bincount(which)]


def ranked(
    name: str, settings: list[Any], predict: Callable[..., list[Prediction]], loss: Callable[[Prediction], float]
) -> list[Any]:
    """The best first. Settings that leave a held-out point without a value come last."""
    losses, validated = np.zeros(len(settings)), 0
    for fitted, held_out in splits_of(name):
        some = np.random.default_rng(1).permutation(held_out)[:VALIDATED_ROWS]
        losses += [loss(prediction) for prediction in predict(fitted, some, settings)]
        if (validated := validated + len(some)) >= VALIDATED_ROWS:
            break
    return [settings[i] for i in np.argsort(losses, kind="stable")]


def squared_error(prediction: Prediction) -> float:
    return float(rms(prediction.misses) ** 2)


def krige(train: Any, test: Any, variograms: list[Variogram]) -> list[Prediction]:
    known = without_repeats(train)
    places = known[:, :-1]
    centre, scale = places.mean(axis=0), places.std(axis=0) if places.shape[1] == 3 else places.std(axis=0).max()
    axes = ",".join("xyz"[: places.shape[1]])
    with tempfile.TemporaryDirectory() as folder:
        for name, rows, header in [
            ("known", np.c_[(places - centre) / scale, known[:, -1]], f"{axes},value"),
            ("wanted", (test[:, :-1] - centre) / scale, axes),
        ]:
            np.savetxt(f"{folder}/{name}", rows, delimiter=",", header=header, comments="")
        lines = (f"{v.stretch},{v.cutoff},{v.model},{v.kappa},{v.has_nugget:d}\n" for v in variograms)
        Path(folder, "settings").write_text("stretch,cutoff,model,kappa,nugget\n" + "".join(lines))
        subprocess.run(["Rscript", "-"], input=GSTAT.encode(), cwd=folder, capture_output=True, check=True)
        results = np.fromfile(f"{folder}/found").reshape(len(variograms), -1)
    # R's NA is a signalling NaN, at which NumPy would warn.
    results[np.isnan(results)] = np.nan
    return [
        Prediction(str(variogram), row[-1], test[:, -1] - row[: len(test)], np.sqrt(row[len(test):-1].clip(1e-30)))
        for variogram, row in zip(variograms, results)
    ]


def by_kriging(name: str, train: Any, test: Any, loss: Callable[[Prediction], float] = squared_error) -> Prediction:
    """Chooses the model and the lags that it is fitted to, then whether it has a nugget and in 3D the scale of z."""
    models = ("Sph", 0.5), ("Exp", 0.5), ("Mat", 1), ("Mat", 1.5)
    plain = ranked(name, [Variogram(1, cutoff, *model) for cutoff in (3, 15, 75) for model in models], krige, loss)
    stretches = (0.1, 0.3, 1, 3, 10, 30) if train.shape[1] == 4 else (1,)
    variants = [replace(plain[0], stretch=by, has_nugget=nugget) for by in stretches for nugget in (True, False)]
    best = ranked(name, variants, krige, loss)[0]
    # gstat sometimes fails to fit to the whole training part what it fitted to a split. The next best then serves.
    for variogram in [best, *(replace(other, stretch=best.stretch) for other in plain)]:
        prediction = krige(train, test, [variogram])[0]
        if np.isfinite(prediction.misses).mean() > 0.99:
            return prediction
    raise RuntimeError(f"gstat can fit no variogram to {name}.")


def surface(train: Any, test: Any, spacing: float, tension: float) -> Prediction:
    """The spacing is in units of that which the points would have on a lattice over their bounding box."""
    known = without_repeats(train)
    step = spacing * np.sqrt(np.ptp(known[:, :2], axis=0).prod() / len(known))
    low = np.vstack([known, test])[:, :2].min(axis=0) - step
    known[:, :2], places = (known[:, :2] - low) / step, (test[:, :2] - low) / step
    # The multigrid solver needs numbers of cells with a large common factor.
    width, height = 16 * np.ceil((np.vstack([known[:, :2], places]).max(axis=0) + 1) / 16)
    grid = f"-R0/{width}/0/{height} -I1 -bi3d"
    with tempfile.TemporaryDirectory() as folder:
        known.tofile(f"{folder}/known")
        places.tofile(f"{folder}/wanted")
        command = (
            f"gmt blockmean known {grid} -bo3d | gmt surface {grid} -T{tension} -Ggrid=bf -Vq"
            " && gmt grdtrack wanted -Ggrid=bf -N -bi2d -bo3d"
        )
        start = time.perf_counter()
        values = np.frombuffer(subprocess.check_output(command, shell=True, cwd=folder))[2::3]
    return Prediction(f"tension {tension:g}, spacing {spacing:g}", time.perf_counter() - start, test[:, -1] - values)


def by_gmt(name: str, train: Any, test: Any) -> Prediction:
    """Chooses the tension on a coarse grid, where trials are quick, and then the spacing."""

    def predict(fitted: Any, held_out: Any, settings: list[tuple[float, float]]) -> list[Prediction]:
        return [surface(fitted, held_out, *setting) for setting in settings]

    _, tension = ranked(name, [(0.5, tension) for tension in TENSIONS], predict, squared_error)[0]
    spacing, _ = ranked(name, [(spacing, tension) for spacing in SPACINGS], predict, squared_error)[0]
    finest = SPACINGS[-1]
    while spacing == finest and len(train) / (finest / 2) ** 2 <= MOST_NODES:
        finest /= 2
        spacing, _ = ranked(name, [(spacing, tension), (finest, tension)], predict, squared_error)[0]
    return surface(train, test, spacing, tension)
