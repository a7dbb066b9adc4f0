"""python -m rvconfig"""

import sys

from rvconfig.cli.main import main

sys.exit(main())
