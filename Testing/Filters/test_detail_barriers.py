"""Detail at faults, creases and gaps in the domain. The ground is flat on one side, which shows any leak."""

import numpy as np
from detailed import COUNT, DetailTest
from fields import ripples
from harness import evaluate
from results import figure, rms
from tins import lines

FAULT = np.array([[0.3, -0.1], [0.55, 0.4], [0.4, 0.7], [0.6, 1.1]])
CREASE = np.array([[0.3, -1], [0.8, 2]])


def beyond_crease(points):
    return points[:, 0] - np.interp(points[:, 1], CREASE[:, 1], CREASE[:, 0])


def along_crease(offset):
    y = np.linspace(0.02, 0.98, 3000)
    return np.c_[np.interp(y, CREASE[:, 1], CREASE[:, 0]) + offset, y]


def right_of_fault(points):
    return points[:, 0] > np.interp(points[:, 1], FAULT[:, 1], FAULT[:, 0])


class DetailBarriersTest(DetailTest):
    def test_nothing_leaks_across_a_fault(self):
        def ground(p):
            return np.where(right_of_fault(p), 10 + ripples(p), 0)

        fit = self.fit(ground(self.points), Faults=lines(FAULT))
        y = np.linspace(0.02, 0.98, 3000)
        on_fault = np.c_[np.interp(y, FAULT[:, 1], FAULT[:, 0]), y]
        self.warnings = [text for text in self.warnings if "lie on a fault" not in text]
        self.assertLess(np.abs(evaluate(fit, on_fault - [1e-5, 0])).max(), 1e-9)
        self.assertLess(self.error_of(fit, ground, on_fault + [1e-5, 0]), 0.0069)
        self.assertLess(self.error_of(fit, ground), 0.00029)

    def test_nothing_leaks_across_a_narrow_gap_in_the_domain(self):
        def ground(p):
            return np.where(p[:, 0] > 0.5, 10 + ripples(p), 0)

        shores = [[(a, 0), (b, 0), (b, 1), (a, 1), (a, 0)] for a, b in ((0, 0.498), (0.502, 1))]
        points = self.points[np.abs(self.points[:, 0] - 0.5) > 0.0021]
        fit = self.fit(ground(points), points, Domain=lines(*shores))
        y = np.linspace(0.02, 0.98, 3000)
        self.assertLess(np.abs(evaluate(fit, np.c_[np.full_like(y, 0.4979), y])).max(), 1e-5)
        self.assertLess(self.error_of(fit, ground, np.c_[np.full_like(y, 0.5021), y]), 0.014)

    def test_nothing_leaks_across_a_gap_in_an_automatic_3d_domain(self):
        def ground(p):
            return np.where(p[:, 0] > 0.5, 10 + ripples(p, 0.06), 0)

        points, places = self.rng.random((COUNT, 3)), 0.1 + 0.8 * self.rng.random((3000, 3))
        points[:, 0] = 0.8 * points[:, 0] + 0.2 * (points[:, 0] > 0.5)
        fit = self.fit(ground(points), points, DomainShape="Alpha Shape", Resolution=1, KeepSign=0)
        self.assertLess(np.abs(evaluate(fit, places * [0, 1, 1] + [0.39, 0, 0], Outside="Nearest")).max(), 1e-12)
        self.assertLess(self.error_of(fit, ground, places * [0, 1, 1] + [0.62, 0, 0]), 0.015)

    def test_a_crease_stays_sharp_and_its_flat_side_flat(self):
        def ground(p):
            return np.maximum(beyond_crease(p), 0) * (10 + ripples(p))

        fit = self.fit(ground(self.points), Creases=lines(CREASE), KeepSign=0)
        left, right = (evaluate(fit, along_crease(x), "Gradient", ComputeGradient=1) for x in (-1e-5, 1e-5))
        # The slope jumps by about 10.
        self.assertLess(rms(left), 0.034)
        self.assertLess(rms(right[:, 0] - 10 - ripples(along_crease(0))), 0.065)
        self.assertLess(np.abs(evaluate(fit, along_crease(-0.005))).max(), 5e-5)

    def test_creases_that_bend_branch_end_and_meet_a_fault_tear_nothing_under_a_limit(self):
        def ground(p):
            return np.maximum(ripples(p, 0.01) + 30 * np.abs(beyond_crease(p)), 0) + right_of_fault(p)

        others = [[0.1, 0.2], [0.15, 0.5], [0.3, 0.52], [0.9, 0.6]], [[0.15, 0.5], [0.02, 0.9]]
        fit = self.fit(
            ground(self.points), Creases=lines(CREASE, *others), Faults=lines(FAULT), UseLowerLimit=1, LowerLimit=0
        )
        self.warnings = [text for text in self.warnings if "lie on a fault" not in text]
        self.assertGreater(figure(fit, "NumberOfCoefficients"), COUNT)
        for line in along_crease(0)[[0, -1]], *others:
            on_line = np.vstack([np.linspace(a, b, 5000) for a, b in zip(line, line[1:])])
            on_line = on_line[right_of_fault(on_line + [1e-6, 0]) == right_of_fault(on_line - [1e-6, 0])]
            self.assertLess(np.abs(evaluate(fit, on_line + 1e-11) - evaluate(fit, on_line - 1e-11)).max(), 1e-8)
            near = np.repeat(on_line, 10, axis=0) + 0.003 * self.rng.normal(size=(10 * len(on_line), 2))
            self.assertGreaterEqual(evaluate(fit, near, Outside="Nearest").min(), 0)
