"""Where DrillholeReader puts samples and traces, and how it fits into ParaView."""

import unittest

import numpy as np
from drilling import COLLARS, INTERVALS, SAMPLES, SURVEY, DrillTest, strings
from fields import DATA
from gisfiles import code_of, system, texts, transform
from harness import evaluate, measure, point_array, positions, shared_table
from paraview import servermanager, simple
from results import figure, output
from scipy.spatial import cKDTree

BABBITT = DATA.parent / "files" / "babbitt"


def table(header, rows):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def direction(azimuth, plunge):
    azimuth, plunge = np.radians(azimuth), np.radians(plunge)
    return np.stack([np.cos(plunge) * np.sin(azimuth), np.cos(plunge) * np.cos(azimuth), -np.sin(plunge)], -1)


class DesurveyingTest(DrillTest):
    def test_straight_holes_in_each_convention_of_dip(self):
        for dips, convention in ((-30, -90), "Negative"), ((30, 90), "Positive"):
            reader = self.read(survey=f"BHID,AT,AZ,DIP\nA,0,90,{dips[0]}\nB,0,,{dips[1]}\n")
            np.testing.assert_allclose(positions(output(reader)), SAMPLES, rtol=1e-15)
            self.assertIn(f"{convention} 'DIP' is taken to point down", texts(reader, "Notes")[0])
        wells = self.read(survey="Well,MD,Incl,Azim\nA,0,60,90\nB,0,0,0\nB,50,0,0\n", DipConvention="From Vertical")
        np.testing.assert_allclose(positions(output(wells)), SAMPLES, rtol=1e-15)
        rising = self.read(DipConvention="Positive Down")
        np.testing.assert_allclose(positions(output(rising))[:, 2], [51, 53, 71])

    def test_a_doubtful_convention_is_a_warning(self):
        wells = self.read(survey="Well,MD,Incl,Azim\nA,0,0,0\nB,0,0,0\n")
        self.assert_said("'Incl' is taken to be measured from the vertical")
        np.testing.assert_array_equal(positions(output(wells))[:, 2], [48, 44, 49])
        fan = self.read(COLLARS + "C,0,0,0\n", SURVEY + "C,0,0,30\n", INTERVALS + "C,0,4,1\n")
        self.assert_said("Negative 'DIP' is taken to point down, but both signs occur.* Hole 'C'")
        self.assertAlmostEqual(positions(output(fan))[3, 2], 1)

    def test_a_hole_that_reads_as_a_comment_is_a_warning(self):
        reader = self.read(COLLARS + "#12,0,0,0\n# 3 holes\n", intervals=INTERVALS + "#12,0,4,1\n#12,4,8,1\n")
        self.assert_said("read as comments, 1 in all", "read as comments, 2 in all")
        np.testing.assert_allclose(positions(output(reader)), SAMPLES, rtol=1e-15)

    def test_a_circle_in_a_tilted_plane(self):
        radius, collar = 400, np.array([512345.678, 7012345.678, 300])
        start = direction(40, 70)
        inward = np.cross(start, direction(170, 10))
        inward /= np.linalg.norm(inward)

        def course(depth):
            """The circle down to 500, and its tangent from there."""
            angle = np.minimum(depth, 500)[:, None] / radius
            tangent = np.cos(angle) * start + np.sin(angle) * inward
            arc = radius * (np.sin(angle) * start + (1 - np.cos(angle)) * inward)
            return collar + arc + np.maximum(depth - 500, 0)[:, None] * tangent, tangent

        depths = np.array([310, 0, 500, 35, 36.0])
        east, north, up = course(depths)[1].T
        stations = zip("AAAAA", depths, np.degrees(np.arctan2(east, north)), np.degrees(np.arcsin(up)))
        reader = self.read(
            table("Hole,X,Y,Z", [["A", *collar]]),
            table("Hole,Depth,Azimuth,Dip", stations),
            table("Hole,From,To,Au", [["A", top, top + 7, 1] for top in range(0, 700, 7)]),
        )
        np.testing.assert_allclose(positions(output(reader)), course(np.arange(3.5, 700, 7))[0], rtol=0, atol=2e-9)
        traces = output(reader, 1)
        np.testing.assert_allclose(positions(traces), course(point_array(traces, "Depth"))[0], rtol=0, atol=2e-9)
        self.assertAlmostEqual(measure(traces, "Length"), 700, delta=0.007)
        self.assertRegex(texts(reader, "Notes")[1], r"beyond the last station.*'A' \(from 500 to 700\)")

    def test_directions_and_depths_from_the_collar_table(self):
        collars = "HoleID,East,North,RL,Max_Depth,Azimuth,Dip\nA,100,200,50,20,90,-30\nB,300,200,60,15,0,-90\n"
        reader = self.read(collars, None)
        np.testing.assert_allclose(positions(output(reader)), SAMPLES, rtol=1e-15)
        self.assertEqual(point_array(output(reader, 1), "Depth").tolist(), [0, 20, 0, 15])
        self.assertEqual(strings(output(reader, 1).GetCellData(), "Hole"), ["A", "B"])
        reader = self.read(collars, "BHID,AT,AZ,DIP\nA,20,90,-60\n")
        self.assert_said("without a survey are taken to be straight, in the collar table's direction. Hole 'B'")
        radius, change = 20 / np.radians(30), np.sin(np.radians(60)) - 0.5
        np.testing.assert_allclose(positions(output(reader, 1))[-3], [100 + radius * change, 200, 50 - radius * change])

    def test_collars_alone_give_traces(self):
        reader = self.read("Hole,X,Y,Z,EOH\nA,1,2,30,10\nB,4,5,6,\n", None, None)
        self.assert_said("SurveyFileName is not set.* vertical. 2 holes: 'A', 'B'", "IntervalFileName is not set")
        self.assertEqual(output(reader).GetNumberOfPoints(), 0)
        self.assertEqual(positions(output(reader, 1)).tolist(), [[1, 2, 30], [1, 2, 20], [4, 5, 6]])

    def test_depths_in_feet_under_collars_in_metres(self):
        tables = dict(collars=COLLARS.replace("X", "X (m)"), intervals=INTERVALS.replace("FROM", "From_ft"))
        self.read(**tables)
        self.assert_said("Set DepthScale to 0.3048")
        self.assertAlmostEqual(positions(output(self.read(**tables, DepthScale=0.3048)))[2, 2], 60 - 11 * 0.3048)


