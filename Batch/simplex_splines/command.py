"""Runs the job in a process of its own, so that not even a crash leaves half of an output behind."""

import argparse
import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Iterator, Optional

from . import AUXILIARIES, REPORT, Failure
from .lifetime import ending_with_parent
from .options import parse

INTERRUPTS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
# The job leaves this empty file once it has given the reason for a failure. Open MPI 5 would add a message of its own
# to an exit status.
REPORTED = "reported"
# Unless the user has set them, Open MPI is told to start the ranks wherever the command could run alone, to let each
# use threads, and to add no words to a crash. Version 5 reads the names that start with PRTE.
OPEN_MPI_DEFAULTS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_orte_execute_quiet": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "PRTE_MCA_hwloc_default_binding_policy": "none",
}


@dataclass
class Installation:
    version: str
    pvbatch: str
    mpiexec: str  # empty if ParaView has no MPI
    plugin: Path


def check_destination(options: argparse.Namespace) -> None:
    present = [options.output / name for name in options.outputs if os.path.lexists(options.output / name)]
    named = [*options.files, options.like, *options.covariates.values(), *options.fit.values()]
    inputs = [Path(path).resolve() for path in named if isinstance(path, (str, Path))]
    for path in present:
        if path.resolve() in inputs or path.is_dir():
            raise Failure(f"{path} is an input or a folder, and would be replaced. Choose another --output.")
    if present and not options.overwrite:
        raise Failure(f"{present[0]} exists. Choose another --output, or add --overwrite.")


@contextlib.contextmanager
def staging_in(folder: Path) -> Iterator[Path]:
    """A hidden folder on the same file system. Folders made for it go again if they stay empty."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".simplex-splines-", dir=folder) as staging:
            yield Path(staging)
    finally:
        for path in made:
            with contextlib.suppress(OSError):
                path.rmdir()


def run_job(installation: Installation, staging: Path, ranks: int) -> int:
    environment = dict(PYTHONDONTWRITEBYTECODE="1")
    for name, first in ("PV_PLUGIN_PATH", installation.plugin), ("PYTHONPATH", Path(__file__).resolve().parents[1]):
        environment[name] = os.pathsep.join(filter(None, [str(first), os.environ.get(name)]))
    # On its command line, pvbatch would take some of the options for its own.
    environment["SIMPLEX_SPLINES_JOB"] = json.dumps({"arguments": sys.argv[1:], "folder": str(staging)})
    launcher = [installation.pvbatch, "--no-mpi"]
    if ranks > 1:
        if not os.access(installation.mpiexec, os.X_OK):
            raise Failure("--ranks needs mpiexec, and a ParaView that was built with MPI.")
        # Ranks on other machines do not inherit the environment.
        settings = [f"{name}={value}" for name, value in environment.items()]
        launcher = [installation.mpiexec, "-n", str(ranks), "env", *settings, installation.pvbatch]
    command = [*launcher, "--disable-registry", "-m", "simplex_splines.start"]
    environment = {**OPEN_MPI_DEFAULTS, **os.environ, **environment}
    # If mpiexec were killed, it could not end its ranks.
    last_signal = signal.SIGTERM if ranks > 1 else signal.SIGKILL
    with subprocess.Popen(
        command,
        env=environment,
        stdin=subprocess.DEVNULL,
        # It must not get the terminal's Ctrl-C, to which ParaView answers with a stack trace.
        start_new_session=True,
        preexec_fn=ending_with_parent(last_signal),
    ) as job:
        try:
            return job.wait()
        finally:
            job.send_signal(last_signal)


def publish(staging: Path, folder: Path, outputs: list[str]) -> None:
    for number in INTERRUPTS:
        signal.signal(number, signal.SIG_IGN)
    # The report goes first and comes last, so that it stands only beside a complete set.
    (folder / REPORT).unlink(missing_ok=True)
    for name in *AUXILIARIES, *outputs:
        if (staging / name).exists():
            os.replace(staging / name, folder / name)
        else:
            (folder / name).unlink(missing_ok=True)


def leave(number: int, frame: Optional[FrameType]) -> None:
    sys.exit(128 + number)


def main(installation: Installation) -> int:
    options = parse(sys.argv[1:], installation.version)
    for number in INTERRUPTS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, leave)
    try:
        check_destination(options)
        with staging_in(options.output) as staging:
            status = run_job(installation, staging, options.ranks)
            if (staging / REPORTED).exists():
                return 1
            if status != 0 or not (staging / REPORT).exists():
                cause = f"signal {-status}; did memory run out?" if status < 0 else f"status {status}."
                raise Failure(f"Nothing was written: pvbatch ended with {cause}")
            publish(staging, options.output, options.outputs)
    except (Failure, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    if not options.quiet:
        sys.stdout.buffer.write((options.output / REPORT).read_bytes())
        written = ", ".join(name for name in options.outputs if (options.output / name).exists())
        print(f"Wrote {written} to {options.output}", file=sys.stderr)
    return 0
