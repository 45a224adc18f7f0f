"""The `orienteer` command."""

import os
import signal
import sys

from . import _native


def main() -> int:
    """Runs the program in this process, and returns its exit status."""
    # Python's handler would only take note of a Ctrl-C that is meant to end the program.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # As Rust does at start-up, so that no file takes the number of a standard stream that is closed.
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(spare)
    return _native.main(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
