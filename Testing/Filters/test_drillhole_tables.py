"""How DrillholeReader reads columns and assays, reports flawed rows, and composites."""

import numpy as np
from drilling import COLLARS, INTERVALS, SAMPLES, SURVEY, DrillTest, strings
from gisfiles import texts
from harness import point_array, positions
from paraview import simple
from results import figure, output

NAN = np.nan


class ColumnTest(DrillTest):
    def assert_samples(self, reader):
        np.testing.assert_allclose(positions(output(reader)), SAMPLES, rtol=1e-15)
        self.assertEqual(point_array(output(reader), texts(reader, "ValueColumn")[0]).tolist(), [1.5, 2.5, 0.5])

    def test_each_table_has_its_own_names_order_and_dialect(self):
        reader = self.read(
            "Grube Süd\nDepth;Collar RL (m);Northing;Easting;Hole ID\n9,5;50,0;200;100;A\n12;60;200;300;B\n",
            "dip\tazimuth_deg\tdepth_m\tDHID\r\n-30\t90\t0\tA\r\n-90\t0\t0\tB\r\n",
            ',hole_id,mTo,mFrom,Au (g/t)\n7,"B",12,10,0.5\n8,A,8,4,2.5\n9,A,4,0,1.5\n',
            encoding="utf-16",
        )
        self.assert_samples(reader)
        chosen = [texts(reader, f"{role}Column")[0] for role in ("Z", "TotalDepth", "Depth", "From", "Value")]
        self.assertEqual(chosen, ["Collar RL (m)", "Depth", "depth_m", "mFrom", "Au (g/t)"])

    def test_doubtful_guesses_are_said_and_can_be_overridden(self):
        collars = "Trou,East_Mine,East_UTM,North,Z\nA,1,100,200,50\nB,3,300,200,60\n"
        self.read(collars)
        self.assert_said("so the first, 'Trou', is taken", "XColumn is taken to be 'East_Mine', and not 'East_UTM'")
        self.assert_samples(self.read(collars, HoleColumn="1", XColumn="east_utm"))
        self.assert_samples(self.read(*(text.partition("\n")[2] for text in (COLLARS, SURVEY, INTERVALS))))
        self.assert_said(*(f"{name}.csv: It has no header" for name in ("collar", "survey", "assay")))

    def test_names_stay_text(self):
        names = ["007", "7", "7.0", "1e3", "NA"]
        reader = self.read(
            "Hole,X,Y,Z,Dip\n" + "".join(f"{name},{x},0,0,90\n" for x, name in enumerate(names)),
            None,
            "Hole,From,To,Sample,Au\n" + "".join(f"{name},0,2,0012,1\n" for name in reversed(names)),
        )
        self.assertEqual(strings(output(reader).GetPointData(), "Hole"), names)
        self.assertEqual(strings(output(reader).GetPointData(), "Sample"), ["0012"] * 5)
        self.assertEqual(positions(output(reader))[:, 0].tolist(), [0, 1, 2, 3, 4])

    def test_samples_at_points(self):
        self.assert_samples(self.read(intervals="BHID,Depth,Density\nA,2,1.5\nA,6,2.5\nB,11,0.5\n"))

    def test_limits_and_words_among_assays(self):
        intervals = "BHID;FROM;TO;AU;Rock\nA;0;1;<0,02;1\nA;1;2;> 10;2a\nA;2;3;NS;3\nA;3;4;0,5;3\nB;0;1;< 0,1;\n"
        for choice, share in ("Half the Limit", 0.5), ("Limit", 1), ("Zero", 0), ("Missing", NAN):
            data = output(self.read(intervals=intervals, BelowDetection=choice))
            np.testing.assert_array_equal(point_array(data, "AU"), [0.02 * share, 10, NAN, 0.5, 0.1 * share])
            self.assert_said(
                r"below a detection limit.* 2 holes: 'A' \(line 2: '<0,02' in 'AU'\), 'B' \(line 6",
                r"above a limit.* Hole 'A' \(line 3",
                r"read as missing. Hole 'A' \(line 4: 'NS'",
            )
        self.assertEqual(strings(data.GetPointData(), "Rock"), ["1", "2a", "3", "3", ""])

    def test_a_row_of_totals_and_units_in_fields(self):
        reader = self.read(COLLARS + "Total,400,400,110\n", intervals="BHID,FROM,TO,AU\nA,0,4,1.5 g/t\n")
        self.assert_said("'Total', was left out as a summary", "Line 2 has '1.5 g/t'.* read as text")
        self.assertEqual((output(reader, 1).GetNumberOfCells(), figure(reader, "RowsLeftOut")), (2, 1))

    def test_no_data_markers_and_negative_codes(self):
        intervals = INTERVALS + "B,12,13,-999\nB,13,14,-0.01\nB,14,15,0\n"
        self.read(intervals=intervals)
        self.assert_said("-999 was read as a missing value in 'AU'", r"Negative assays.* 'B' \(line 6: -0.01 in 'AU'\)")
        data = output(self.read(intervals=intervals, NoDataValue=[-999, -0.01, 0]))
        np.testing.assert_array_equal(point_array(data, "AU"), [1.5, 2.5, 0.5, NAN, NAN, NAN])
        np.testing.assert_allclose(positions(data)[:3], SAMPLES)


