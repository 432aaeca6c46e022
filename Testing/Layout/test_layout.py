"""Checks the layout of Filters/Core against the table of its folders in docs/development.md."""

import re
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
CORE = REPOSITORY / "Filters" / "Core"
MANUAL = (REPOSITORY / "docs" / "development.md").read_text()
ORDER = re.findall(r"^\| `([\w/]+)` \|", MANUAL.partition("## Core's folders")[2].partition("\n## ")[0], re.M)


def sources_in(root):
    return sorted(path for path in root.rglob("*") if path.suffix in (".h", ".cpp"))


def folder_of(path, root=CORE):
    return path.parent.relative_to(root).as_posix()


def includes_of(path, opening):
    return re.findall(rf"^#include {opening}([^\">]+)", path.read_text(), re.M)


class LayoutTest(unittest.TestCase):
    def test_the_table_lists_every_folder(self):
        self.assertEqual(sorted(ORDER), sorted({folder_of(path) for path in sources_in(CORE)}))

    def test_a_folder_includes_only_those_above_it(self):
        for path in sources_in(CORE):
            own = folder_of(path)
            allowed = ["Support", "Formats/Tables", own] if own.startswith("Formats") else ORDER[: ORDER.index(own) + 1]
            for name in includes_of(path, '"'):
                if not name.startswith("hwy/"):
                    self.assertIn(folder_of(CORE / name), allowed, f"{path} includes {name}")

    def test_cgal_stays_in_triangulation_and_vtk_outside_core(self):
        with_cgal = {path for path in sources_in(CORE) if includes_of(path, "<CGAL/")}
        self.assertTrue(with_cgal)
        for path in sources_in(CORE):
            self.assertEqual(includes_of(path, '["<]vtk'), [], path)
            if not folder_of(path).startswith("Triangulation"):
                self.assertEqual(with_cgal & {path, *(CORE / name for name in includes_of(path, '"'))}, set(), path)

    def test_each_header_opens_with_its_purpose(self):
        for path in CORE.rglob("*.h"):
            self.assertRegex(path.read_text(), r"\A#pragma once\n\n// \w", path)

    def test_the_tests_of_core_mirror_its_folders(self):
        tests = REPOSITORY / "Testing" / "Core"
        self.assertLessEqual({folder_of(path, tests) for path in tests.rglob("*.cpp")}, set(ORDER))

    def test_the_files_that_the_manual_names_exist(self):
        names = re.findall(r"`([A-Z][\w/]*/\w+\.(?:h|cpp|py))`", MANUAL)
        self.assertTrue(names)
        for name in names:
            self.assertTrue((CORE / name).exists() or (REPOSITORY / name).exists(), name)


if __name__ == "__main__":
    unittest.main()
