"""`python -m reeffem`, for shells where the command is not on the path."""

from reeffem.cli.main import run

if __name__ == "__main__":
    run()
