"""Workers that die, runs that are stopped, and a real Dask cluster on loopback."""

import json
import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

import reeffem
from reeffem.batch.catalogue.reading import read_catalogue
from reeffem.batch.catalogue.reefs_at_sites import ReefsAtSites
from reeffem.batch.results.journal import Journal, program_digest
from reeffem.batch.task import Outcome
from reeffem.batch.workers.row_check import check_row
from tests.batch.running import (
    CUBE_FILE,
    HEADER,
    SLENDER,
    SOUND,
    batch,
    column,
    cubes,
    finish,
    read,
    start,
    wait_until,
    with_mishaps,
    write,
)

posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


def draw_ring(folder, side):
    """A model of a square ring whose geometry is in a mesh file."""
    corners = [(0, 0), (side, 0), (side, side), (0, side)]
    nodes = (f"{n}, {x}, {y}, 0" for n, (x, y) in enumerate(corners, 1))
    lines = (f"{n}, {n}, {n % 4 + 1}" for n in range(1, 5))
    write(folder / "ring.inp", "*NODE", *nodes, "*ELEMENT, TYPE=B31, ELSET=frame", *lines, "** end")
    geometry = '[geometry]\nmesh = "ring.inp"\nmesh_unit = "m"\n[landing]\nattitudes = ["face"]'
    write(folder / "ring.toml", CUBE_FILE.partition("[geometry]")[0], geometry)


def test_a_death_costs_only_the_row_that_causes_it(tmp_path):
    cubes(tmp_path / "c.csv", ["a", "poison", "b", "c", "d", "once", "e", "f"])
    env = with_mishaps(tmp_path / "mishaps")
    status, rows, err = batch(tmp_path, "c.csv", "--out", "-", "--jobs", 2, env=env)
    assert (status, column(rows, "verdict")) == (2, ["pass", "error"] + ["pass"] * 6)
    assert "worker died" in rows[1]["message"] and "noise" not in err
    assert (tmp_path / "mishaps/died").exists()


def test_workers_that_cannot_start_end_the_run(tmp_path):
    cubes(tmp_path / "c.csv", "abc")
    env = with_mishaps(tmp_path / "mishaps")
    write(tmp_path / "mishaps/numpy.py", "raise ImportError")
    status, rows, err = batch(tmp_path, "c.csv", "--out", "-", "--jobs", 1, env=env)
    assert (status, rows) == (2, []) and "will not start" in err


@posix_only
def test_ctrl_c_keeps_finished_rows_and_resume_reuses_only_the_unchanged(tmp_path):
    def catalogue(edited):
        files = (f"{name},,,,,,{name}.toml" for name in ("cube", "ring", "kept"))
        filler = (f"c{i},{SOUND}," for i in range(60))
        lines = (f"edited,{edited},", *files, *filler, f"gate,{SOUND},", f"last,{SOUND},")
        write(tmp_path / "c.csv", f"{HEADER},model", *lines)

    catalogue(SOUND)
    draw_ring(tmp_path, 2)
    write(tmp_path / "cube.toml", CUBE_FILE)
    write(tmp_path / "kept.toml", CUBE_FILE)
    arguments = ("c.csv", "--out", "r.csv", "--jobs", 1)
    process = start(tmp_path, *arguments, env=with_mishaps(tmp_path / "mishaps"))
    try:
        wait_until((tmp_path / "mishaps/reached").exists)
        wait_until(lambda: len(Journal(tmp_path / "r.csv").read()) >= 4)
    finally:
        process.send_signal(signal.SIGINT)
    status, _, err = finish(process)
    before = read(tmp_path / "r.csv")
    assert status == 130 and "--resume" in err
    assert column(before[:4] + before[-2:], "verdict") == ["pass"] * 4 + [""] * 2
    assert "Not checked" in before[-1]["message"]
    noted = len(Journal(tmp_path / "r.csv").read())

    catalogue(SLENDER)
    draw_ring(tmp_path, 3)
    write(tmp_path / "cube.toml", CUBE_FILE.replace("D13", "D10"))
    status, _, err = batch(tmp_path, *arguments, "--resume")
    after = read(tmp_path / "r.csv")
    assert status == 1 and f"66 of 66 rows ({noted - 3} from the earlier run)" in err
    assert after == batch(tmp_path, "c.csv", "--out", "-")[1]
    assert all(after[row]["utilisation"] != before[row]["utilisation"] for row in range(3))
    assert not (tmp_path / "r.csv.resume").exists()


