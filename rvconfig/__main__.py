"""python -m rvconfig"""

import sys

from rvconfig.cli.main import run

sys.exit(run())
