"""Runs the command of the build tree as a user would."""

import os
import subprocess
from pathlib import Path

from gisfiles import FileTest
from harness import REPOSITORY

PLUGIN = Path(os.environ["PV_PLUGIN_PATH"].split(os.pathsep)[0])
COMMAND = next(path for path in (parent / "bin/simplex-splines" for parent in PLUGIN.parents) if path.exists())
# Of the tests' settings for MPI, the command gets only those that keep it on this machine.
LOCAL_MPI = "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo"
BARE = {"PATH": "/usr/bin:/bin", "HOME": os.environ.get("HOME", "/")}
ONLY_LOCAL_MPI = "env", "-i", *map("=".join, BARE.items()), *LOCAL_MPI
ON_TWO_RANKS = REPOSITORY / "Testing/Shared/local-mpi", *ONLY_LOCAL_MPI, COMMAND, "--ranks", "2"


class CommandTest(FileTest):
    def start(self, *arguments, **details):
        pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")
        return subprocess.Popen([COMMAND, *arguments], cwd=self.folder, env=BARE, **pipes, **details)

    def run_command(self, *arguments, status=0, **details):
        with self.start(*arguments, **details) as process:
            printed, messages = process.communicate()
        self.assertEqual(process.returncode, status, messages)
        return printed, messages
