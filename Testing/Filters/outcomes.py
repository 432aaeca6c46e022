"""Tables of what a filter must make of an awkward cloud, and the closed forms that their bounds refer to.

A cell of a table is one of these:

    few                 One error, with the words that MESSAGES has under that key, and empty outputs.
    0.02                A result within 0.02 of the curved field at every point of the output, and no warning.
    0.02 / 0.001        The same for a model, which is also within 0.001 of the field at the measured points.
    any / 0.001         The output need only be finite, since it does not lie where the field is known.
    0.02 + left-out     A result, and the warning under that key.

A bound of 0 allows rounding only. The others are 1.5 to 2 times the error that the filter makes, but no less than a
thousandth of the error of the best plane, since small changes to a fitter move smaller errors by large factors.
"""

import re
from typing import NamedTuple

import numpy as np
from harness import FilterTest

MESSAGES = {
    "no-points": "The input has no points",
    "no-model": "The input holds no model: it is empty",
    "no-values": "no model and no point array to contour",
    "no-triangles": "The input has no triangles",
    "no-sheet": "The points form no sheet over the xy plane",
    "few-for-2D": "Too few points: 2D needs at least 3",
    "few-for-3D": "Too few points: 3D needs at least 4",
    "coincide": "All points coincide",
    "line": "The points form one line",
    "collinear": "The points are collinear",
    "too-large": "outside the range 1e-100 to 1e100",
    "none-usable": "None of the 5 points can be used: .* NaN or infinite",
    "large-mesh": r"The fixed mesh has \d+ coefficients, but MaximumCoefficients is 300",
    "left-out": "3 points were left out: .* NaN or infinite",
    "no-estimate": "The error of the map cannot be estimated",
    "ceiling": "points are further than .* Refinement stopped at MaximumCoefficients",
}


class Outcome(NamedTuple):
    refusal: str = ""
    bounds: tuple = ()
    warnings: tuple = ()


def read_cell(text):
    if text in MESSAGES:
        return Outcome(refusal=text)
    numbers, *warnings = text.split(" + ")
    bounds = (np.inf if number == "any" else float(number) for number in numbers.split(" / "))
    return Outcome(bounds=tuple(bounds), warnings=tuple(warnings))


def read_table(text):
    """The outcomes by the names of their row and column. Two or more spaces part the columns."""
    (_, *columns), *rows = (re.split(" {2,}", line) for line in text.strip().splitlines())
    return {(row, column): read_cell(cell) for row, *cells in rows for column, cell in zip(columns, cells, strict=True)}


class Fields:
    """A curved field and a plane, both laid over the bounding box of a cloud, so that their values are of order 1."""

    def __init__(self, points):
        self.dimension = points.shape[1]
        self.usable = points[np.isfinite(points).all(axis=1)]
        extent = self.usable if len(self.usable) else np.zeros((1, self.dimension))
        self.centre = (extent.min(axis=0) + extent.max(axis=0)) / 2
        self.size = np.ptp(extent, axis=0).max() or 1
        # Positions far from the origin are rounded, and the values there with them.
        self.rounding = 1e-12 + 20 * np.spacing(np.abs(self.centre).max()) / self.size

    def local(self, points):
        """Coordinates from -0.5 to 0.5. A point that is not finite gets finite ones, and so a finite value."""
        return np.nan_to_num((points[:, : self.dimension] - self.centre) / self.size, posinf=0, neginf=0)

    def plane(self, points):
        return self.local(points) @ [1.0, -2.0, 0.5][: self.dimension]

    def curved(self, points):
        x, y, z = np.pad(self.local(points), ((0, 0), (0, 3 - self.dimension))).T
        return np.sin(2 * x + y) + 2 * x * y + z * (z - x)


class OutcomeTest(FilterTest):
    def assert_messages(self, proxy, outcome, optional=()):
        """Checks the error or the warnings. Those whose keys are `optional` may be given or not."""
        if outcome.refusal:
            return self.assert_refuses(proxy, MESSAGES[outcome.refusal])
        proxy.UpdatePipeline()
        given = []
        for message in self.take_messages():
            self.assertTrue(message.startswith("Warning"), message)
            given.append(next((key for key, words in MESSAGES.items() if re.search(words, message)), message))
        self.assertEqual(proxy.GetClientSideObject().GetErrorCode(), 0)
        self.assertCountEqual(
            [key for key in given if key not in optional], [key for key in outcome.warnings if key not in optional]
        )

    def assert_within(self, errors, bounds, fields):
        for error, bound, place in zip(errors, bounds, ("in the output", "at the measured points")):
            self.assertLessEqual(error, bound + fields.rounding, place)
        self.assertEqual(len(errors), len(bounds))