def test_resume_rescues_a_run_whose_file_was_locked_and_mends_its_reports(tmp_path):
    cubes(tmp_path / "c.csv", ["a", "b", "gate"])
    arguments = ("c.csv", "--out", "r.csv", "--jobs", 1, "--reports", "pages")
    process = start(tmp_path, *arguments, env=with_mishaps(tmp_path / "mishaps"))
    try:
        wait_until((tmp_path / "mishaps/reached").exists)
        (tmp_path / "r.csv").mkdir()
    finally:
        (tmp_path / "mishaps/open").touch()
    status, _, err = finish(process)
    assert status == 2 and "repeat the command with --resume" in err
    (tmp_path / "r.csv").rmdir()
    write(tmp_path / "pages/a.html", "another run's page")
    status, _, err = batch(tmp_path, *arguments, "--resume")
    assert status == 0 and "2 from the earlier run" in err
    assert "another run" not in (tmp_path / "pages/a.html").read_text(encoding="utf-8")


def test_resumed_rows_keep_their_language_and_serve_no_other(tmp_path):
    write(tmp_path / "c.csv", HEADER, f"weak,{SLENDER}")
    arguments = ("c.csv", "--out", "r.csv", "--jobs", 1, "--resume")
    table = read_catalogue(tmp_path / "c.csv", None)
    task = ReefsAtSites(table, None, "ja", with_reports=False).task(0)
    journal = Journal(tmp_path / "r.csv")
    for lang, tally, message in (
        ("ja", "うち 1 行は前回の結果", "不適合"),
        ("en", "0 from the earlier run", "Fails"),
    ):
        journal.add([(journal.key(task), check_row(task))])
        assert tally in batch(tmp_path, *arguments, "--lang", lang)[2]
        assert read(tmp_path / "r.csv")[0]["message"].startswith(message)


def test_the_journal_forgets_errors_and_torn_lines(tmp_path):
    journal, good = Journal(tmp_path / "r.csv"), Outcome("pass", 0.5)
    journal.add([("a", good), ("b", Outcome.error("died", "en")), ("c", good)])
    journal.path.write_bytes(journal.path.read_bytes()[:-9])
    journal.add([("d", good)])
    assert journal.read() == {"a": good, "d": good}


def test_a_journal_without_the_scope_opens_and_vouches_for_no_row(tmp_path):
    journal = Journal(tmp_path / "r.csv")
    write(journal.path, '["key", "pass", 0.5, 3.0, "edge", 1.0, "", ""]')
    assert journal.read() == {}


def test_another_program_finds_nothing_in_the_journal(tmp_path, monkeypatch):
    keys = set()
    for version in ("0.1.0", "0.1.1"):
        write(tmp_path / "version.py", f'__version__ = "{version}"')
        monkeypatch.setattr(
            "reeffem.batch.results.journal.program_digest", lambda: program_digest(tmp_path)
        )
        keys.add(Journal(tmp_path / "r.csv").key(("the same task",)))
    assert len(keys) == 2


def test_the_journal_watches_the_whole_program():
    assert program_digest() == program_digest(Path(reeffem.__file__).parent)


@pytest.fixture
def cluster(tmp_path):
    """The address of a scheduler with two workers, which run in a folder of their own."""
    distributed = pytest.importorskip("distributed")
    home = tmp_path / "cluster"
    env, card = with_mishaps(home), home / "scheduler.json"
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    with ExitStack() as stack:

        def launch(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *local, "--scheduler-file", card]
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            process = stack.enter_context(subprocess.Popen(command, cwd=home, env=env, **quiet))
            stack.callback(process.kill)

        launch("scheduler", "--port", "0")
        for _ in range(2):
            launch("worker", "--no-nanny", "--nthreads", "1", "--local-directory", home)
        wait_until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield address
        (home / "open").touch()


@posix_only
def test_a_cluster_without_the_users_files_survives_a_killed_worker(tmp_path, cluster):
    (desk := tmp_path / "desk").mkdir()
    draw_ring(desk, 2)
    names = [*(f"c{i}" for i in range(20)), "gate", "poison", "z"]
    lines = [f"{name},{1.5 + i / 15},250,24,D13,30," for i, name in enumerate(names)]
    write(desk / "c.csv", f"{HEADER},model", "ring,,,,,,ring.toml", *lines)
    # The paths are relative, so they lead nowhere from the workers' folder.
    process = start(desk, "c.csv", "--out", "-", "--scheduler", cluster)
    try:
        wait_until((tmp_path / "cluster/reached").exists)
        os.kill(int((tmp_path / "cluster/parent").read_text()), signal.SIGKILL)
    finally:
        (tmp_path / "cluster/open").touch()
    status, rows, _ = finish(process)
    _, local, _ = batch(desk, "c.csv", "--out", "-", "--jobs", 1)
    assert (status, rows.pop(-2)["verdict"]) == (2, "error")
    assert rows == local[:-2] + local[-1:]
    assert set(column(rows, "verdict")) == {"pass", "fail"}
