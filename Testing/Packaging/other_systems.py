"""./run with a ParaView of the user's own, and without apt. Scripts that log their calls stand in for the tools."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
BASIC_TOOLS = "bash cksum cut dirname env find grep mkdir nproc touch".split()


class OtherSystemsTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        shutil.copytree(REPOSITORY / "cmake/packages", self.folder / "cmake/packages")
        shutil.copy(REPOSITORY / "run", self.folder)
        self.log = self.create("log")
        self.tools = self.folder / "tools"
        self.tools.mkdir()
        for name in BASIC_TOOLS:
            (self.tools / name).symlink_to(shutil.which(name))

    def create(self, name, text=""):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def stand_in(self, name, action=""):
        self.create(name, f'#!/bin/sh\necho "{name} $*" >>"{self.log}"\n{action}\n').chmod(0o755)

    def add_empty_debian(self):
        for name in "apt-get", "apt-cache", "dpkg-query", "paraview", "pvpython", "ctest":
            self.stand_in(f"tools/{name}")
        self.stand_in("tools/sudo", 'exec "$@"')
        self.stand_in("tools/cmake", '[ "$1" != --build ] || { mkdir -p "$2/lib"; touch "$2/lib/SimplexSplines.so"; }')

    def add_own_paraview(self, config="lib64/cmake/paraview-6.1", python=""):
        self.stand_in("my paraview/bin/paraview")
        self.stand_in("my paraview/bin/pvpython", python)
        return self.create(f"my paraview/{config}/paraview-config.cmake").parent

    def run_script(self, *arguments, status=0, **variables):
        self.log.write_text("")
        environment = dict(PATH=str(self.tools), **variables)
        result = subprocess.run(["./run", *arguments], cwd=self.folder, env=environment, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr

    def calls(self, program):
        return "\n".join(line for line in self.log.read_text().splitlines() if line.startswith(program))

    def test_debians_paraview_is_the_default(self):
        self.add_empty_debian()
        self.run_script("gui")
        self.assertIn(" paraview-dev ", self.calls("tools/apt-get install"))
        self.assertTrue(self.calls("tools/paraview"))

    def test_an_own_paraview_replaces_debians(self):
        self.add_empty_debian()
        self.stand_in("tools/xvfb-run")
        package = self.add_own_paraview()
        self.create("Examples/a.py")
        self.assertIn("no example 'b'. There are: a\n", self.run_script("demo", "b", status=2))
        for command, call in [
            ("gui", "my paraview/bin/paraview a"),
            ("python", "my paraview/bin/pvpython --no-mpi a"),
            ("demo", f"my paraview/bin/pvpython --no-mpi {self.folder}/Examples/a.py"),
            ("test", f"tools/ctest --test-dir {self.folder}/build/paraview-"),
        ]:
            self.run_script(command, "a", SIMPLEX_SPLINES_PARAVIEW="my paraview", DISPLAY=":0")
            self.assertTrue(self.calls(call), command)
            self.assertIn(f"-DParaView_DIR={package}", self.calls("tools/cmake"))
            self.assertIn("libcgal-dev", self.calls("tools/apt-get install"))
            self.assertNotRegex(self.calls("tools/apt-get"), "paraview|qt|mpi|python3-")
            self.assertEqual(self.calls("tools/p"), "")
        self.assertIn("for Debian's ParaView", self.run_script("package", status=2, SIMPLEX_SPLINES_PARAVIEW=package))

    def test_the_modules_that_an_own_paraview_lacks_are_named(self):
        self.add_empty_debian()
        self.add_own_paraview(config=".", python='case "$*" in *numpy* | *matplotlib*) exit 1; esac')
        message = self.run_script("fit", status=1, SIMPLEX_SPLINES_PARAVIEW="my paraview")
        self.assertRegex(message, r"missing:\n - NumPy.*\n - Matplotlib.*\nCMAKE")

    def test_a_paraview_without_development_files_is_refused(self):
        self.stand_in("binaries/bin/paraview")
        self.assertIn("has no paraview-config", self.run_script("gui", status=1, SIMPLEX_SPLINES_PARAVIEW="binaries"))

    def test_without_apt_all_that_is_missing_is_named_at_once(self):
        # The real libraries cannot be hidden, so the list gets one that no system has.
        with open(self.folder / "cmake/packages/elsewhere.txt", "a") as table:
            table.write("build | file | include/rare.h lib*/rare.h | A rare library\n")
        message = self.run_script("test", status=1)
        for name in "CMake", "Ninja", "a C++17 compiler", "ParaView's pvpython", "SciPy", "Xvfb", "A rare library":
            self.assertIn(f" - {name}", message)
        self.assertNotIn("GMT", message)

        self.stand_in("tools/ninja-build")
        self.create("libraries/lib64/rare.h")
        message = self.run_script("build", status=1, CMAKE_PREFIX_PATH=self.folder / "libraries")
        self.assertIn(" - CMake", message)
        self.assertNotRegex(message, "Ninja|rare|SciPy")


if __name__ == "__main__":
    unittest.main()
