"""`python -m kuyuy.run_part MODULE ARGUMENTS...` runs the `main` of one of the service's parts."""

import gc
import sys
from importlib import import_module

if __name__ == "__main__":
    # Imports make many objects and little garbage. Once they are frozen no collection visits them,
    # which saves a third of the start, and forked processes go on sharing their memory.
    gc.disable()
    part = import_module(sys.argv.pop(1))
    gc.freeze()
    gc.enable()
    sys.exit(part.main())