class FlawTest(DrillTest):
    def test_collars(self):
        reader = self.read(COLLARS + "A,103,204,50\nC,1,,3\n,1,2,3\nD,0,0,0\n", SURVEY + "E,0,0,-90\n")
        self.assert_said(
            r"only the first was used. Hole 'A' \(line 4: 5 away\)",
            r"lack a coordinate.* 'C' \(line 5: 1, none, 3\)",
            r"without the name of a hole.*line 6",
            r"survey.csv: Rows of holes without a collar.* 'E' \(line 4\)",
            "without a survey are taken to be vertical. Hole 'D'",
        )
        np.testing.assert_allclose(positions(output(reader)), SAMPLES)
        self.assertEqual(figure(reader, "RowsLeftOut"), 4)
        self.assertIn("Holes without intervals have only a trace. Hole 'D'.", texts(reader, "Notes"))

    def test_stations(self):
        flawed = "A,0,90,-40\nA,5,90,-130\nA,six,90,-30\nA,7,270,30\nb,20,0,-90\nB,30,0,-20\n"
        reader = self.read(survey=SURVEY + flawed)
        self.assert_said(
            "both signs occur.* Hole 'A'",
            r"missing or out of range.* 'A' \(line 5: depth '5', azimuth 90, dip -130, and 1 more\)",
            r"differ only in letter case. Hole 'b' \(line 8: 'B'\)",
            r"several stations at one depth.* 'A' \(line 4: 10 degrees apart\)",
            r"point back.* 'A' \(line 7\)",
            r"turn sharply.* 'B' \(line 9: 70 degrees\)",
        )
        np.testing.assert_allclose(positions(output(reader)), SAMPLES)

    def test_intervals(self):
        reader = self.read(
            "BHID,X,Y,Z,EOH\nA,100,200,50,8\nB,300,200,60,20\n",
            SURVEY + "B,2,0,-90\n",
            INTERVALS + "A,7,9,1\nB,5,3,1\nB,,3,1\nB,4,4,1\n",
        )
        self.assert_said(
            r"Reversed.* 'B' \(line 6: 5 to 3\)",
            r"missing, negative or out of range.* 'B' \(line 7: none to 3\)",
            r"without a length were kept.* 'B' \(line 8",
            r"overlap, and all were kept. Hole 'A' \(line 5: 7 to 9 with line 3\)",
            r"beyond the total depth.* 'A' \(line 5: 7 to 9 of 8\)",
            r"far beyond the last station.* 'B' \(from 2 to 12\)",
        )
        self.assertEqual(point_array(output(reader), "FROM").tolist(), [0, 4, 7, 4, 10])

    def test_a_message_stays_short(self):
        reader = self.read(intervals=INTERVALS + "".join(f"X{row // 3},0,1,1\n" for row in range(3000)))
        (message,) = self.take_messages()
        self.assertRegex(message, r"1000 holes: 'X0' \(line 5, and 2 more\), .*'X9' .* and 990 others.$")
        self.assertEqual(figure(reader, "RowsLeftOut"), 3000)

    def test_refusals_name_the_file_and_the_cause(self):
        self.assert_refuses(simple.DrillholeReader(), "FileName is not set")
        for change, cause in [
            (dict(survey=None, SurveyFileName="absent.csv"), "absent.csv. No such file"),
            (dict(collars=SURVEY), "collar.csv. No column was found for XColumn.* swapped"),
            (dict(intervals=SURVEY), "assay.csv. No column was found for FromColumn"),
            (dict(survey=SURVEY + "A,5\n"), "survey.csv. Line 4 has 2 fields"),
            (dict(survey="BHID,AT,AZ,DIP\n"), "survey.csv. It has no row with two numbers"),
            (dict(intervals="BHID,FROM,TO\n007,0,1\n"), "The first is '007' from 0 to 1, and the first collar is 'A'"),
            (dict(intervals='BHID,FROM,TO,CU\nA,0,1.5,850\nA,2,3,"1,234"\n'), "Line 3 has '1,234'.* DecimalMark"),
            (dict(DipColumn="plunge"), "DipColumn is 'plunge', but its columns are 'BHID', 'AT'"),
            (dict(YColumn="X"), "XColumn and YColumn are both 'X'"),
            (dict(ValueColumn="TO"), "holds the holes or their depths"),
            (dict(CompositeLength=-1), "CompositeLength is -1"),
            (dict(CompositeLength=1e-7), "the limit is 5000000"),
            (dict(CompositeLength=100, MinimumCoverage=0.5), "none reaches MinimumCoverage"),
            (dict(DepthScale=0), "DepthScale is 0"),
            (dict(CRS="EPSG:4326"), "is in degrees, but the collar of 'A' has y = 200"),
        ]:
            with self.subTest(cause):
                self.assert_refuses(self.read(**change), cause)