class SystemTest(DrillTest):
    def test_both_ports_have_the_system_and_are_transformed(self):
        collars = "BHID,X,Y,Z\nA,500100,6000200,50\nB,500300,6000200,60\n"
        plain = self.read(collars, CRS="EPSG:25832")
        (self.folder / "collar.prj").write_text(system(25832).ExportToWkt())
        moved = self.read(collars, TargetCRS="EPSG:25833")
        for port in 0, 1:
            self.assertEqual((code_of(plain, port), code_of(moved, port)), (25832, 25833))
            expected = transform(positions(output(plain, port))[:, :2], 25832, 25833)
            np.testing.assert_allclose(positions(output(moved, port))[:, :2], expected, rtol=0, atol=1e-6)
        self.assertEqual(output(moved).GetPointData().GetScalars().GetName(), "AU")

    def test_collars_in_degrees(self):
        # On its central meridian, UTM's grid points north and has a scale of 0.9996.
        tables = "Hole,Lon,Lat,Elev\nA,9,55,0\n", "Hole,At,Az,Dip\nA,0,30,-60\n", "Hole,From,To,Au\nA,390,410,1\n"
        self.read(*tables)
        self.assertRegex(self.take_messages()[0], "longitude and latitude.* Set CRS")
        found = positions(output(self.read(*tables, CRS="EPSG:4326", TargetCRS="EPSG:32632")))[0]
        expected = np.r_[transform([[9, 55]], 4326, 32632)[0], 0] + 400 * direction(30, 60) * [0.9996, 0.9996, 1]
        np.testing.assert_allclose(found, expected, rtol=0, atol=0.004)


