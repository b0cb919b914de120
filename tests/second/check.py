"""Checks lamcert certificates, and prints one JSON line for each.

Exit status: 0 all accepted, 1 one rejected, 2 an unreadable file, 3 one undecided.
"""

import argparse
import json
import signal
import sys
from pathlib import Path

from spec.certificate import check
from spec.verdict import DEFAULT_WORK, MAX_BYTES, Facts

# In a batch, the first of these that occurs gives the exit status.
STATUS = {"rejected": 1, "unreadable": 2, "undecided": 3, "accepted": 0}


def check_path(path: Path, max_work: int) -> Facts:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        return {"verdict": "unreadable", "reason": error.strerror}
    return check(data, max_work)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path)
    parser.add_argument(
        "--max-work",
        metavar="N",
        type=int,
        default=DEFAULT_WORK,
        help="nodes to visit or build for one file (default: %(default)s)",
    )
    arguments = parser.parse_args()
    verdicts = set()
    for path in arguments.files:
        report = check_path(path, arguments.max_work)
        print(json.dumps({"file": str(path), **report}))
        verdicts.add(report["verdict"])
    return next(status for verdict, status in STATUS.items() if verdict in verdicts)


if __name__ == "__main__":
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    sys.exit(main())
