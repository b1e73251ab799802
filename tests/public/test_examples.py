"""Every script in examples/ runs, and so does each published version that has since been edited."""

import subprocess
import sys

import pytest

from tests.builders import ROOT

PRINTS = {
    "examples/check_a_cube.py": "edge: k = 4.362, utilisation 0.753",
    "examples/compare_seabeds.py": "K = 2,000,000: fail",
    "examples/size_a_reef.py": "2 m: 150x150, 4-D13 SD295 c30",
    "examples/tank_to_verdict.py": "Verdict                     pass",
    # Its site has no current, slope or K, so no design can be more than incomplete.
    "tests/public/released/size_a_reef.py": "2 m: nothing passes",
}


def test_every_example_is_listed():
    assert {f"examples/{each.name}" for each in ROOT.glob("examples/*.py")} <= set(PRINTS)


@pytest.mark.parametrize("script", PRINTS)
def test_it_runs(script, tmp_path):
    command = [sys.executable, ROOT / script]
    done = subprocess.run(command, capture_output=True, cwd=tmp_path, check=False)
    assert done.returncode == 0, done.stderr.decode()
    assert PRINTS[script] in done.stdout.decode()