class PipelineTest(DrillTest):
    def test_a_fit_takes_the_assay_and_holds_out_holes(self):
        plan = self.rng.random((16, 2)) * 100
        rows = [
            [f"{hole:03}", 900 + top, top, top + 10, 10, 95, 3, 1 + x / 50 + (top + 5) / 100]
            for hole, (x, _) in enumerate(plan)
            for top in range(0, 100, 10)
        ]
        reader = self.read(
            table("Hole,X,Y,Z,Dip", [[f"{hole:03}", *place, 0, -90] for hole, place in enumerate(plan)]),
            None,
            table("Hole,SampleID,From,To,Length,Recovery,Lith,Zn", rows),
        )
        fit = simple.SimplexSplineFit(Input=reader, Groups="Hole", Refinement="Fixed", CellSize=60)
        self.assertEqual((figure(fit, "Dimension"), figure(fit, "PointsUsed")), (3, 160))
        self.assertAlmostEqual(evaluate(fit, [[50, 50, -40]], "Zn")[0], 2.4, 6)

    def test_it_is_offered_only_for_collars_and_changes_no_default(self):
        self.read()
        factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        for stem, is_offered in ("collar", True), ("survey", False), ("assay", False):
            for suffix in ".csv", ".tsv", ".txt", ".CSV":
                path = self.folder / f"{stem}{suffix}"
                path.write_text((self.folder / f"{stem}.csv").read_text())
                self.assertNotEqual(simple.OpenDataFile(str(path)).GetXMLName(), "DrillholeReader", suffix)
                offers = factory.GetReaders(str(path), servermanager.ActiveConnection.Session)
                names = [offers.GetString(i) for i in range(offers.GetLength())]
                self.assertEqual("DrillholeReader" in names, is_offered)

    def test_reloading_and_saved_state(self):
        reader = self.read(CompositeLength=8)
        (self.folder / "assay.csv").write_text(INTERVALS.replace("2.5", "3.5"))
        simple.ReloadFiles(reader)
        self.assertEqual(point_array(output(reader), "AU").tolist(), [2.5, 0.5])
        simple.SaveState(str(self.folder / "a.pvsm"))
        simple.Delete(reader)
        simple.LoadState(str(self.folder / "a.pvsm"))
        (loaded,) = simple.GetSources().values()
        self.assertEqual(point_array(output(loaded), "AU").tolist(), [2.5, 0.5])

    def test_only_the_first_piece_of_either_port_has_data(self):
        algorithm = self.read().GetClientSideObject()
        for port, piece, count in (1, 1, 0), (1, 0, 4), (0, 1, 0), (1, 0, 4), (0, 0, 3):
            algorithm.UpdateInformation()
            request = algorithm.GetOutputInformation(port)
            request.Set(algorithm.GetExecutive().UPDATE_NUMBER_OF_PIECES(), 2)
            request.Set(algorithm.GetExecutive().UPDATE_PIECE_NUMBER(), piece)
            algorithm.Update(port)
            self.assertEqual(algorithm.GetOutputDataObject(port).GetNumberOfPoints(), count)


@unittest.skipUnless(BABBITT.is_dir(), f"{BABBITT} is absent")
class BabbittTest(DrillTest):
    def test_midpoints_agree_with_the_published_set(self):
        files = dict(FileName="collar", SurveyFileName="survey", IntervalFileName="assay")
        reader = simple.DrillholeReader(**{role: str(BABBITT / f"{stem}.csv") for role, stem in files.items()})
        data = output(reader)
        self.assertEqual((data.GetNumberOfPoints(), output(reader, 1).GetNumberOfCells()), (35616, 399))
        # Seventy surveys end with a station at 90,000 feet.
        self.assertLess(point_array(output(reader, 1), "Depth").max(), 4000)
        own = np.c_[positions(data), point_array(data, data.GetPointData().GetScalars().GetName())]
        own = own[~np.isnan(own[:, 3])]
        published = np.vstack([shared_table(f"babbitt_copper.{part}") for part in ("train", "test")])
        self.assertEqual(len(own), len(published))
        for these, those in (own, published), (published, own):
            distances, _ = cKDTree(those * [1, 1, 1, 100]).query(these * [1, 1, 1, 100])
            # The set is rounded to 0.01 feet, and in sharp bends its holes are not quite circular arcs.
            self.assertGreater(np.mean(distances < 0.005 * 3**0.5), 0.993)
            self.assertLess(distances.max(), 0.033)

        def copper(samples):
            return np.nansum(point_array(samples, "CU") * point_array(samples, "Length"))

        # With no other assay in the table, the length of a composite is that of its copper.
        rows = (BABBITT / "assay.csv").read_text().splitlines()
        (self.folder / "copper.csv").write_text("".join(",".join(row.split(",")[:4]) + "\n" for row in rows))
        before = copper(data)
        reader.IntervalFileName, reader.CompositeLength = str(self.folder / "copper.csv"), 25
        self.assertAlmostEqual(copper(output(reader)) / before, 1, 12)
