import contextlib
import io
import re
import tempfile

import numpy as np
from fields import franke
from harness import REPOSITORY, FilterTest
from paraview import simple
from results import output


def snippets(page):
    return re.findall(r"```python\n(.*?)```", page.read_text(), re.S)


class ManualTest(FilterTest):
    def test_snippets_run_after_that_of_the_readme(self):
        self.allow("The Surface port cannot know the covariates")
        plan = self.rng.random((400, 2))
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            rows = np.c_[plan, -300 * franke(plan)]
            np.savetxt("soundings.csv", rows, delimiter=",", header="longitude,latitude,depth", comments="")
            start = {}
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(snippets(REPOSITORY / "README.md")[0], start)
            self.assertRegex(printed.getvalue(), r"Expected error: \d")
            for page in sorted(REPOSITORY.glob("docs/*.md")):
                for snippet in snippets(page):
                    exec(snippet, dict(start))
            for name, proxy in simple.GetSources().items():
                self.assertGreater(output(proxy).GetActualMemorySize(), 0, name)
