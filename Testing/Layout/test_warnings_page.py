"""Checks that docs/guides/warnings.md and the warnings in the source agree with each other."""

import ast
import re
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
PAGE = (REPOSITORY / "docs" / "guides" / "warnings.md").read_text()
FIRST_CELLS = re.findall(r"^\| (?!the message says )([^|]*)\|", PAGE, re.M)
FRAGMENTS = [fragment for cell in FIRST_CELLS for fragment in re.findall(r'"([^"]+)"', cell)]

STRING = r'"(?:\\.|[^"\\\n])*"'
# Comments and character literals are tokens too, so that a quote or a bracket in them misleads nothing.
TOKEN = re.compile(
    rf"(?P<strings>{STRING}(?:\s*{STRING})*)|//[^\n]*|'(?:\\.|[^'\\])'"
    r"|(?P<warning>\b(?:warn|leaveOut|warnings_?\.(?:push|emplace)_back)\()|(?P<open>\()|(?P<close>\))"
)
# A shorter literal only joins texts that were made elsewhere.
FEWEST_WORDS = 5


def read_cpp(path):
    """All string literals, with adjacent ones joined; and for each call that warns, its line and its literals."""
    source = path.read_text()
    literals, calls, depth = [], [], 0
    for token in TOKEN.finditer(source):
        if token["strings"]:
            literals.append("".join(part[1:-1] for part in re.findall(STRING, token["strings"])))
            if depth > 0:
                calls[-1][1].append(literals[-1])
        elif depth > 0:
            depth += bool(token["warning"] or token["open"]) - bool(token["close"])
        elif token["warning"]:
            depth = 1
            calls.append((source.count("\n", 0, token.start()) + 1, []))
    return literals, calls


def read_python(path):
    """The same for Python, whose parser joins adjacent literals itself."""

    def literals_in(tree):
        return [n.value for n in ast.walk(tree) if isinstance(n, ast.Constant) and isinstance(n.value, str)]

    tree = ast.parse(path.read_text())
    calls = [n for n in ast.walk(tree) if isinstance(n, ast.Call) and getattr(n.func, "attr", "") == "warn"]
    return literals_in(tree), [(call.lineno, literals_in(call)) for call in calls]


SOURCES = {
    **{path: read_cpp(path) for path in (REPOSITORY / "Filters").rglob("*") if path.suffix in (".h", ".cpp", ".cxx")},
    **{path: read_python(path) for path in (REPOSITORY / "Batch").rglob("*.py")},
}


class WarningsPageTest(unittest.TestCase):
    maxDiff = None

    def test_every_row_quotes_a_message(self):
        self.assertTrue(FIRST_CELLS)
        self.assertEqual([cell for cell in FIRST_CELLS if not re.search(r'"[^"]+"', cell)], [])

    def test_every_fragment_stands_in_one_literal_of_the_source(self):
        everything = "\n".join(literal for literals, _ in SOURCES.values() for literal in literals)
        self.assertEqual([fragment for fragment in FRAGMENTS if fragment not in everything], [])

    def test_every_warning_with_a_literal_text_is_on_the_page(self):
        texts = {
            f"{path.relative_to(REPOSITORY)}:{line}": "\n".join(literals)
            for path, (_, calls) in SOURCES.items()
            for line, literals in calls
            if any(len(literal.split()) >= FEWEST_WORDS for literal in literals)
        }
        self.assertGreater(len(texts), 100, "The calls that warn were not found.")
        self.assertEqual({call: text for call, text in texts.items() if not any(f in text for f in FRAGMENTS)}, {})


if __name__ == "__main__":
    unittest.main()
