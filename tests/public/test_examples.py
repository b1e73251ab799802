"""Every script in examples/ runs."""

import subprocess
import sys

import pytest

from tests.builders import ROOT

PUBLISHED = {"check_a_cube", "compare_seabeds", "size_a_reef", "tank_to_verdict"}


@pytest.mark.parametrize(
    "name", sorted(PUBLISHED | {each.stem for each in ROOT.glob("examples/*.py")})
)
def test_it_runs(name, tmp_path):
    script = ROOT / "examples" / f"{name}.py"
    done = subprocess.run([sys.executable, script], capture_output=True, cwd=tmp_path, check=False)
    assert done.returncode == 0, done.stderr.decode()
    assert b"pass" in done.stdout.lower()
