"""Domain, fit and isosurface of random points in a cube with the defaults, beside ParaView's Delaunay 3D alone."""

from benchmarking import cloud, error_at, print_header, print_row, random_points, timed
from fields import three_blobs
from paraview import simple
from results import figure

places = 0.05 + 0.9 * random_points(20_000, 3, seed=2)
print_header("points", "seconds", "coefficients", "RMSE", "Delaunay 3D", "faster by")
for count in 100_000, 1_000_000:
    points = random_points(count, 3)
    data = cloud(points, three_blobs(points))
    fit = simple.SimplexSplineFit(Input=data)
    seconds = timed(simple.MarchingSimplices(Input=fit, Isovalues=[0.5]))
    peer = timed(simple.Delaunay3D(Input=data)) if count == 100_000 else None
    print_row(
        f"{count:,}",
        f"{seconds:.1f}",
        f"{figure(fit, 'NumberOfCoefficients'):,.0f}",
        f"{error_at(fit, cloud(places, three_blobs(places))):.1e}",
        *((f"{peer:.1f}", f"{peer / seconds:.1f}x") if peer else ("not run", "")),
    )
