"""The batch command on the soundings of the demo: grids, contours, a report and a map from one line.

./run demo batch_map
"""

import os
import shutil
import subprocess
from pathlib import Path

from support import output_folder
from support.salish import write_soundings

os.chdir(output_folder())
write_soundings(Path("soundings.csv"))
subprocess.run(["simplex-splines", "soundings.csv", "--output", "batch_map"], check=True)
shutil.copy("batch_map/map.png", "batch_map.png")
