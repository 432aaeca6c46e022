"""What a fit of rough ground takes, sends and holds on local ranks of one thread each.

Open MPI counts the bytes. The ranks run this file too.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarking import cloud, memory, print_header, print_row, random_points, timed
from fields import ripples
from paraview import simple
from results import figure
from vtkmodules.vtkParallelCore import vtkMultiProcessController

TOTAL = 4_000_000
# Shared memory and loopback only.
MPIEXEC = "mpiexec --allow-run-as-root --oversubscribe --bind-to none --mca btl self,vader --mca oob_tcp_if_include lo"
COUNTING = "--mca mpi_yield_when_idle 1 --mca pml_monitoring_enable 1 --mca pml_monitoring_enable_output 3"


def fit_own_share(folder: Path) -> None:
    controller = vtkMultiProcessController.GetGlobalController()
    rank, cores = controller.GetLocalProcessId(), sorted(os.sched_getaffinity(0))
    os.sched_setaffinity(0, [cores[rank % len(cores)]])
    points = random_points(TOTAL // controller.GetNumberOfProcesses(), 2, seed=rank)
    fit = simple.SimplexSplineFit(Input=cloud(points, ripples(points[:, :2], 3 / TOTAL**0.5)))
    del points
    controller.Barrier()
    before = memory(from_now=True)
    (folder / f"{rank}.txt").write_text(f"{timed(fit)} {memory() - before} {figure(fit, 'NumberOfCoefficients')}")


def measure(ranks: int) -> list[float]:
    """Seconds, bytes held, coefficients and bytes sent, each on the rank that has the most."""
    with tempfile.TemporaryDirectory() as folder:
        options = [*f"{MPIEXEC} {COUNTING} -n {ranks}".split(), "--mca", "pml_monitoring_filename", f"{folder}/sent"]
        subprocess.run([*options, "pvbatch", "--symmetric", __file__, folder], check=True, stderr=subprocess.DEVNULL)
        reports = [[float(word) for word in path.read_text().split()] for path in Path(folder).glob("*.txt")]
        sent = [
            sum(int(line.split()[3]) for line in path.read_text().splitlines() if line.startswith("E\t"))
            for path in Path(folder).glob("sent*")
        ]
    return [*map(max, zip(*reports)), max(sent, default=0)]


def main() -> None:
    print_header("ranks", "coefficients", "seconds", "faster by", "MB held by a rank", "share", "MB sent by a rank")
    results = {ranks: measure(ranks) for ranks in (1, 2)}
    for ranks, (seconds, held, count, sent) in results.items():
        speed, share = f"{results[1][0] / seconds:.2f}x", f"{held / results[1][1]:.0%}"
        print_row(ranks, f"{count:,.0f}", f"{seconds:.1f}", speed, round(held / 1e6), share, round(sent / 1e6))


if len(sys.argv) > 1:
    fit_own_share(Path(sys.argv[1]))
else:
    main()
