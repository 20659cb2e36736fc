"""`python -m translator` is the `medley` command."""

import sys

from translator.cli import main

if __name__ == "__main__":
    sys.exit(main())
