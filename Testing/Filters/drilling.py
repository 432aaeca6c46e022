"""Writes drill hole tables, and reads what DrillholeReader makes of them."""

from gisfiles import FileTest
from paraview import simple

COLLARS = "BHID,X,Y,Z\nA,100,200,50\nB,300,200,60\n"
SURVEY = "BHID,AT,AZ,DIP\nA,0,90,-30\nB,0,0,-90\n"
INTERVALS = "BHID,FROM,TO,AU\nA,0,4,1.5\nA,4,8,2.5\nB,10,12,0.5\n"
# The midpoints of those intervals.
SAMPLES = [[100 + 3**0.5, 200, 49], [100 + 3 * 3**0.5, 200, 47], [300, 200, 49]]


def strings(arrays, name):
    array = arrays.GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


class DrillTest(FileTest):
    def read(self, collars=COLLARS, survey=SURVEY, intervals=INTERVALS, encoding="utf-8", **properties):
        """A table that is None is not given."""
        tables = dict(FileName=collars, SurveyFileName=survey, IntervalFileName=intervals)
        for (name, text), stem in zip(tables.items(), ["collar", "survey", "assay"]):
            if text is not None:
                (self.folder / f"{stem}.csv").write_text(text, encoding)
                properties[name] = str(self.folder / f"{stem}.csv")
        reader = simple.DrillholeReader(**properties)
        reader.UpdatePipeline()
        return reader

    def assert_said(self, *patterns):
        messages = self.take_messages()
        self.assertEqual(len(messages), len(patterns), messages)
        for message, pattern in zip(messages, patterns):
            self.assertRegex(message, f"(?s)^Warning.*{pattern}")
