"""Run the command in a process of its own."""

import os
import subprocess
import sys

from tests.builders import ROOT


def run(*arguments, **environment):
    command = [sys.executable, "-m", "reeffem", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, env=os.environ | environment, check=False, cwd=ROOT
    )
