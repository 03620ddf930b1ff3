"""The command `orthic`."""

import os
import signal
import sys

from . import _native

# A worker loads the native module alone, since starting must be quick.
_WORKER = "import sys; sys.path.append(sys.argv[1]); import _native; sys.exit(_native.command_line(sys.argv[2:], []))"


def main() -> int:
    """Runs the command on the arguments of this process, which then handles Ctrl-C as the command does."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command_line(sys.argv[1:], [sys.executable, "-I", "-S", "-c", _WORKER, os.path.dirname(__file__)])


if __name__ == "__main__":
    sys.exit(main())
