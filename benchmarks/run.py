"""Time whole commands beside their peers, in one run. Needs Linux or macOS.

Usage: python benchmarks/run.py [cube] [catalogue] [sweep] [height] [rows]
"""

import json
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

HERE = Path(__file__).parent
REEFFEM = (sys.executable, "-m", "reeffem")
SWEEP = '[{ name = "sweep", max_tilt_deg = 45, tilt_step_deg = 5, azimuth_step_deg = 10 }]'
LATTICE = """format = 1
materials.tube = {{ type = "steel", grade = "STK400" }}
sections.pipe = {{ material = "tube", shape = "P-165.2x7.1" }}
geometry = {{ template = "lattice", cells = {cells}, cell_m = 2.0, section = "pipe" }}
landing.attitudes = {attitudes}
"""


def seconds(*command, repeats=3):
    """The median wall time. Exit status 1 is a reef that fails, which is a result too."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode > 1 or b"Traceback" in done.stderr:
            raise SystemExit(done.stderr.decode())
    return statistics.median(times)


def megabytes(*command):
    """The peak memory of the process and of its largest worker, sampled in a run of its own."""
    process, own, worker = (
        psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL),
        0,
        0,
    )
    while process.poll() is None:
        try:
            own = max(own, process.memory_info().rss)
            worker = max([worker, *(child.memory_info().rss for child in process.children())])
        except psutil.Error:
            pass
        time.sleep(0.02)
    return round(own / 1e6), round(worker / 1e6)


def cubes(folder, count):
    """A catalogue in which no two cubes share a size or a section."""
    rng, path = random.Random(0), folder / f"cubes-{count}.csv"
    rows = [
        f"cube {index},{rng.uniform(1.5, 2.5):.4f},{rng.uniform(200, 320):.3f},"
        f"{rng.choice([21, 24, 30])},{rng.choice(['D13', 'D16', 'D19'])},30"
        for index in range(count)
    ]
    path.write_text("\n".join(["name,size_m,member_mm,fck_mpa,bar,cover_mm", *rows]))
    return path


def lattice(folder, cells, attitudes='["face", "edge"]'):
    path = folder / f"lattice-{cells[2]}.toml"
    path.write_text(LATTICE.format(cells=json.dumps(cells), attitudes=attitudes))
    return path


def batch(folder, count):
    return (*REEFFEM, "batch", cubes(folder, count), "--out", folder / "out.csv", "--jobs", "2")


def beside(ours, theirs, peer):
    return f"{ours:.2f} s; {peer} {theirs:.2f} s; {theirs / ours:.1f} times faster"


def cube(folder):
    ours = seconds(*REEFFEM, "check", HERE.parent / "models" / "cube-2m.toml", repeats=5)
    return beside(
        ours,
        seconds(sys.executable, HERE / "pynite_cubes.py", cubes(folder, 1), repeats=5),
        "PyNite",
    )


def catalogue(folder):
    peer = seconds(sys.executable, HERE / "pynite_cubes.py", cubes(folder, 1000), repeats=1)
    return beside(seconds(*batch(folder, 1000)), peer, "PyNite")


def sweep(folder):
    command = (*REEFFEM, "check", lattice(folder, (6, 6, 15), SWEEP))
    peer = seconds(sys.executable, HERE / "opensees_sweep.py", repeats=1)
    with_json = (
        f"with --json {seconds(*command, '--json'):.2f} s and {megabytes(*command, '--json')[0]} MB"
    )
    return (
        f"{beside(seconds(*command), peer, 'OpenSeesPy')}; {megabytes(*command)[0]} MB; {with_json}"
    )


def height(folder):
    short, tall = (
        seconds(*REEFFEM, "check", lattice(folder, (3, 3, cells))) for cells in (25, 250)
    )
    return f"25 cells {short:.2f} s; 250 cells {tall:.2f} s; {tall / short:.1f} times as long"


def rows(folder):
    few, many = (seconds(*batch(folder, count), repeats=1) for count in (1000, 10_000))
    workers = " and ".join(str(megabytes(*batch(folder, count))[1]) for count in (1000, 10_000))
    times = f"1,000 rows {few:.2f} s; 10,000 rows {many:.2f} s; {many / few:.1f} times as long"
    return f"{times}; a worker peaks at {workers} MB"


if __name__ == "__main__":
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}"
    )
    for benchmark in (cube, catalogue, sweep, height, rows):
        if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                print(f"{benchmark.__name__}: {benchmark(Path(scratch))}", flush=True)
