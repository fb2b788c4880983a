import sys

from sidelobe.cli import main

sys.exit(main())
