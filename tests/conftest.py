import os

# Tests match on English, whatever language the developer has chosen for the command.
os.environ.pop("REEFFEM_LANG", None)
# The matrices are small, and BLAS's threads only wait on each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Hundreds of tests start the command, which would otherwise be compiled afresh each time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
