"""The fitted surfaces, and the IGES files as Open CASCADE reads them, lie on the true helmet."""

import gmsh
import numpy as np
from running import run_example

job = run_example("scan_to_cad")
fit, figure = job["fit"], job["figure"]
assert figure(fit, "ToleranceMet") == 1 and figure(fit, "NumberOfHoles") == 1
assert figure(fit, "NumberOfCoefficients") < 3700
for name, distances in job["distances"].items():
    assert np.sqrt(np.mean(distances**2)) < 0.022 and distances.max() < 0.18, name

gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
areas = {}
for name in "helmet.igs", "helmet_filled.igs":
    gmsh.clear()
    ((_, face),) = gmsh.model.occ.importShapes(name)
    gmsh.model.occ.synchronize()
    areas[name] = gmsh.model.occ.getMass(2, face)
    # The middle of the parameters' square lies within the outline, and takes in the hole.
    low, high = map(np.array, gmsh.model.getParametrizationBounds(2, face))
    parameters = low + (high - low) * np.random.default_rng(1).uniform(0.2, 0.8, (2000, 2))
    distances = job["true_distance"](np.reshape(gmsh.model.getValue(2, face, parameters.ravel()), (-1, 3)))
    assert distances.max() < 0.12, name
gmsh.finalize()

# Only the trimmed surface lacks the area that the scan lacks.
scanned = job["simple"].IntegrateVariables(Input=job["scan"]).CellData["Area"].GetRange()[0]
assert abs(areas["helmet.igs"] / scanned - 1) < 0.002, (areas, scanned)
assert 0.008 < areas["helmet_filled.igs"] / scanned - 1 < 0.014, (areas, scanned)
