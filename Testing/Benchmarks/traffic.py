"""What a fit on three local ranks sends and holds. Open MPI counts the bytes. The ranks run this file too."""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarking import cloud, memory, print_header, print_row, random_points
from fields import franke
from paraview import simple
from results import figure
from vtkmodules.vtkParallelCore import vtkMultiProcessController

RANKS = 3
# Shared memory and loopback only.
MPIEXEC = "mpiexec --allow-run-as-root --oversubscribe --bind-to none --mca btl self,vader --mca oob_tcp_if_include lo"
COUNTING = "--mca mpi_yield_when_idle 1 --mca pml_monitoring_enable 1 --mca pml_monitoring_enable_output 3"


def fit_own_share(total: int, folder: Path) -> None:
    rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
    points = random_points(total // RANKS, 2, seed=rank)
    data = cloud(points, franke(points))
    del points
    before = memory(from_now=True)
    count = figure(simple.SimplexSplineFit(Input=data), "NumberOfCoefficients")
    (folder / f"{rank}.txt").write_text(f"{memory() - before} {count:.0f}")


def measure(total: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        options = [*f"{MPIEXEC} {COUNTING} -n {RANKS}".split(), "--mca", "pml_monitoring_filename", f"{folder}/sent"]
        subprocess.run([*options, "pvbatch", "--symmetric", __file__, str(total), folder], check=True)
        reports = [[int(word) for word in path.read_text().split()] for path in Path(folder).glob("*.txt")]
        sent = [
            sum(int(line.split()[3]) for line in path.read_text().splitlines() if line.startswith("E\t"))
            for path in Path(folder).glob("sent*")
        ]
    held, coefficients = max(reports)
    print_row(f"{total:,}", f"{coefficients:,}", round(max(sent) / 1e6), round(sum(sent) / 1e6), round(held / 1e6))


if len(sys.argv) > 1:
    fit_own_share(int(sys.argv[1]), Path(sys.argv[2]))
else:
    print_header("points", "coefficients", "most MB sent by a rank", "by all", "most MB held beyond the input")
    for size in 1_500_000, 6_000_000:
        measure(size)
