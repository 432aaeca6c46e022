"""Checks that the manual's links lead somewhere, and that it shows every picture and lists every page."""

import re
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
DOCS = REPOSITORY / "docs"
PAGES = [REPOSITORY / "README.md", *sorted(DOCS.rglob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.S)


def links(page):
    """The file and the anchor of each link within the repository."""
    found = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(page))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class LinksTest(unittest.TestCase):
    def test_every_link_has_its_file_and_heading(self):
        broken = [
            f"{page.name}: {target.name}#{anchor}"
            for page in PAGES
            for target, anchor in links(page)
            if not target.exists() or (anchor and anchor not in anchors(target))
        ]
        self.assertEqual(broken, [])

    def test_every_picture_is_shown(self):
        shown = {target for page in PAGES for target, _ in links(page)}
        self.assertEqual(set((DOCS / "images").iterdir()) - shown, set())

    def test_the_contents_list_every_page(self):
        listed = {target for target, _ in links(DOCS / "README.md")}
        self.assertEqual(set(DOCS.rglob("*.md")) - listed, {DOCS / "README.md"})


if __name__ == "__main__":
    unittest.main()
