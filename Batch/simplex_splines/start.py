"""What pvbatch runs. It holds nothing else, since a programmable filter overwrites names in the main module."""

import sys

from .job import main

sys.exit(main())
