"""Ground with known contours, and the stock filters that tests put between ours."""

import numpy as np
from harness import cloud, measure
from paraview import simple
from results import output

CORNERS = [[0, 0], [100, 0], [100, 100], [0, 100]]
# The hill reaches 110 where exp(-r^2 / 800) is a half.
CONTOUR_LENGTH = 2 * np.pi * np.sqrt(800 * np.log(2))


def ground(rng, count=400):
    return np.vstack([CORNERS, 100 * rng.random((count, 2))])


def hill_height(plan):
    return 100 + 20 * np.exp(-np.sum((plan[:, :2] - 50) ** 2, axis=1) / 800)


def terrain(plan, height, **arrays):
    return cloud(np.c_[plan, height(plan)], **arrays)


def length_of(contours):
    return measure(output(contours), "Length")


def clipped(data, origin, normal=(1, 0, 0)):
    clip = simple.Clip(Input=data)
    clip.ClipType.Origin, clip.ClipType.Normal = list(origin), list(normal)
    return clip


def moved(data, shift=(0, 0, 0), turn=(0, 0, 0)):
    transform = simple.Transform(Input=data)
    transform.Transform.Translate, transform.Transform.Rotate = list(shift), list(turn)
    return transform


def mirrored(data):
    """In the plane x = 0."""
    if hasattr(simple, "AxisAlignedReflect"):
        # ParaView 6 has this in place of Reflect. It keeps an image an image.
        mirror = simple.AxisAlignedReflect(Input=data, CopyInput=0)
        mirror.ReflectionPlane.Origin, mirror.ReflectionPlane.Normal = [0, 0, 0], [1, 0, 0]
        return mirror
    return simple.Reflect(Input=data, Plane="X", Center=0, CopyInput=0)
