"""A large survey on two MPI ranks, by the batch command and by a pvbatch script. See docs/guides/large-job.md.

./run demo large_job
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
from paraview import simple
from support import output_folder
from support.gis_files import read_raster
from support.trenches import draw_relief, write_soundings

SCRIPT = Path(__file__).resolve().parent / "support" / "large_job_ranks.py"
# These let Open MPI start two ranks as root, and on a single core. Version 5 reads the name that starts with PRTE.
OPEN_MPI_DEFAULTS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}

for program in "simplex-splines", "mpiexec", "pvbatch":
    if not shutil.which(program):
        print(f"{program} is not on the PATH.")
        sys.exit(77)

os.chdir(output_folder())
withheld = write_soundings("soundings.csv")

command = "simplex-splines soundings.csv -o pacific --crs EPSG:4326 --spacing 0.05 --ranks 2"
subprocess.run([*command.split(), "--overwrite"], check=True)
launch = ["mpiexec", "-n", "2", "--bind-to", "none", "pvbatch", str(SCRIPT)]
subprocess.run(launch, env={**OPEN_MPI_DEFAULTS, **os.environ}, stdin=subprocess.DEVNULL, check=True)

# The model of two ranks opens in this single process.
np.savetxt("withheld.csv", withheld, delimiter=",", header="longitude,latitude,truth", comments="")
places = simple.SurveyTableReader(FileName="withheld.csv", ZColumn="None")
predicted = simple.EvaluateSpline(Input=simple.OpenDataFile("model.pvtu"), Locations=places, Outside="Nearest")
arrays = simple.servermanager.Fetch(predicted).GetPointData()
errors = np.array(arrays.GetArray("elevation")) - withheld[:, 2]
coverage = np.mean(np.abs(errors) < 1.96 * np.array(arrays.GetArray("StandardError")))
print(f"True error at {len(errors)} withheld nodes: {np.sqrt(np.mean(errors**2)):.1f} m RMS")
print(f"The 95% intervals hold {coverage:.1%} of them")

draw_relief(read_raster("elevation.tif"), read_raster("error.tif"), "large_job.png")