class CompositingTest(DrillTest):
    LOG = (
        "BHID,FROM,TO,AU,CU,Lith,Zone\nB,0,1,,,,\n"
        "B,1,2,1,,shale,1\nB,2,5,5,2,sand,9\nB,5,6,3,,shale,1\nB,7.5,8,9,4,shale,1\nB,21,22,7,,,\n"
    )

    def columns(self, reader, *names):
        return [point_array(output(reader), name) for name in names]

    def test_gaps_missing_assays_and_classes(self):
        reader = self.read(intervals=self.LOG, CompositeLength=4)
        expected = [[1, 4, 21], [4, 8, 22], [3, 2.5, 1], [11 / 3, 12.5 / 2.5, 7], [2, 4 / 1.5, NAN], [9, 1, NAN]]
        np.testing.assert_allclose(self.columns(reader, "FROM", "TO", "Length", "AU", "CU", "Zone"), expected)
        self.assertEqual(strings(output(reader).GetPointData(), "Lith"), ["sand", "shale", ""])
        self.assertEqual(positions(output(reader))[:, 2].tolist(), [57.5, 54, 38.5])

    def test_minimum_coverage(self):
        reader = self.read(intervals=self.LOG, CompositeLength=4, MinimumCoverage=0.5)
        np.testing.assert_allclose(self.columns(reader, "AU", "CU"), [[11 / 3, 5], [2, NAN]])
        self.assertRegex(texts(reader, "Notes")[-1], "1 composites were left out, and 1 values")

    def test_an_overlap_counts_once(self):
        reader = self.read(intervals="BHID,FROM,TO,AU,CU\nB,0,6,1,\nB,2,10,6,3\n", CompositeLength=10)
        self.assert_said("overlap.* the one that starts first counts")
        np.testing.assert_allclose(self.columns(reader, "Length", "AU", "CU"), [[10], [3], [3]])

    def test_against_a_log_in_decimetres(self):
        ends = np.unique(np.r_[0, self.rng.integers(1, 900, 200), 900])
        grades = np.where(self.rng.random(len(ends) - 1) < 0.1, NAN, self.rng.lognormal(size=len(ends) - 1))
        rows = "".join(f"B,{a / 10},{b / 10},{grade},ore\n" for a, b, grade in zip(ends, ends[1:], grades))
        for steps in 1, 3, 45:
            reader = self.read(intervals="BHID,FROM,TO,AU,Rock\n" + rows, CompositeLength=steps / 10)
            expected = np.ma.masked_invalid(np.repeat(grades, np.diff(ends))).reshape(-1, steps).mean(1).filled(NAN)
            np.testing.assert_allclose(point_array(output(reader), "AU"), expected, rtol=1e-12)
