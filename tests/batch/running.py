"""Run the command as a user does, and read what it writes."""

import csv
import io
import os
import subprocess
import sys
import time
from pathlib import Path

MODELS = Path(__file__).parents[2] / "models"
CUBE_FILE = (MODELS / "cube-2m.toml").read_text()
HEADER = "name,size_m,member_mm,fck_mpa,bar,cover_mm"
SOUND, SLENDER = "2,250,24,D13,30", "3,250,24,D13,30"

# Loaded by worker processes only. A row named `poison` ends its process, `once` does so the first
# time, and `gate` waits until the file `open` exists.
_MISHAPS = """
import os, sys, time
from pathlib import Path

if "reeffem.batch.workers.serve" in sys.orig_argv:
    import reeffem.analysis

    real, here = reeffem.analysis.analyse, Path(__file__).parent

    def analyse(model, detail):
        if model.name == "poison":
            os._exit(255)
        if model.name == "once" and not (here / "died").exists():
            (here / "died").touch()
            os._exit(255)
        if model.name == "gate":
            (here / "parent").write_text(str(os.getppid()))
            (here / "reached").touch()
            while not (here / "open").exists():
                time.sleep(0.02)
        print("noise"), print("noise", file=sys.stderr)
        return real(model, detail)

    reeffem.analysis.analyse = analyse
"""


def with_mishaps(folder):
    folder.mkdir(exist_ok=True)
    (folder / "sitecustomize.py").write_text(_MISHAPS)
    paths = filter(None, (str(folder), os.environ.get("PYTHONPATH")))
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths)}


def start(folder, *arguments, env=None):
    command = [sys.executable, "-m", "reeffem", "batch", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, cwd=folder, env=env, encoding="utf-8", **pipes)


def finish(process):
    """The exit status, the rows on standard output, and standard error."""
    try:
        out, err = process.communicate(timeout=120)
    finally:
        process.kill()
    assert "Traceback" not in err
    return process.returncode, list(csv.DictReader(io.StringIO(out))), err


def batch(folder, *arguments, env=None):
    return finish(start(folder, *arguments, env=env))


def write(path, *lines, encoding="utf-8"):
    path.write_text("\n".join(lines) + "\n", encoding=encoding)
    return path


def cubes(path, names):
    return write(path, HEADER, *(f"{name},{SOUND}" for name in names))


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return [row[name] for row in rows]


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("it never happened")
