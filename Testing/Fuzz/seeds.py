"""Writes the first inputs of a fuzzer: seeds.py {table,drillhole,surface,las,model} FOLDER."""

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
DRILLHOLES = [
    "BHID,X,Y,Z,EOH,Az,Dip\n007,1,2,3,9e4,10,-60\nB,4,5,6,,,\nB,4,5,7,,,\n\f"
    "BHID,AT,AZ,DIP\n007,5,20,-55\n007,2e4,200,55\nb,0,,-90\nC,0,0,0\n\f"
    "BHID,FROM,TO,Sample,Au,Rock,Zone\n007,0,15000,01,<0.01,ore,1\n"
    "007,9000,4e4,02,2,,2\nB,3,1,03,NS,a,\nB,1,2,,-999,,\n",
    "Well;Lon;Lat;Elev (ft)\nA;1,5;2;3\n\fWell;MD (m);Incl;Azim\nA;0;0;0\nA;10;5,5;30\n\fWell;Depth;Por\nA;4;0,2\n",
    "A 1 2 3\n\fA 0 10 60\n\fA 0 1 >5\nA 1 2 -1\n",
]
OBJ = (
    "v 0 0 0\nv 1 0 0\nv 0 1,5 0 1\nvn 0 0 1\nf 1/1/1 2//1 \\\n3 3\n"
    "o Störung\ng a b\nv 1 1 1\nf -1 -2 -3 1 # c\nl 1 2\n"
)
TSURF = (
    'GOCAD TSurf 1\nHEADER {\nname: a\n}\nAXIS_UNIT "m" "m" "ft"\nZPOSITIVE Depth\nPROPERTIES p "q r"\nESIZES 1 2\n'
    "NO_DATA_VALUES -9 -9\nTFACE\nPVRTX 1 0 0 0 1 2 -9\nVRTX 5 1 0 0\nPATOM 6 1 3 3 3\nTRGL 1 5 6\nEND\n"
    "GOCAD PLine\nEND\nGOCAD TSurf\nHDR name:b\nVRTX 1 0 0 0\nVRTX 2 0 1 0\nTFACE\nATOM 3 2\nTRGL 1 2 3\nEND\n"
)
LAS_RECORD_SIZES = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67]


def tables() -> Iterator[bytes]:
    for text in TABLES:
        for encoding in "utf-8", "utf-16", "cp1252":
            yield b"\0" + text.encode(encoding, errors="replace")


def drillholes() -> Iterator[bytes]:
    for text in DRILLHOLES:
        for options in 0, 1, 8:
            yield bytes([options]) + text.encode()


def surfaces() -> Iterator[bytes]:
    for options, text in enumerate([OBJ, TSURF] * 2):
        yield bytes([options]) + text.encode()


def las_record(user: bytes, number: int, payload: bytes, length_type: str = "H") -> bytes:
    return struct.pack(f"<2x16sH{length_type}32x", user, number, len(payload)) + payload


def las_file(minor: int, point_format: int, length: int, records: list[bytes], points: bytes) -> bytes:
    """The header counts three points. LAS 1.4 gets its coordinate system in an extended record."""
    size = {3: 235, 4: 375}.get(minor, 227)
    start = size + sum(map(len, records))
    header = struct.pack("<4s20x2B68xH2IBHI20x", b"LASF", 1, minor, size, start, len(records), point_format, length, 3)
    header += struct.pack("<12d", *[0.01] * 3, *[100] * 3, *[101, 100] * 3)
    header += struct.pack("<2QIQ120x", 0, start + len(points), 1, 3)
    extended = las_record(b"LASF_Projection", 2112, b'LOCAL_CS["a"]\0', "Q") if minor == 4 else b""
    return header[:size] + b"".join(records) + points + extended


def point_clouds() -> Iterator[bytes]:
    """Each point format with two bytes of an extra attribute, and the chunks of LAZ without real compression."""
    descriptor = struct.pack("<2x2B32s4xq64xd16xd48x", 4, 25, "Höhe".encode(), -1, 0.5, 10)
    records = [las_record(b"LASF_Spec", 4, descriptor), las_record(b"LASF_Projection", 34735, bytes(8))]
    for point_format, size in enumerate(LAS_RECORD_SIZES):
        points = b"".join(struct.pack("<3i3x2B", n, n, n, n, n).ljust(size + 2, b"\1") for n in (1, 2, 7))
        yield b"\0" + las_file(min(point_format, 4), point_format, size + 2, records, points)
    for point_format, compressor, item in (0, 2, 6), (6, 3, 10):
        size = LAS_RECORD_SIZES[point_format]
        record = las_record(b"laszip encoded", 22204, struct.pack("<H10xI16x4H", compressor, 50000, 1, item, size, 2))
        chunk = bytes(size) + struct.pack("<10I4x", 3, 4, *[0] * 8)
        table_start = 375 + len(record) + 8 + len(chunk)
        points = struct.pack("<Q", table_start) + chunk + struct.pack("<2I", 0, 1)
        yield b"\0" + las_file(4, 128 + point_format, size, [record], points)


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
    makers = dict(table=tables, drillhole=drillholes, surface=surfaces, las=point_clouds, model=models)
    for number, seed in enumerate(makers[sys.argv[1]]()):
        (folder / f"seed-{number}").write_bytes(seed)
