import contextlib
import io
import re
import tempfile
import textwrap
from pathlib import Path

import numpy as np
from fields import franke
from harness import REPOSITORY, FilterTest
from paraview import simple
from results import output


def snippets(page):
    return re.findall(r"```python\n(.*?)```", page.read_text(), re.S)


def script_of(page):
    """The example that a guide of the gallery quotes, which runs as a test of its own."""
    link = re.search(r"\[the\s+whole\s+script\]\((.*?)\)", page.read_text())
    return link and page.parent / link[1]


def write_drillholes(plan):
    Path("collar.csv").write_text("Hole,X,Y,Z\n" + "".join(f"{i},{x},{y},0\n" for i, (x, y) in enumerate(plan)))
    Path("survey.csv").write_text("Hole,Depth,Azimuth,Dip\n" + "".join(f"{i},0,90,-80\n" for i in range(len(plan))))
    rows = (f"{i},{top},{top + 5},{1 + (x + top) / 100}\n" for i, (x, _) in enumerate(plan) for top in range(0, 80, 5))
    Path("assay.csv").write_text("Hole,From,To,Cu\n" + "".join(rows))


class ManualTest(FilterTest):
    def test_snippets_run_after_that_of_the_readme(self):
        self.allow("The Surface port cannot know the covariates")
        plan = self.rng.random((400, 2))
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            rows = np.c_[plan, -300 * franke(plan)]
            np.savetxt("soundings.csv", rows, delimiter=",", header="longitude,latitude,depth", comments="")
            write_drillholes(plan[:12] * 100)
            start = {}
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(snippets(REPOSITORY / "README.md")[0], start)
            self.assertRegex(printed.getvalue(), r"Expected error: \d")
            for page in sorted(REPOSITORY.glob("docs/**/*.md")):
                for snippet in [] if script_of(page) else snippets(page):
                    exec(snippet, dict(start))
            for name, proxy in simple.GetSources().items():
                self.assertGreater(output(proxy).GetActualMemorySize(), 0, name)

    def test_the_guides_quote_their_scripts(self):
        guides = [page for page in REPOSITORY.glob("docs/guides/*.md") if script_of(page)]
        self.assertEqual(len(guides), 8)
        for page in guides:
            script = script_of(page)
            text = "".join(path.read_text() for path in [script, *script.parent.glob(f"support/{script.stem}_*.py")])
            self.assertTrue(snippets(page), page.name)
            for snippet in snippets(page):
                self.assertIn(textwrap.dedent(snippet), text, page.name)
