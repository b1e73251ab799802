import os

# Tests match on English, whatever language the developer has chosen for the command.
os.environ.pop("REEFFEM_LANG", None)
