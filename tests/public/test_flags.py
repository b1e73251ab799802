"""Every subcommand, flag and choice is still accepted."""

import pytest

import reeffem
from reeffem.cli.main import main

LANG = "--lang=en --lang=ja --l=ja --la=ja --lan=ja"
COLOURS = ("utilisation", "axial", "shear_y", "shear_z", "torsion", "moment_y", "moment_z")
TANK = (
    "--sheet=s --scale=25 --density-kg-m3=1000 --json --plot=p.png --hydro=h.toml --tare=t.csv "
    "--sponge-ratio=0.9 --closed-channel --blockage-factor=1 --channel-width-m=1 "
    "--water-depth-m=1 --solid-width-m=1 --wall-gap-m=1"
)
# The shortest whole command, and what may be added to it.
COMMANDS = {
    "check m.toml": f"--json --report=r.html --vtu=r.vtu --script=r.py --case=edge {LANG}",
    "new cube m.toml": "--force",
    "new frame m.toml": "",
    "new hemisphere m.toml": "",
    "new lattice m.toml": "",
    "new tower m.toml": "",
    "impact --volume-m3=1 --area-m2=1": "--unit-weight-kn-m3=24 --velocity-m-s=1 "
    "--subgrade-kn-m2=1 --drag-coefficient=1 --added-mass-coefficient=1 --water-density-t-m3=1 "
    "--gravity-m-s2=9.8 --json",
    "view m.toml": f"--case=edge --png=p.png --deformed --no-reactions {LANG} "
    + " ".join(f"--colour={colour}" for colour in COLOURS),
    "size m.toml": f"--out=s.toml --force --json {LANG}",
    "batch c.csv --out=-": "--sites=s.csv --reports=pages --sheet=s --sites-sheet=s --jobs=2 "
    f"--scheduler=ADDRESS --resume {LANG}",
    "tank waves a.csv b.csv --area-m2=1 --width-m=1": f"{TANK} --volume-m3=1 --lift-area-m2=1 "
    "--low-pass-hz=5 --shaken-mass-kg=1 --height-m=1 --li=1 --lo=5",
    "tank steady a.csv b.csv --area-m2=1 --width-m=1": f"{TANK} --viscosity-m2-s=1e-6",
}


def stopped(arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code


@pytest.mark.parametrize("command", COMMANDS)
def test_the_flags_are_accepted(command, capsys):
    # One wrong flag keeps the command from running. It must be all that the parser objects to.
    for flag in ["", *COMMANDS[command].split()]:
        assert stopped(f"{command} {flag} --no-such-flag".split()) == 2
        assert capsys.readouterr().err.endswith(": --no-such-flag\n"), flag


@pytest.mark.parametrize("flag", ["-h", "--help"])
@pytest.mark.parametrize("command", ["", "tank", *COMMANDS])
def test_help(command, flag, capsys):
    assert stopped([*command.split(), flag]) == 0
    assert capsys.readouterr().out.startswith("usage: reeffem")


def test_version(capsys):
    assert stopped(["--version"]) == 0
    assert capsys.readouterr().out == f"reeffem {reeffem.__version__}\n"
