"""The command line of the program that this package holds."""

import os
import subprocess
import sys

from .errors import Error
from .process import launcher


def main() -> None:
    try:
        command = launcher() + sys.argv[1:]
    except Error as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
