"""What a fit of rough ground takes, sends and holds on local ranks of one thread each.

Open MPI counts the bytes. The ranks run this file too.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from benchmarking import cloud, memory, print_header, print_row, random_points, timed
from fields import ripples
from paraview import simple
from vtkmodules.vtkParallelCore import vtkMultiProcessController

TOTALS = 4_000_000, 16_000_000
MPIEXEC = str(Path(__file__).resolve().parents[1] / "Shared/local-mpi"), "mpiexec"
# Open MPI counts in a layer of its own, which has to be allowed beside the one that sends.
COUNTING = "--mca pml ob1,monitoring --mca pml_monitoring_enable 1 --mca pml_monitoring_enable_output 3"


def fit_own_share(folder: Path, total: int) -> None:
    controller = vtkMultiProcessController.GetGlobalController()
    rank, cores = controller.GetLocalProcessId(), sorted(os.sched_getaffinity(0))
    os.sched_setaffinity(0, [cores[rank % len(cores)]])
    points = random_points(total // controller.GetNumberOfProcesses(), 2, seed=rank)
    values = np.concatenate([ripples(part[:, :2], 3 / total**0.5) for part in np.array_split(points, 1000)])
    fit = simple.SimplexSplineFit(Input=cloud(points, values))
    del points, values
    controller.Barrier()
    before = memory(from_now=True)
    (folder / f"{rank}.txt").write_text(f"{timed(fit)} {memory() - before}")


def measure(ranks: int, total: int) -> list[float]:
    """Seconds, bytes held and bytes sent, each on the rank that has the most."""
    with tempfile.TemporaryDirectory() as folder:
        options = [*MPIEXEC, *f"{COUNTING} -n {ranks}".split(), "--mca", "pml_monitoring_filename", f"{folder}/sent"]
        command = [*options, "pvbatch", "--symmetric", __file__, folder, str(total)]
        subprocess.run(command, check=True, stderr=subprocess.DEVNULL)
        reports = [[float(word) for word in path.read_text().split()] for path in Path(folder).glob("*.txt")]
        sent = [
            sum(int(line.split()[3]) for line in path.read_text().splitlines() if line.startswith("E\t"))
            for path in Path(folder).glob("sent*")
        ]
    return [*(max(column) for column in zip(*reports)), max(sent, default=0)]


def main() -> None:
    print_header("points", "ranks", "seconds", "faster by", "MB held by a rank", "share", "MB sent by a rank")
    for total in TOTALS:
        results = {ranks: measure(ranks, total) for ranks in (1, 2)}
        for ranks, (seconds, held, sent) in results.items():
            speed, share = f"{results[1][0] / seconds:.2f}x", f"{held / results[1][1]:.0%}"
            print_row(f"{total:,}", ranks, f"{seconds:.1f}", speed, round(held / 1e6), share, round(sent / 1e6))


if len(sys.argv) > 1:
    fit_own_share(Path(sys.argv[1]), int(sys.argv[2]))
else:
    main()
