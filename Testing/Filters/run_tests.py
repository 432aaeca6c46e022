"""Runs test modules inside pvpython. Exits with 77, CTest's code for a skip, if every test was skipped."""

import sys
import unittest

suite = unittest.defaultTestLoader.loadTestsFromNames(sys.argv[1:])
# pvpython sends sys.stderr to the output window, where the tests listen for the filters' messages.
result = unittest.TextTestRunner(stream=sys.__stderr__, verbosity=2).run(suite)
if not result.wasSuccessful() or suite.countTestCases() == 0:
    sys.exit(1)
if len(result.skipped) == suite.countTestCases():
    sys.exit(77)
