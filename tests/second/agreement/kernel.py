"""Runs the lamcert binary."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from spec.verdict import Facts

SECONDS = 600
CHECK_NAME = re.compile(r"\[([a-z]+\.[a-z]+)\]")


@dataclass
class Lamcert:
    binary: Path

    def run(self, *arguments: str | Path) -> list[Facts]:
        """The JSON lines of a command. A crash or wrong usage is an error."""
        command = [str(self.binary), *map(str, arguments), "--json"]
        done = subprocess.run(command, capture_output=True, timeout=SECONDS, check=False)
        if done.returncode not in (0, 1, 3):
            error = done.stderr.decode(errors="replace")
            raise RuntimeError(f"{command} ended with {done.returncode}: {error}")
        return [json.loads(line) for line in done.stdout.splitlines()]

    def check(self, folder: Path, max_work: int) -> dict[Path, Facts]:
        """The kernel's report on each certificate below the folder."""
        reports = self.run("check", folder, "--max-work", str(max_work))
        for report in reports:
            if names := CHECK_NAME.findall(str(report.get("reason"))):
                report.setdefault("check", names[-1])
        return {Path(str(report["file"])): report for report in reports}
