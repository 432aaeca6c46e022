"""An installed plugin runs on its own, and an old ParaView is turned down."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def files_in(prefix):
    return {path.relative_to(prefix) for path in prefix.rglob("*") if path.is_file()}


cmake, source, build, pvpython = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder:
    subprocess.run([cmake, "--install", build, "--prefix", f"{folder}/whole"], check=True)
    # The component is what the Debian package holds.
    subprocess.run([cmake, "--install", build, "--component", "runtime", "--prefix", f"{folder}/first"], check=True)
    whole, packaged = (files_in(Path(folder, name)) for name in ("whole", "first"))
    assert whole == packaged, whole ^ packaged
    compiled = sorted(path.name for path in whole if path.parts[0].startswith("lib"))
    assert compiled == ["SimplexSplines.so", "libvtkSimplexSplinesFilters.so"], compiled

    # Moving the prefix shows that nothing relies on where it was installed.
    prefix = Path(folder, "first").rename(Path(folder, "moved"))
    environment = {
        "PATH": "/usr/bin:/bin",
        "HOME": folder,
        "PV_PLUGIN_PATH": str(next(prefix.rglob("SimplexSplines.so")).parent),
    }
    shutil.copy(Path(__file__).with_name("every_filter.py"), folder)
    loaded = subprocess.run(
        [pvpython, "--no-mpi", "every_filter.py"],
        env=environment,
        cwd=folder,
        check=True,
        stdout=subprocess.PIPE,
        text=True,
    ).stdout
    assert str(prefix) in loaded and f"{build}/" not in loaded

    Path(folder, "plane.xyz").write_text("".join(f"{x} {y} {x + y}\n" for x in range(5) for y in range(5)))
    del environment["PV_PLUGIN_PATH"]
    command = [prefix / "bin/simplex-splines", "plane.xyz", "--cell-size", "2", "--spacing", "0.5"]
    assert b"25 used" in subprocess.check_output(command, env=environment, cwd=folder)

    # ParaView looks for plugins beside its program, so a copy of that in the prefix stands for a prefix of /usr.
    beside = shutil.copy(Path(pvpython).resolve(), prefix / "bin")
    loaded = subprocess.check_output([beside, "--no-mpi", "every_filter.py"], env=environment, cwd=folder, text=True)
    assert str(prefix) in loaded

    Path(folder, "paraview-config.cmake").write_text("set(ParaView_VERSION 5.10.1)\n")
    old = subprocess.run(
        [cmake, "-S", source, "-B", f"{folder}/old", f"-DParaView_DIR={folder}"], capture_output=True, text=True
    )
    assert old.returncode != 0 and "supports ParaView 5.11 and later, but found 5.10.1" in " ".join(old.stderr.split())
