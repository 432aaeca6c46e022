"""Writes LAS 1.2 files of point format 1, straight from the ASPRS specification."""

import struct
from pathlib import Path
from typing import Any, Optional

import numpy as np

HEADER_SIZE = 227
SCALE = 0.001
RECORD = np.dtype(
    [("xyz", "<i4", 3), ("intensity", "<u2"), ("returns", "u1"), ("class", "u1"), ("rest", "V4"), ("time", "<f8")]
)
MODEL_TYPE, PROJECTED_SYSTEM, VERTICAL_SYSTEM, VERTICAL_UNIT = 1024, 3072, 4096, 4099


def key_record(keys: dict[int, int]) -> bytes:
    numbers = [1, 1, 0, len(keys), *(n for key, value in sorted(keys.items()) for n in (key, 0, 1, value))]
    content = struct.pack(f"<{len(numbers)}H", *numbers)
    return struct.pack("<H16sHH32s", 0, b"LASF_Projection", 34735, len(content), b"") + content


def write_las(path: Path, points: Any, classes: Any = 2, keys: Optional[dict[int, int]] = None) -> str:
    """`keys` are GeoTIFF keys. In a class, 128 marks the point as withheld."""
    offset = np.floor(points.min(axis=0))
    records = np.zeros(len(points), RECORD)
    records["xyz"], records["class"], records["returns"] = np.round((points - offset) / SCALE), classes, 0b1001
    records["intensity"] = np.arange(len(points)) % 1000
    system = key_record({MODEL_TYPE: 1, **keys}) if keys else b""
    counts = HEADER_SIZE, HEADER_SIZE + len(system), bool(system), 1, RECORD.itemsize, len(points), len(points)
    bounds = np.c_[points.max(axis=0), points.min(axis=0)].ravel()
    header = struct.pack("<4s20xBB68xHIIBHII16x12d", b"LASF", 1, 2, *counts, *[SCALE] * 3, *offset, *bounds)
    path.write_bytes(header + system + records.tobytes())
    return str(path)
