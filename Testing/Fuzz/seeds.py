"""Writes the first inputs of a fuzzer: seeds.py {table,model} FOLDER."""

import struct
import sys
from pathlib import Path
from typing import Iterator

from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

TESTING = Path(__file__).resolve().parents[1]
PREFIX = "SimplexSplines."
TABLES = [
    'Lake\n# note\nid,Lon,Lat,"Depth (m)",name\n,deg,deg,m,\n1,1.5,2e1,-999,"a, ""b""\nc"\n2,NA,3,4,\n3,2,4,5,d\nEND\n',
    "sep=;\r\nline;easting;northing;z;value\r\n1;1.234,5;2,5;#N/A;1\r\n2;3;4;5;-9999\r\n;;;;\r\n",
    "# x y z\n> a\n1 2 3\n4 5 6 # note\nNaN NaN NaN\n7 8 1.0D+3\n>\n1\t2\t3\n",
    "ncols 2\nnrows 2\nxllcorner 0\nyllcenter 5\ncellsize 0,5\nNODATA_value -1\n1 2\n-1 4\n",
    "x\ty\tHöhe\n1\t2\t\n−3\t4\t5\n",
]


def tables() -> Iterator[bytes]:
    for text in TABLES:
        for encoding in "utf-8", "utf-16", "cp1252":
            yield b"\0" + text.encode(encoding, errors="replace")


def models() -> Iterator[bytes]:
    """The stored models. An array is the length of its name, its type, width and bytes, then name and content."""
    for path in sorted(TESTING.glob("Filters/fixtures/*.vtu")):
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(path))
        reader.Update()
        fields, packed = reader.GetOutput().GetFieldData(), b""
        for array in map(fields.GetAbstractArray, range(fields.GetNumberOfArrays())):
            if not array.GetName().startswith(PREFIX) or array.GetName().endswith("Checksum"):
                continue
            name = array.GetName()[len(PREFIX) :].encode()
            kind = {"double": "d", "string": "s"}.get(array.GetDataTypeAsString(), "i")
            content = array.GetValue(0).encode() if kind == "s" else vtk_to_numpy(array).astype(kind).tobytes()
            packed += struct.pack("4H", len(name), ord(kind), array.GetNumberOfComponents(), len(content))
            packed += name + content
        yield packed


if __name__ == "__main__":
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate({"table": tables, "model": models}[sys.argv[1]]()):
        (folder / f"seed-{number}").write_bytes(seed)
